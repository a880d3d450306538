"""One name means one thing, in the package and in the code that trains it."""

import re
from collections import Counter

from tests.support import ROOT

FILES = [path for top in ("despre_kg", "training") for path in (ROOT / top).rglob("*.py")]


def repeated(names):
    return [name for name, count in Counter(names).items() if count > 1]


def test_no_two_modules_share_a_name():
    assert repeated(path.name for path in FILES if not path.name.startswith("__")) == []


def test_no_two_classes_share_a_name():
    code = "\n".join(path.read_text("utf-8") for path in FILES)
    assert repeated(re.findall(r"^class (\w+)", code, re.MULTILINE)) == []

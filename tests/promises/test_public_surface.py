"""Whatever the first release offered is still there. Terms are deprecated, never deleted."""

import gzip
from pathlib import Path

import pytest

from tests.promises.surface import PARTS

pytestmark = pytest.mark.usefixtures("fixed_trees")

PROMISED = Path(__file__).with_name("first_release") / "surface.txt.gz"


@pytest.mark.parametrize("part", PARTS, ids=lambda part: part.__name__)
def test_nothing_public_is_gone(part):
    lines = gzip.decompress(PROMISED.read_bytes()).decode().splitlines()
    promised = {line.partition(": ")[2] for line in lines if line.startswith(part.__name__)}
    assert promised
    assert sorted(promised.difference(part())) == []

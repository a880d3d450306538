"""Every string of the page has its Spanish, and the table holds nothing else."""

import json
import re
from html.parser import HTMLParser

from despre_kg.graph.named_queries import named_queries
from tests.support import ROOT

STATIC = ROOT / "despre_kg" / "web" / "static"
STRING = r'"(?:\\.|[^"\\\n])*"'


class Texts(HTMLParser):
    """What translatePage() looks up."""

    def __init__(self):
        super().__init__()
        self.found, self._skipped = set(), None

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.found.update(filter(None, map(attributes.get, ("title", "placeholder", "aria-label"))))
        if tag == "head" or attributes.get("translate") == "no":
            self._skipped = tag

    def handle_endtag(self, tag):
        if tag == self._skipped:
            self._skipped = None

    def handle_data(self, data):
        if not self._skipped and re.search("[A-Za-z]", data):
            self.found.add(" ".join(data.split()))


def read(name):
    return (STATIC / name).read_text(encoding="utf-8")


def table():
    pairs = re.findall(rf"({STRING}):\s+({STRING}),", read("spanish.js"))
    return {json.loads(english): json.loads(spanish) for english, spanish in pairs}


def test_the_table_has_exactly_the_pages_strings():
    page = Texts()
    page.feed(read("index.html"))
    scripts = re.sub(r"(?m)^\s*//.*", "", "".join(read(path.name) for path in STATIC.glob("*.js")))
    strings = re.findall(rf"\bt\(\s*({STRING})", scripts)
    for pair in re.findall(rf"\bcounted\([^\"]+({STRING}),\s+({STRING})", scripts):
        strings += pair
    assert table().keys() == page.found | set(map(json.loads, strings))


def test_a_translation_keeps_the_places_of_the_values():
    for english, spanish in table().items():
        assert set(re.findall(r"\{\w+\}", english)) == set(re.findall(r"\{\w+\}", spanish))


def test_the_server_still_words_its_reasons_as_the_page_expects():
    folder = ROOT / "despre_kg" / "disambiguation" / "reporting"
    code = " ".join(path.read_text(encoding="utf-8") for path in folder.glob("*.py"))
    # These are themselves put together from two strings.
    joined = ("it has the", "only under", " is not in", "and lost because of", "and the st", "but")
    pieces = map(json.loads, re.findall(rf"(?m)^  ({STRING}):", read("reasons.js")))
    fixed = [
        p for piece in pieces if not piece.startswith(joined) for p in re.split("{.*?}", piece)
    ]
    assert len(fixed) > 50 and [part for part in fixed if part not in code] == []


def test_every_example_query_has_a_spanish_summary():
    public = [query for query in named_queries().values() if not query.is_internal]
    assert [query.name for query in public if not query.spanish_summary] == []

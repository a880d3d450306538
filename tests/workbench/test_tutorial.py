"""The tutorial's reading is wrong before its edit. Its console blocks are run elsewhere."""

import re

import pytest

from despre_kg.graph.knowledge import Knowledge
from despre_kg.workbench.bench import Bench
from tests.support import DOCS

PAGE = (DOCS / "guides/protege.md").read_text(encoding="utf-8")
WORD, FRAME = re.findall(r"(?s)```turtle\n(.*?)```", PAGE)[:2]
SENTENCE = re.search(r'despre-kg explain "(.*)"', PAGE)[1]


@pytest.fixture
def read(analyzer, extension):
    def reading(turtle, text):
        [found] = Bench(analyzer).analyzer(Knowledge(None, [extension(turtle)]))(text).prepositions
        return found.sense, found.head.text

    return reading


def test_the_fish_is_an_instrument_before_the_edit_and_food_after(analyzer, read):
    [before] = analyzer(SENTENCE).prepositions
    assert (before.sense, before.head.text) == ("con.1", "Comimos")
    assert read(WORD + FRAME, SENTENCE) == ("con.7", "arroz")


def test_without_its_form_the_frame_takes_the_knife_for_food(read):
    wide = FRAME.replace("dk:passiveForm dk:bare ;", "")
    assert read(WORD + wide, "Partió la sandía con el machete.")[1] == "sandía"

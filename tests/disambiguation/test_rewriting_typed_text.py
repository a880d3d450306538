"""A replacement leaves markup and direction marks where they were."""

import pytest

import despre_kg
from tests.support import PREFIXES

RULES = """
my:with a dk:Frame ; dk:sense dk:con.6 ; dk:replacement "en compañía de"@es .
my:for a dk:Frame ; dk:sense dk:para.2 ; dk:replacement "rumbo a"@es .
my:to a dk:Frame ; dk:sense dk:a.2 ; dk:passiveLemma "tutor"@es ; dk:replacement "para"@es .
my:edge a dk:CompoundPreposition ; rdfs:label "a la vera de"@es ;
    dk:relation dk:relation.place ; dk:passiveLemma "río"@es ; dk:replacement "junto a"@es .
"""


@pytest.fixture(scope="module")
def rewriter(tmp_path_factory):
    path = tmp_path_factory.mktemp("rules") / "mine.ttl"
    path.write_text(PREFIXES + RULES, encoding="utf-8")
    return despre_kg.load(extend=path)


@pytest.mark.parametrize(
    ("typed", "rewritten"),
    [
        ("Vino \u200econ\u200f Ana.", "Vino \u200een compañía de\u200f Ana."),
        ("\u200eCon Ana cené.", "\u200eEn compañía de Ana cené."),
        ("Vino *con* <b>Ana</b>.[1]", "Vino *en compañía de* <b>Ana</b>.[1]"),
        ("Vino con **el niño**.", "Vino en compañía del **niño**."),
        ("Vino _con_ el niño.", "Vino _en compañía del_ niño."),
        ("Vino con el niño.", "Vino en compañía del niño."),
        ("Vamos pal pueblo cn Ana", "Vamos rumbo al pueblo en compañía de Ana"),
        ("Vive a la **vera de** un río.", "Vive **junto a** un río."),
        ("Escriba al/a la tutor/a.", "Escriba al/a la tutor/a."),
    ],
)
def test_only_the_preposition_changes(rewriter, typed, rewritten):
    assert rewriter(typed).rewritten == rewritten

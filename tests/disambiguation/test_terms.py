"""A label of several words is one unit."""

import pytest

import despre_kg
from tests.support import PREFIXES

MINE = """
my:Ware a owl:Class ; rdfs:subClassOf dk:Container ; rdfs:label "olla de barro"@es .
dk:CognitionVerb skos:altLabel "caer en la cuenta"@es .
my:realises a dk:Frame ; dk:sense dk:de.6 ; dk:agentLemma "caer en la cuenta"@es .
my:ware_with a dk:Frame ; dk:sense dk:con.7 ; dk:agent my:Ware ; dk:passiveLemma "asa"@es .
dk:Accessory dk:excludedWord "medalla de oro"@es .
my:golden a dk:Frame ; dk:sense dk:de.4 ; dk:agent dk:Accessory ; dk:passiveLemma "oro"@es ;
    dk:weight 9.0 ; dk:replacement "hecho de"@es .
"""


@pytest.fixture(scope="module")
def mine(tmp_path_factory):
    path = tmp_path_factory.mktemp("terms") / "mine.ttl"
    path.write_text(PREFIXES + MINE, encoding="utf-8")
    return despre_kg.load(extend=path)


@pytest.mark.parametrize(
    ("text", "head"),
    [
        ("Necesito una máquina de coser con pedal.", "máquina"),
        ("Venden máquinas de escribir con cinta roja.", "máquinas"),
        ("Compró unas gafas de sol con montura azul.", "gafas"),
        ("Perdí la tarjeta de crédito de mi madre.", "tarjeta"),
    ],
)
def test_a_terms_own_phrase_and_the_next_hang_from_its_head(analyzer, text, head):
    assert [found.head.text for found in analyzer(text).prepositions] == [head, head]


def test_the_inner_preposition_has_a_sense_and_is_not_rewritten(analyzer, mine):
    text = "Rompió dos ollas de barro."
    assert analyzer(text).rewritten != text
    assert (mine(text).rewritten, mine(text).prepositions[0].sense) == (text, "de.4")


def test_a_term_fits_slots_by_its_class_and_by_its_words(mine):
    assert mine("Quiero una olla de barro con asas.").prepositions[1].frame.endswith("ware_with")
    assert mine("Cayó en la cuenta de su error.").prepositions[1].frame.endswith("realises")


def test_a_shipped_term_can_be_taken_away(mine):
    assert mine("Lleva una medalla de oro.").rewritten == "Lleva una medalla hecha de oro."


def test_a_term_comes_before_a_fixed_phrase(analyzer):
    assert analyzer("Son una pareja de hecho.").prepositions[0].kind == "simple"

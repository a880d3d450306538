"""Users' frames and words."""

import re

import pytest

import despre_kg
from despre_kg.common.resources import ONTOLOGY

pytestmark = pytest.mark.usefixtures("fixed_trees")

TLAYUDA = """
my:Tlayuda a owl:Class ; rdfs:subClassOf dk:Food ; rdfs:label "tlayuda"@es .
my:Salsa   a owl:Class ; rdfs:subClassOf dk:Food ; rdfs:label "chintextle"@es .
my:spread_with a owl:NamedIndividual, dk:Frame ;
    dk:sense dk:con.7 ; dk:agent dk:Food ; dk:passive my:Salsa ; dk:replacement "untado con"@es .
"""


def only(analyzer, text):
    [found] = analyzer(text).prepositions
    return found


def test_an_extension_adds_words_and_a_rule(extension):
    analyzer = despre_kg.load(extend=[extension(TLAYUDA)])
    found = only(analyzer, "Comí una tlayuda con chintextle.")
    assert (found.head.text, found.replacement) == ("tlayuda", "untada con")
    assert (found.frame, found.decided_by) == ("http://example.org/mine#spread_with", "rule")
    assert only(analyzer, "Pedimos tlayudas con chintextle.").replacement == "untadas con"
    assert only(analyzer, "Tlayudas con chintextle.").replacement == "untadas con"


@pytest.mark.parametrize(
    ("slots", "text", "head"),
    [
        ("dk:agent dk:Food ; dk:passive dk:Person", "Tomo café con mi hermano.", "café"),
        ("dk:agent dk:Verb ; dk:passive dk:Food", "Tomo café con leche.", "Tomo"),
    ],
)
def test_a_rule_pulls_a_phrase_to_the_noun_or_the_verb(extension, slots, text, head):
    path = extension(f"my:pull a dk:Frame ; dk:sense dk:con.3 ; {slots} .")
    found = only(despre_kg.load(extend=path), text)
    assert (found.head.text, found.sense, found.confidence) == (head, "con.3", 1.0)
    assert found.object.head == found.head.id


def test_a_label_of_several_words_may_hold_para_el(extension):
    path = extension("""
        my:Feed a owl:Class ; rdfs:subClassOf dk:Food ; rdfs:label "maíz para el ganado"@es .
        my:fed a dk:Frame ; dk:sense dk:con.3 ; dk:passive my:Feed .""")
    found = despre_kg.load(extend=path)("Llenó el saco con maíz para el ganado.").prepositions[0]
    assert found.frame == "http://example.org/mine#fed"


def test_the_most_specific_rule_wins(extension):
    path = extension("""
        my:a_wide a dk:Frame ; dk:sense dk:de.1 ; dk:agent dk:Artifact ; dk:passive dk:Material .
        my:b_narrow a dk:Frame ; dk:sense dk:de.8 ; dk:agent dk:Artifact ; dk:passive dk:Metal .
        my:c_word a dk:Frame ; dk:sense dk:de.25 ; dk:passiveLemma "acero" .""")
    analyzer = despre_kg.load(extend=path)
    senses = [
        only(analyzer, f"Una silla de {stuff}.").sense for stuff in ("madera", "hierro", "acero")
    ]
    assert senses == ["de.1", "de.8", "de.25"]


@pytest.mark.parametrize(("weight", "sense"), [("0.1", "de.4"), ("30", "de.25")])
def test_a_frame_with_a_weight_is_weighed_with_the_rest(extension, weight, sense):
    path = extension(
        f"my:f a dk:Frame ; dk:sense dk:de.25 ; dk:passive dk:Material ; dk:weight {weight} ."
    )
    found = only(despre_kg.load(extend=path), "Una mesa de madera.")
    assert found.sense == sense
    assert found.decided_by != "rule"


def test_a_rule_wins_over_an_expression(extension):
    path = extension('my:f a dk:Frame ; dk:sense dk:a.11 ; dk:passiveLemma "vez" .')
    assert only(despre_kg.load(extend=path), "Ceno tarde a veces.").sense == "a.11"


def test_a_label_of_several_words_is_matched(extension):
    path = extension("""
        my:S a owl:Class ; rdfs:subClassOf dk:Food ; rdfs:label "salsa macha"@es .
        my:f a dk:Frame ; dk:sense dk:con.7 ; dk:agent dk:Food ; dk:passive my:S .""")
    analyzer = despre_kg.load(extend=path)
    assert only(analyzer, "Comí tacos con salsa macha.").decided_by == "rule"
    assert only(analyzer, "Comí tacos con salsa verde.").decided_by != "rule"


def test_a_new_word_reaches_the_shipped_frames(extension, analyzer):
    path = extension('my:M a owl:Class ; rdfs:subClassOf dk:Metal ; rdfs:label "vibranio"@es .')
    text = "Compró una silla de vibranio."
    assert only(analyzer, text).replacement is None
    assert only(despre_kg.load(extend=path), text).replacement == "hecha de"


def test_contractions_are_redone(extension):
    path = extension("""
        my:f a dk:Frame ; dk:sense dk:de.4 ; dk:passive dk:Metal ; dk:replacement "hecho de" .
        my:g a dk:Frame ; dk:sense dk:de.5 ; dk:passive dk:Food ; dk:replacement "que contiene" .
    """)
    document = despre_kg.load(extend=path)("Un anillo del oro que hallé. La olla del arroz.")
    assert document.rewritten == "Un anillo hecho del oro que hallé. La olla que contiene el arroz."


def test_an_extension_overrides_a_shipped_replacement(extension):
    path = extension('dk:artifact_made_of_material dk:replacement "fabricado con"@es .')
    assert only(despre_kg.load(extend=path), "Una mesa de madera.").replacement == "fabricada con"


def test_an_edited_copy_replaces_the_shipped_ontology(tmp_path, cli):
    copy = tmp_path / "copy.ttl"
    edited = ONTOLOGY.read_text(encoding="utf-8").replace('"hecho de"@es', '"elaborado con"@es')
    copy.write_text(edited, encoding="utf-8")
    result = cli("analyze", "--ontology", copy, "--format", "text", "Una mesa de madera.")
    assert result.out == "Una mesa elaborada con madera.\n"


def test_a_sense_with_no_frame_is_never_reported(tmp_path):
    blocks = ONTOLOGY.read_text(encoding="utf-8").split("\n\n")
    copy = tmp_path / "copy.ttl"
    copy.write_text(
        "\n\n".join(b for b in blocks if "dk:sense dk:de.4 " not in b), encoding="utf-8"
    )
    assert only(despre_kg.load(ontology=copy), "Una mesa de madera.").sense != "de.4"


@pytest.mark.parametrize(
    ("turtle", "message"),
    [
        ("my:f a dk:Frame\n dk:sense dk:con.7 .", r"mine\.ttl:7: .*Turtle"),
        ("my:f a dk:Frame ; dk:agent dk:Food .", r"mine\.ttl:6: .*no dk:sense"),
        ("my:f dk:sense dk:con.7 ; dk:agent dk:Fod .", r"mine\.ttl:6: .*did you mean dk:Food"),
        ("my:f dk:sense dk:con.7 ; dk:pasive dk:Food .", r"mine\.ttl:6: .*did you mean dk:passive"),
        ('my:f dk:sense dk:con.7 ; dk:weight "much" .', r"mine\.ttl:6: .*write a number"),
    ],
)
def test_a_broken_extension_is_a_one_line_error(extension, cli, turtle, message):
    result = cli("analyze", "--extend", extension(turtle), "Hola.")
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert re.search(message, result.err)

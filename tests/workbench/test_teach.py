"""`despre-kg ontology teach`. Some labels are wrong on purpose, so that no model has them right."""

from dataclasses import replace

import pytest

from despre_kg.evaluation.labelled_prepositions import validated
from despre_kg.evaluation.marked_text import read_marked
from despre_kg.graph.files import source_of
from despre_kg.graph.knowledge import Knowledge
from despre_kg.workbench.bench import Bench
from despre_kg.workbench.teaching import example_set, teacher
from despre_kg.workbench.teaching.appending import appended
from despre_kg.workbench.teaching.draft_turtle import PREFIX_LINES, drafts_turtle, empty_extension
from despre_kg.workbench.teaching.drafts import amended
from despre_kg.workbench.teaching.witnesses import witnesses
from tests.support import PREFIXES

POT = "Compré una *olla [de de.3] barro."


@pytest.fixture(scope="module")
def bench(analyzer):
    return Bench(analyzer)


@pytest.fixture
def teach(analyzer, bench, monkeypatch, tmp_path):
    """Teaches lines with only `shipped` as further examples, and checks what the Turtle does."""

    def run(*lines, shipped=(), knowledge=analyzer._knowledge, reload=False):
        monkeypatch.setattr(example_set, "shipped_labels", lambda: read_marked(shipped, "shipped"))
        monkeypatch.setattr(example_set, "frame_examples", lambda ontology: ())
        labels = validated(read_marked(lines, "labels"), knowledge.ontology)
        teaching = teacher.teach(bench, knowledge, labels)
        if reload:
            path, turtle = tmp_path / "taught.ttl", drafts_turtle(teaching.drafts, knowledge)
            path.write_text(empty_extension("") + turtle, encoding="utf-8")
            taught = bench.analyzer(Knowledge(None, [path]))
            assert not any(witness.wrong for witness in witnesses(taught, labels))
        return teaching

    return run


@pytest.fixture
def sense(analyzer, bench):
    """The last preposition's sense under some drafts."""
    return lambda drafts, text: (
        bench.analyzer(amended(analyzer._knowledge, drafts))(text).prepositions[-1].sense
    )


def test_a_frame_has_the_least_weight_that_wins(teach, sense):
    [draft] = teach(POT).drafts
    lighter = replace(draft, item=replace(draft.item, weight=draft.item.weight - 0.1))
    assert sense([draft], "Compré una olla de barro.") == "de.3"
    assert sense([lighter], "Compré una olla de barro.") == "de.4"


def test_a_frame_climbs_until_an_example_stops_it_and_says_so(teach, analyzer):
    rivals = ["Una mesa [de de.4] barro.", "Una olla [de de.4] acero.", "Una mesa [de de.4] acero."]
    [draft] = teach(POT, "Compré una *cazuela [de de.3] barro.", shipped=rivals).drafts
    [above], taxonomy = draft.item.agent.classes, analyzer._knowledge.taxonomy
    lexemes = analyzer._disambiguator.lexemes
    fit = {
        word: any(above in taxonomy.reached(o) for o in lexemes.of_text(word).origins)
        for word in ("olla", "cazuela", "mesa")
    }
    assert fit == {"olla": True, "cazuela": True, "mesa": False}
    assert "would also fit “Una mesa [de] barro.” (de.4)" in draft.note


def test_one_correction_lets_only_its_object_climb(teach):
    [draft] = teach(POT).drafts
    assert draft.item.agent.lemmas == {"olla"} and draft.item.passive.classes


def test_both_words_climb_once_three_of_each_are_misread(teach):
    lines = [POT, "Una *jarra [de de.3] vidrio.", "Un *cubo [de de.3] plástico."]
    first = teach(*lines).drafts[0].item
    assert first.agent.classes and first.passive.classes


def test_examples_that_are_read_rightly_do_not_widen_a_frame(teach):
    right = ["Una jarra [de de.3,de.4] vidrio.", "Un cubo [de de.3,de.4,de.8] plástico."]
    [draft] = teach(POT, shipped=right).drafts
    assert draft.item.agent.lemmas or draft.item.passive.lemmas


def test_a_sense_that_is_taught_at_a_wrong_head_keeps_to_its_words(teach):
    teaching = teach("Ana duerme y *Luis canta, pero Eva vive [en en.x1] Lima.")
    [draft] = teaching.drafts
    assert teaching.refusals and not (draft.item.agent.classes or draft.item.passive.classes)


def test_a_head_is_taught_by_a_head_weight(teach):
    [draft] = teach("*Tomo café [con] leche.").drafts
    assert draft.item.head_weight > 0 and not draft.item.is_rule


def test_an_unknown_word_joins_a_class(teach):
    [draft] = teach("Compré una olla [de de.4] zamak.", reload=True).drafts
    assert draft.item.lemma == "zamak"


def test_expressions_are_added_given_other_readings_and_overruled(teach):
    teaching = teach(
        "Viene [de uvas a peras time].",
        "Está [detrás de cause] la huelga.",
        "Miró [a a.15] menudo.",
        reload=True,
    )
    assert len(teaching.drafts) == 3 and not teaching.refusals


def test_forms_tell_apart_two_phrases_with_the_same_words(teach):
    assert not teach("Una mesa [de de.4] madera.", "Una mesa [de de.19] las maderas.").refusals


@pytest.mark.parametrize(
    ("lines", "reason"),
    [
        ((POT, POT.replace("de.3", "de.5")), "contradicts labels:1"),
        (("Compré una olla [de de.4] barro .", POT), "contradicts labels:1, “Compré una olla"),
        (("Una olla [de con.7] barro.",), "con.7 is not a sense of “de”"),
        (("Ana duerme y *Luis canta, pero Eva vive [en] Lima.",), "“Luis” is out of the frames"),
    ],
)
def test_what_is_not_taught_is_named(teach, lines, reason):
    assert any(reason in said for said in teach(*lines).refusals.values())


RDF_XML = """<?xml version="1.0" encoding="ISO-8859-1"?>
<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://www.w3.org/2002/07/owl#">
  <Class r:about="http://example.org/mine#Año"/>
</r:RDF>
<!-- Generated by the OWL API -->
"""
OWL_XML = """<?xml version="1.0"?>
<Ontology xmlns="http://www.w3.org/2002/07/owl#" ontologyIRI="http://example.org/mine">
  <Declaration><Class IRI="http://example.org/mine#Año"/></Declaration>
</Ontology>
"""


@pytest.mark.parametrize("old", [PREFIXES + "my:Año a owl:Class . # mine", RDF_XML, OWL_XML])
def test_each_syntax_gains_the_same_triples_and_loses_none(teach, analyzer, tmp_path, old):
    drafts = teach(POT.replace("Compré", "A&B <compró>"), "Una olla [de de.4] zamak.").drafts
    turtle, path = drafts_turtle(drafts, analyzer._knowledge), tmp_path / "mine.owl"
    source = source_of(path, old)
    added = source_of(path, "".join(PREFIX_LINES) + turtle).quads
    new = source_of(path, appended(source, PREFIX_LINES, turtle))
    assert added and set(new.quads) == {*source.quads, *added}


def test_the_command_keeps_the_users_file_and_the_result_passes_check(cli, extension, tmp_path):
    own = """# my own rule
        my:f a dk:Frame ; dk:sense dk:de.5 ; dk:agentLemma "mesa" ; dk:passiveLemma "madera" ."""
    path, labels = extension(own), tmp_path / "labels.txt"
    labels.write_text(f"{POT}\nUna olla [de con.7] agua.\n", encoding="utf-8")
    before = path.read_text(encoding="utf-8")
    result = cli("ontology", "teach", labels, "-o", path)
    assert result.status == 1 and "Mended 1 of 2" in result.out
    assert f"{labels}:1: added" in result.out and f"{labels}:2: not taught" in result.out
    assert path.read_text(encoding="utf-8").startswith(before)
    assert cli("ontology", "check", path).out == "0 errors, 0 warnings\n"


def test_the_labels_are_not_overwritten(cli, tmp_path):
    (labels := tmp_path / "labels.txt").write_text(POT, encoding="utf-8")
    assert "would be overwritten" in cli("ontology", "teach", labels, "-o", labels).err

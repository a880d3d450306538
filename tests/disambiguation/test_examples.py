"""Every frame and expression of the ontology matches its own example."""

from despre_kg.disambiguation.examples import failed_examples
from despre_kg.graph.knowledge import Knowledge
from despre_kg.parsing.builtin import BuiltinParser


def test_every_frame_matches_its_example():
    assert list(failed_examples(Knowledge(), BuiltinParser())) == []


def test_every_frame_has_an_example():
    ontology = Knowledge().ontology
    assert [f.iri for f in (*ontology.frames, *ontology.expressions) if not f.examples] == []


def test_an_example_that_does_not_fit_is_reported(extension):
    path = extension("""
        my:f a dk:Frame ; dk:sense dk:con.7 ; dk:agent dk:Food ; dk:passive dk:Food ;
            skos:example "Pidió un té con limón."@es, "Vino [con] su tía."@es .""")
    failures = failed_examples(Knowledge(extensions=[path]), BuiltinParser())
    assert [f.example for f in failures if "mine" in f.frame] == ["Vino [con] su tía."]

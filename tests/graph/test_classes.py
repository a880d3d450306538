"""The ontology's contents, and how words reach its classes."""

import pytest

from despre_kg.disambiguation.candidates.lexemes import LexemeFinder
from despre_kg.disambiguation.finding.syntax import Syntax
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.vocabulary import DK
from despre_kg.parsing.builtin import BuiltinParser
from despre_kg.parsing.wordlist import load_word_list


@pytest.fixture(scope="module")
def knowledge():
    return Knowledge()


@pytest.fixture(scope="module")
def classes_of(knowledge):
    parser, finder = BuiltinParser(), LexemeFinder(knowledge.taxonomy, load_word_list().forms)

    def find(text, word):
        syntax = Syntax(next(parser.parse(text)))
        found = next(w for w in syntax.words if w.text == word)
        return {iri.removeprefix(DK) for iri in finder.of(syntax, found).classes}

    return find


@pytest.mark.parametrize(
    ("text", "word", "class_"),
    [
        ("Lavó las ollas.", "ollas", "Container"),
        ("Vino con la panadera.", "panadera", "Person"),
        ("Trae una tacita.", "tacita", "Container"),
        ("Pidió un cafecito.", "cafecito", "Drink"),
        ("Vino con nosotros.", "nosotros", "Person"),
        ("Habló de eso.", "eso", "Thing"),
        ("Subió a 350.", "350", "Number"),
        ("Nació en 1998.", "1998", "Date"),
        ("Nació el 3 de mayo.", "3", "Date"),
        ("Sale a las siete.", "siete", "ClockTime"),
        ("Creció un 3%.", "3%", "Percentage"),
        ("Cenó con Marta Ruiz.", "Marta", "Person"),
        ("Viajó a Guanajuato.", "Guanajuato", "Place"),
        ("Vive en Perú.", "Perú", "Country"),
        ("Los accionistas de Iberdrola votaron.", "Iberdrola", "Organization"),
        ("Ayer corrimos mucho.", "corrimos", "MotionVerb"),
    ],
)
def test_every_kind_of_word_reaches_a_class(classes_of, text, word, class_):
    assert class_ in classes_of(text, word)


def test_a_rare_sense_does_not_bring_a_word_into_a_class(classes_of):
    assert "Animal" not in classes_of("Compró el pan.", "pan")


def test_every_sense_has_a_frame_and_every_preposition_one_default(knowledge):
    senses, frames = knowledge.ontology.senses.values(), knowledge.ontology.frames
    assert len(senses) == 179
    assert {frame.sense for frame in frames} == set(senses)
    defaults = sorted(frame.sense.preposition for frame in frames if frame.is_default)
    assert defaults == sorted({sense.preposition for sense in senses})
    assert len(defaults) == 22


def test_no_shipped_frame_is_a_rule_so_that_users_rules_win(knowledge):
    assert [frame.iri for frame in knowledge.ontology.frames if frame.is_rule] == []


def test_every_sense_is_defined_in_both_languages_with_an_example(analyzer):
    complete = analyzer.graph.query("""
        SELECT DISTINCT ?sense WHERE {
          ?sense a dk:Sense ; skos:definition ?es, ?en ; skos:example [] .
          FILTER(LANG(?es) = "es" && LANG(?en) = "en") }""")
    assert len(complete) == 179


def test_a_listed_word_does_not_take_the_classes_of_its_unaccented_twin(analyzer):
    def fits_food(word):
        return any(
            m.frame.endswith("#food_with_ingredient") for m in analyzer.match("arroz", "con", word)
        )

    assert fits_food("carne") and not fits_food("carné")

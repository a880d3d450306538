"""The three ways to label a preposition."""

import json
import unicodedata

import pytest

from despre_kg.errors import InputError
from despre_kg.evaluation.label_files import read_labels
from despre_kg.evaluation.labelled_prepositions import validated


@pytest.fixture
def read(analyzer):
    return lambda text: validated(read_labels(text, "gold"), analyzer._knowledge.ontology)


def test_marked_text_gives_senses_and_a_head(read):
    [label] = read("# football\r\n\r\nMessi *juega [de de.2, de.8] delantero.\r\n")
    assert (label.place, label.text, label.start) == ("gold:3", "Messi juega de delantero.", 12)
    assert (label.senses, label.relations) == (("de.2", "de.8"), ("manner", "attribute"))
    assert (label.head, label.head_start) == ("juega", 6)


def test_marked_text_may_open_with_a_bracket_and_mark_an_expression(read):
    first, second = read(r"[Al a.x2] llegar \[sic\], lo supe [a través de means] Eva.")
    assert first.text == "Al llegar [sic], lo supe a través de Eva."
    assert (second.start, second.senses, second.relations) == (25, (), ("means",))


def test_a_head_needs_no_sense(read):
    [label] = read("*Comí arroz [con] palillos.")
    assert (label.senses, label.head) == ((), "Comí")


def test_a_line_with_no_mark_is_named(read, caplog):
    read("Un vaso [de de.5] agua.\nUn vaso de vino.")
    assert "gold:2: no preposition is marked" in caplog.text


@pytest.mark.parametrize("indent", [None, 2])
def test_a_corrected_analysis_needs_no_offsets(read, analyzer, indent):
    sentence = analyzer("Cómelo y bebe café con leche.").sentences[0].to_dict()
    sentence["prepositions"][0]["sense"] = "con.6"
    sentence["prepositions"][0]["head"]["text"] = "Come"
    [label] = read(json.dumps(sentence, indent=indent))
    assert (label.senses, label.relations, label.head_start) == (("con.6",), ("company",), 0)
    assert label.checks == {"head"}


def test_a_corrected_relation_outdates_the_sense(read, analyzer):
    sentence = analyzer("Una mesa de madera.").sentences[0].to_dict()
    sentence["prepositions"][0]["relation"] = "origin"
    [label] = read(json.dumps(sentence))
    assert (label.senses, label.relations) == ((), ("origin",))


def line(text, start, **more):
    return json.dumps({"text": text, "start": start, "senses": ["de.4"]} | more)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (line("Una mesa de madera.", 10.0), "gold:1: 'start' 10 .* 'de' is at 9"),
        (line("Una mesa grande.", 13), "not at a preposition"),
        (line(unicodedata.normalize("NFD", "Un sillón de piel."), 10), "separate characters"),
        (line("Una mesa de madera.", 9, head_start=5), "'head_start' 5 is not at a word"),
        (line("Una mesa de madera.", 9, head="silla"), "the head 'silla' is not a word"),
        ("# mine\n" + line("Una mesa de madera.", 9), "gold:1: broken JSON"),
        ("Una [mesa de.4] de madera.", "gold:1: 'mesa' is not a preposition"),
        ("Una mesa [de de.4 madera.", "gold:1: has a stray"),
        ("Una mesa [de] madera.", "has no sense and no head"),
        ("Una mesa [de de4] madera.", "'de4' is neither a sense"),
        ("*Vino [de de.3] Lima [en en.x3] tren.", "repeat the sentence for each head"),
    ],
)
def test_a_faulty_label_is_an_error_with_its_line(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)

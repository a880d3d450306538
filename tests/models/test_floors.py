"""The shipped models reach a floor on each of our own sets, from raw text.

A refit may lose one hard sentence and win another. Raise a floor when the models improve.
"""

import json

from despre_kg.parsing.builtin import BuiltinParser
from tests.support import ROOT
from tests.trees import listed_trees, with_listed_trees

HOMOGRAPHS = [
    ("Yo como pan.", []),
    ("Trabaja como enfermera.", ["como"]),
    ("Como llovía, no salimos.", []),
    ("El techo es bajo.", []),
    ("Pintó la cerca de madera.", ["de"]),
    ("Duerme bajo un puente.", ["bajo"]),
    ("El gato está bajo la cama.", ["bajo"]),
    ("Abrió el sobre azul.", []),
    ("Quiero que entre el médico.", []),
    ("El autobús no para aquí.", []),
    ("Analiza el campo versus la ciudad.", ["versus"]),
    ("Compara el cine versus el teatro.", ["versus"]),
    ("La vía está cortada.", []),
    ("Voló a Tokio vía Helsinki.", ["a", "vía"]),
]
RARE_WORDS = [
    ("Comí arroz con achiote.", "NOUN"),
    ("Un pan con chintextle.", "NOUN"),
    ("Comí arroz con Xóchitl.", "PROPN"),
    ("Vivo en madrid.", "PROPN"),
]


def test_minimal_pairs(cli):
    pairs = ROOT / "training/data/senses/dev-pairs.jsonl"
    scores = json.loads(cli("evaluate", pairs, "--format", "json").out)
    assert scores["n"] == 120
    assert scores["head"] >= 92 and scores["sense"] >= 87


def test_homographs_count_only_as_prepositions(analyzer):
    misses = [
        text
        for text, lemmas in HOMOGRAPHS
        if [p.lemma for p in analyzer(text).prepositions] != lemmas
    ]
    assert len(misses) <= 1, misses


def test_an_unknown_word_in_lower_case_is_not_taken_for_a_name(analyzer):
    misses = [
        text for text, upos in RARE_WORDS if analyzer(text).sentences[0].words[-2].upos != upos
    ]
    assert len(misses) <= 1, misses


def test_raw_text_is_read_as_its_written_tree_is(analyzer, monkeypatch):
    def readings():
        return {
            d.text: [(p.sense, p.head and p.head.start, p.function) for p in d.prepositions]
            for d in analyzer.pipe(listed_trees())
        }

    from_text = readings()
    monkeypatch.setattr(BuiltinParser, "parse_all", with_listed_trees(BuiltinParser.parse_all))
    misses = [text for text, reading in readings().items() if reading != from_text[text]]
    assert len(misses) <= len(from_text) * 0.15, misses

"""`despre-kg evaluate`, on gold data small enough to score on paper."""

import json

import pytest

from despre_kg.document import Document, Sentence
from despre_kg.evaluation.attachment import score_attachment
from despre_kg.evaluation.senses import calibration_error
from despre_kg.formats.conllu_reader import read_conllu

pytestmark = pytest.mark.usefixtures("fixed_trees")

# The gold head of "con leche" is wrong on purpose, so one of the two phrases must miss.
TREEBANK = """\
# text = Tomo café con leche
1 Tomo tomar VERB _ _ 0 root _ _
2 café café NOUN _ _ 1 obj _ _
3 con con ADP _ _ 4 case _ _
4 leche leche NOUN _ _ 1 obl _ Func=cc

1 Viene venir VERB _ _ 0 root _ _
2-3 del _ _ _ _ _ _ _ _
2 de de ADP _ _ 4 case _ _
3 el el DET _ _ 4 det _ _
4 mercado mercado NOUN _ _ 1 obl _ _
"""
LABELLED = [
    {"text": "Una mesa de madera.", "start": 9, "senses": ["de.8", "de.4"], "head_start": 4},
    {"text": "Un vaso de agua.", "start": 8, "senses": ["de.25"], "replacement": "para"},
]


@pytest.fixture
def treebank(tmp_path):
    lines = (x if x.startswith("#") else x.replace(" ", "\t") for x in TREEBANK.splitlines())
    path = tmp_path / "gold.conllu"
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


@pytest.fixture
def labelled(tmp_path):
    path = tmp_path / "gold.jsonl"
    path.write_text("\n".join(map(json.dumps, LABELLED)), encoding="utf-8")
    return path


def test_a_treebank_is_scored_by_slice_and_by_preposition(cli, treebank):
    scores = json.loads(cli("evaluate", treebank, "--format", "json").out)
    assert scores["all"] == {"n": 2, "accuracy": 50.0}
    assert scores["not_de"] == scores["vnpn"] == scores["function"] == {"n": 1, "accuracy": 0.0}
    assert scores["by_preposition"]["de"] == {"n": 1, "accuracy": 100.0}
    assert scores["uas"] == 87.5


def test_any_listed_sense_is_right(cli, labelled):
    scores = json.loads(cli("evaluate", labelled, "--format", "json").out)
    assert [scores[key] for key in ("n", "sense", "head", "replacement")] == [2, 50, 100, 0]
    assert scores["confusions"] == [{"wanted": "de.25", "got": "de.5", "n": 1}]


def test_an_extension_shows_what_it_fixed_and_broke(cli, labelled, extension):
    path = extension("my:f a dk:Frame ; dk:sense dk:de.25 ; dk:agent dk:Artifact .")
    out = cli("evaluate", labelled, "--extend", path).out
    fixed, broke = out.split("The extensions fixed")[1].split("The extensions broke")
    assert "de.5 → de.25" in fixed and "Un vaso [de] agua." in fixed
    assert "de.4 → de.25" in broke and "Una mesa [de] madera." in broke


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('{"text": "a b", "start": 0, "senses": ["a.1"]}\n{"text": ', "gold:2: broken JSON"),
        ('{"text": "a b", "senses": ["a.1"]}', "gold:1: each line needs a key 'start'"),
        ('{"text": "a b", "start": 0, "senses": ["a.99"]}', "gold:1: unknown sense 'a.99'"),
        ("# text = Hola\n1\tHola\n", "gold:2: CoNLL-U has 10 columns"),
    ],
)
def test_broken_gold_data_is_named_with_its_line(cli, tmp_path, content, message):
    (tmp_path / "gold").write_text(content, encoding="utf-8")
    result = cli("evaluate", tmp_path / "gold")
    assert result.status == 2
    assert message in result.err


def test_calibration_error_weighs_each_bins_gap():
    # Bin 0.9: says 0.9, is 0.5, two answers. Bin 0.6: says 0.6, is 1, one answer.
    assert calibration_error([(0.9, True), (0.9, False), (0.6, True)]) == 0.4


def test_marked_text_is_scored_and_an_expression_only_by_its_relation(cli, tmp_path):
    path = tmp_path / "gold.txt"
    path.write_text("Una *mesa [de de.4] madera.\nVino [a través de topic] Eva.", encoding="utf-8")
    scores = json.loads(cli("evaluate", path, "--format", "json").out)
    assert [scores[key] for key in ("n", "sense", "relation", "head")] == [2, 100, 50, 100]


def test_plain_takes_any_verb_of_a_chain_and_leaves_out_phrases_under_an_adverb():
    def tree(head):
        rows = f"""1 Quiere querer VERB _ _ 0 root _ _
            2 vivir vivir VERB _ _ 1 xcomp _ _
            3 en en ADP _ _ 4 case _ _
            4 Lima Lima PROPN _ _ {head} obl _ _
            5 lejos lejos ADV _ _ 2 advmod _ _
            6 de de ADP _ _ 7 case _ _
            7 aquí aquí NOUN _ _ 5 obl _ _"""
        return next(read_conllu(["\t".join(row.split()) for row in rows.splitlines()], "tree"))

    given = tree(1)
    document = Document(given.text, (Sentence(given.text, 0, tuple(given.words), (), ""),))
    scores = score_attachment([tree(2)], [document]).scores
    assert scores["all"] == {"n": 2, "accuracy": 50.0}
    assert scores["plain"] == {"n": 1, "accuracy": 100.0}

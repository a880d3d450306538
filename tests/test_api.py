"""The Python API, and the `analyze` and `explain` commands."""

import itertools
import json

import pytest

import despre_kg

pytestmark = pytest.mark.usefixtures("fixed_trees")

TEXT = "Tomo café con leche."


def test_json_has_the_documented_keys(cli):
    sentence = json.loads(cli("analyze", "--format", "json", TEXT).out)
    [found] = sentence["prepositions"]
    assert (sentence["text"], sentence["rewritten"]) == (TEXT, "Tomo café que tiene leche.")
    assert {
        "text": "con",
        "lemma": "con",
        "start": 10,
        "sense": "con.7",
        "relation": "attribute",
        "gloss": "que tiene",
        "replacement": "que tiene",
        "frame": "https://w3id.org/despre-kg/ontology#food_with_ingredient",
        "head": {"text": "café", "lemma": "café", "start": 5},
        "object": {"text": "leche", "lemma": "leche", "start": 14},
    }.items() <= found.items()
    assert 0.5 < found["confidence"] <= 1


def test_a_contraction_reports_its_own_offset_and_the_prepositions_lemma(analyzer):
    [found] = analyzer("Hola. Viene del mercado.").sentences[1].prepositions
    assert (found.text, found.lemma, found.start) == ("del", "de", 6)


def test_conllu_has_multiword_tokens_and_senses(analyzer):
    lines = analyzer("Hablamos del viaje.").to_conllu().splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("#")]
    assert [row[:2] for row in rows[1:4]] == [["2-3", "del"], ["2", "de"], ["3", "el"]]
    assert {"Sense=de.6", "Relation=topic", "Replacement=acerca de"} <= set(rows[2][9].split("|"))


def test_the_table_shows_sense_head_and_replacement(cli):
    row = cli("analyze", stdin=TEXT.encode()).out.splitlines()[2]
    assert row.split()[:5] == ["con", "leche", "con.7", "attribute", "café"]
    assert row.endswith("que tiene")


@pytest.mark.parametrize("format_", ["table", "text", "json", "conllu"])
def test_empty_text_gives_an_empty_result(cli, format_):
    assert cli("analyze", "--format", format_, "")[:2] == (0, "")


def test_a_missing_file_is_a_one_line_error(cli, tmp_path):
    result = cli("analyze", "-i", tmp_path / "absent.txt")
    assert (result.status, result.err.count("\n")) == (2, 1)
    assert "absent.txt" in result.err


def test_explain_shows_candidates_frame_paths_and_the_loser(cli):
    out = cli("explain", "Lavó una olla de arroz.").out
    for expected in ("candidates:", "Lavó ", "dk:container_of_food", "next best:", "lost because"):
        assert expected in out
    assert any(" olla " in line and line.endswith("→ Container") for line in out.splitlines())


def test_pipe_is_lazy_and_in_order(analyzer):
    texts = (f"Compré {n} vasos de agua." for n in itertools.count(2))
    documents = list(itertools.islice(analyzer.pipe(texts), 3))
    assert [d.sentences[0].words[1].text for d in documents] == ["2", "3", "4"]
    assert documents[0] == analyzer("Compré 2 vasos de agua.")


@pytest.mark.parametrize(
    ("triple", "sense"),
    [
        (("olla", "de", "barro"), "de.4"),
        (("ollas", "de", "arroz"), "de.5"),
        (("soñar", "con", "viaje"), "con.x1"),
        (("cenamos", "con", "hermano"), "con.6"),
    ],
)
def test_match_gives_the_best_frame_first(analyzer, triple, sense):
    assert analyzer.match(*triple)[0].sense == sense


def test_match_gives_paths_and_refuses_what_does_not_fit(analyzer):
    best = analyzer.match("olla", "de", "arroz")[0]
    assert (best.agent_path[0], best.agent_path[-1]) == ("olla", "Container")
    assert "de.4" not in {match.sense for match in analyzer.match("polinomio", "de", "hierro")}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda analyzer: analyzer(b"caf\xe9"), "must be a str"),
        (lambda analyzer: analyzer.pipe("un texto"), "several texts"),
        (lambda analyzer: analyzer.match("olla", "of", "barro"), "not a preposition"),
        (lambda analyzer: despre_kg.load(strategy="best"), "unknown strategy"),
        (lambda analyzer: despre_kg.load(extend=["absent.ttl"]), "absent.ttl"),
    ],
)
def test_misuse_raises_the_packages_error(analyzer, call, message):
    with pytest.raises(despre_kg.DespreError, match=message):
        call(analyzer)

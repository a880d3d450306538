"""The large parser, on the real encoder."""

import json
import os
import subprocess
import sys

import pytest
import spacy

import despre_kg
from despre_kg.parsing.large.pieces import MOST_PER_WORD
from despre_kg.parsing.large.tuned import WINDOW, windows
from tests.support import ROOT

POT = "Compré una olla de barro."
RIVAL = "my:f a dk:Frame ; dk:sense dk:de.3 ; dk:passiveLemma 'barro'@es"


def sense(analyzer, text=POT):
    return analyzer(text).prepositions[0].sense


def with_edit(path):
    return despre_kg.load(extend=path, parser="large")


def test_minimal_pairs(large, cli):
    pairs = ROOT / "training/data/senses/dev-pairs.jsonl"
    scores = json.loads(cli("evaluate", pairs, "--parser", "large", "--format", "json").out)
    assert scores["head"] >= 93 and scores["sense"] >= 88


def test_a_rule_wins(large, extension):
    assert sense(large) == "de.4"
    assert sense(with_edit(extension(RIVAL + " ."))) == "de.3"


@pytest.mark.parametrize(("weight", "wanted"), [(0.1, "de.4"), (25, "de.3")])
def test_a_weight_counts(large, extension, weight, wanted):
    assert sense(with_edit(extension(f"{RIVAL} ; dk:weight {weight} ."))) == wanted


def test_a_sense_with_no_frames_is_never_given(large, extension):
    assert sense(with_edit(extension("dk:de.4 owl:deprecated true ."))) != "de.4"


def test_a_sentence_longer_than_the_encoder_loses_nothing(large):
    clauses = ["el otorrinolaringólogo zacatecano compró una olla de barro"] * 40
    [sentence] = large(", ".join(clauses) + ".").sentences
    assert len(sentence.words) == 9 * len(clauses)
    phrases = [(p.head.id - p.object.id, p.sense is not None) for p in sentence.prepositions]
    assert phrases == [(-2, True)] * len(clauses)


@pytest.mark.parametrize("sizes", [[1], [1] * WINDOW, [2] * 500, [MOST_PER_WORD] * 400])
def test_windows_cover_every_word_and_fit(sizes):
    found = list(windows(sizes))
    assert {at for first, end in found for at in range(first, end)} == set(range(len(sizes)))
    assert all(sum(sizes[first:end]) <= WINDOW for first, end in found)


def test_odd_characters_are_words_too(large):
    [found] = large("\ud800 <s> ▁ \x00 Compré una olla de barro </s>").prepositions
    assert (found.head.text, found.object.text) == ("olla", "barro")
    assert found.sense in ("de.4", "de.5")


def test_jobs_give_the_same_output(large, cli, tmp_path):
    for name, text in (("a.txt", POT), ("b.txt", "Toma café con su hermano.")):
        (tmp_path / name).write_text(text, encoding="utf-8")
    command = ["analyze", "-i", tmp_path, "--parser", "large", "--format", "json"]
    alone = cli(*command).out
    assert cli(*command, "--jobs", 2).out == alone != cli(*command[:3], *command[5:]).out


def test_the_spacy_component_takes_it(large):
    nlp = spacy.blank("es")
    nlp.add_pipe("despre", config={"parser": "large"})
    [found] = nlp(POT)._.prepositions
    assert (found["sense"], found["confidence"]) == ("de.4", large(POT).prepositions[0].confidence)


def test_offline_with_no_cache_one_line_says_what_to_do(tmp_path):
    environment = os.environ | {"HF_HOME": str(tmp_path), "HF_HUB_OFFLINE": "1"}
    environment.pop("HF_HUB_CACHE", None)
    command = [sys.executable, "-m", "despre_kg", "analyze", "--parser", "large", POT]
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    [line] = done.stderr.splitlines()
    assert done.returncode == 2 and "run it once with a network" in line


def test_without_the_extra_one_line_says_what_to_do(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "tokenizers", None)
    status, _, error = cli("analyze", "--parser", "large", POT)
    assert status == 2 and error.count("\n") == 1 and "despre-kg[large]" in error

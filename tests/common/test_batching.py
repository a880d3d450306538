"""Work in batches gives exactly what work on single sentences gives."""

import copy
import itertools
import json
import pickle
import random

import numpy as np
import pytest

import despre_kg
from despre_kg.common.batching import RowCache, growing_batches, summed_rows
from despre_kg.parsing.builtin import BuiltinParser
from tests.support import ROOT

WRITTEN = ROOT / "training/data/written-web.txt"


@pytest.fixture(scope="module")
def texts():
    """Sentences of 1 to about 150 words, and texts with none or with several."""
    lines = WRITTEN.read_text(encoding="utf-8").splitlines()[:240]
    plain = [" ".join(w.lstrip("[") for w in line.split() if "]" not in w) for line in lines]
    long = [", y ".join(line[:-1] for line in plain[at : at + at % 9]) for at in range(40)]
    found = [*plain, *long, "", " \n", "Sí", "Llueve. Vamos al bar de Eva.", "🙂 🙂"]
    return random.Random(0).sample(found, len(found))


def test_a_sentence_gets_the_same_scores_alone_and_among_others(texts):
    model = BuiltinParser().model
    sentences = [[(word, False) for word in text.split()] for text in texts if text.strip()]
    for words, among_others in zip(sentences, model.score(sentences), strict=True):
        [alone] = model.score([words])
        assert np.array_equal(alone.as_head, among_others.as_head)
        assert np.allclose(alone.heads, among_others.heads, rtol=1e-6, atol=1e-4)
        assert (alone.tags, alone.best_heads) == (among_others.tags, among_others.best_heads)


@pytest.mark.parametrize("lines", [False, True])
def test_pipe_gives_what_single_calls_give(analyzer, texts, lines):
    for text, piped in zip(texts, analyzer.pipe(texts, lines=lines), strict=True):
        alone = analyzer(text, lines=lines)
        assert piped == alone
        assert [p.alternatives for p in piped.prepositions] == [
            p.alternatives for p in alone.prepositions
        ]


def test_pipe_answers_the_first_text_before_it_reads_the_second(analyzer):
    source = iter(["Una olla de barro.", "Un vaso de agua."])
    assert next(analyzer.pipe(source)).rewritten == "Una olla hecha de barro."
    assert list(source) == ["Un vaso de agua."]


def test_pipe_answers_every_text_before_a_bad_one(analyzer):
    done = []
    with pytest.raises(despre_kg.InputError, match="must be a str, not bytes"):
        for document in analyzer.pipe([*["Llueve."] * 5, b"Nieva.", "Truena."]):
            done.append(document.text)
    assert done == ["Llueve."] * 5


def test_batches_double_until_they_are_full():
    batches = growing_batches(itertools.repeat("x" * 9), characters=50)
    assert [len(batch) for batch in itertools.islice(batches, 5)] == [1, 2, 4, 5, 5]


def test_bags_of_rows_are_summed_in_their_own_places():
    table = np.array([[1.0, 0.0], [10.0, 1.0], [100.0, 2.0]])
    assert summed_rows(table, [[1], [], [0, 2, 2], [0, 1]]).tolist() == [
        [10, 1],
        [0, 0],
        [201, 4],
        [11, 1],
    ]


def test_the_row_cache_keeps_what_is_in_use_and_forgets_the_rest():
    computed = []

    def compute(numbers):
        computed.extend(numbers)
        return np.array([[n] for n in numbers], np.uint8)

    cache = RowCache(compute, size=3)
    for n in range(1, 20):
        assert cache.joined([[0, n], [n]]) == [bytes([0, n]), bytes([n])]
    cache.joined([[1]])
    assert (computed.count(0), computed.count(1), computed.count(19)) == (1, 2, 1)


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_results_survive_copying_and_pickling(analyzer, duplicate):
    document = analyzer("Veo un gato con un telescopio a través de la ventana.")
    again = duplicate(document)
    assert again == document
    assert json.dumps(again.sentences[0].to_dict()) == json.dumps(document.sentences[0].to_dict())
    assert [p.explain() for p in again.prepositions] == [p.explain() for p in document.prepositions]

"""Counting, merging, pruning and the counts file."""

import io
import random
from collections import Counter

import numpy as np
import pytest

from despre_kg import InputError
from despre_kg.disambiguation.finding.phrases import PhraseFinder
from despre_kg.graph.knowledge import Knowledge
from despre_kg.learning.counts import ADJECTIVE, OBJECT, SUBJECT, merged, pruned, tallied
from despre_kg.learning.extraction import count_parses
from despre_kg.learning.storage import SHIPPED, read_counts, shipped_counts, to_bytes
from despre_kg.learning.tables import ANY
from despre_kg.parse import Parse, Word


def random_tally(seed, size=300):
    pick = random.Random(seed).choice
    words = [f"{stem}{number}/n" for stem in ("año", "b", "ñu") for number in range(seed, seed + 4)]
    return Counter((pick(words), pick(["a", "según", OBJECT]), pick(words)) for _ in range(size))


def test_every_sum_over_any_equals_the_sum_of_its_triples():
    tally = random_tally(0)
    table = tallied(triples=tally).triples
    for triple in list(tally)[:20]:
        for mask in range(8):
            asked = [part if mask >> at & 1 else ANY for at, part in enumerate(triple)]
            assert table.count(*asked) == sum(
                count
                for seen, count in tally.items()
                if all(part in (ANY, other) for part, other in zip(asked, seen, strict=True))
            )


def test_what_was_never_seen_counts_zero():
    counts = tallied(triples={("ver/v", OBJECT, "mar/n"): 2})
    assert counts.triples.count("mar/n", OBJECT, "ver/v") == 0
    assert counts.triples.count("ver/v", "con") == counts.triples.count("z" * 99) == 0
    assert counts.attached.count("ver/v") == 0
    assert counts.triples.dependents("ver/v", OBJECT) == {"mar/n": 2}
    assert counts.triples.dependents("oír/v", OBJECT) == {}


def test_merging_gives_the_same_file_as_counting_together():
    tallies = [random_tally(seed) for seed in range(4)]
    parts = [tallied(triples=tally, attached=tally) for tally in tallies]
    whole = sum(tallies, Counter())
    assert to_bytes(merged(parts)) == to_bytes(tallied(triples=whole, attached=whole))


def test_pruning_drops_rare_triples_and_keeps_the_sums():
    counts = tallied(triples={("ver/v", OBJECT, "mar/n"): 3, ("ver/v", OBJECT, "faro/n"): 1})
    kept = pruned(counts, 2)
    assert kept.triples.dependents("ver/v", OBJECT) == {"mar/n": 3}
    assert kept.triples.count("ver/v", OBJECT) == 4
    assert kept.words.id("faro/n") is None


def test_a_file_gives_back_large_and_fractional_counts(tmp_path):
    triple = ("café/n", "con", "leche/n")
    path = tmp_path / "counts.npz"
    path.write_bytes(to_bytes(tallied(triples={triple: 5_000_000_000}, attached={triple: 0.35})))
    counts = read_counts(path)
    assert (counts.triples.count(*triple), counts.attached.count(*triple)) == (5e9, 0.35)
    with np.load(path, allow_pickle=False) as arrays:
        assert {array.dtype.kind for array in arrays.values()} == {"i", "u", "S"}


def changed(**arrays):
    file = io.BytesIO()
    np.savez(file, **{**np.load(io.BytesIO(to_bytes(tallied(triples=random_tally(1))))), **arrays})
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "not a file made by"),
        (b"comer con tenedor 3\n", "not a file made by"),
        (changed()[:-40], "or damaged"),
        (changed(counts_version=np.array(2)), "format version 2 is not 1"),
        (changed(words=np.array([{}], dtype=object)), "or damaged"),
        (changed(words=np.array([b""], dtype="S32")), "or damaged"),
        (changed(triples_counts=np.zeros((1, 2), np.uint8)), "or damaged"),
    ],
    ids=["empty", "text", "cut", "newer", "pickle", "few words", "few counts"],
)
def test_a_wrong_file_is_refused_by_name(tmp_path, content, message):
    path = tmp_path / "mine.npz"
    path.write_bytes(content)
    with pytest.raises(InputError, match=f"mine.npz: .*{message}"):
        read_counts(path).triples.count()


def test_the_shipped_counts_are_small_and_know_spanish():
    assert SHIPPED.stat().st_size <= 10_000_000
    count = shipped_counts().triples.count
    assert count("leer/v", OBJECT, "libro/n") > 10 * count("leer/v", SUBJECT, "libro/n")


@pytest.fixture(scope="module")
def counted():
    """Counts a tree written as lemma/UPOS/head/label; `odds` are the last word's, by head."""
    finder = PhraseFinder(Knowledge().ontology)

    def count(tree, odds=None):
        rows = [word.split("/") for word in tree.split()]
        words = [
            Word(at, lemma, lemma, upos, "_", int(head), label, at, at + 1)
            for at, (lemma, upos, head, label) in enumerate(rows, 1)
        ]
        scores = np.full((len(words), len(words) + 1), -30.0)
        scores[range(len(words)), [word.head for word in words]] = 0
        for head, probability in (odds or {}).items():
            scores[-1, head] = np.log(probability)
        return count_parses([Parse(tree, 0, words, scores, {})], finder)

    return count


def triples_of(counts):
    words, relations = counts.words.spelt(), counts.relations.spelt()
    return {
        f"{words[head]} {relations[relation]} {words[dependent]}"
        for head, relation, dependent, _ in zip(*counts.triples.whole(), strict=True)
    }


@pytest.mark.parametrize(
    ("tree", "wanted"),
    [
        (
            "Eva/PROPN/2/nsubj beber/VERB/0/root leche/NOUN/2/obj frío/ADJ/3/amod",
            {
                f"beber/v {SUBJECT} @name/n",
                f"beber/v {OBJECT} leche/n",
                f"leche/n {ADJECTIVE} frío/a",
            },
        ),
        ("nacer/VERB/0/root en/ADP/3/case 1999/NOUN/1/obl", {"nacer/v en @year/n"}),
        (
            "café/NOUN/5/nsubj con/ADP/3/case leche/NOUN/1/nmod ser/AUX/5/cop rico/ADJ/0/root",
            {"café/n con leche/n"},
        ),
        (
            "comprar/VERB/0/root olla/NOUN/1/obj de/ADP/4/case barro/NOUN/2/nmod",
            {"comprar/v object olla/n", "olla/n de barro/n"},
        ),
        ("se/PRON/2/expl:pass vender/VERB/0/root casa/NOUN/2/nsubj", {"vender/v object casa/n"}),
        (
            "ver/VERB/0/root a/ADP/3/case Eva/PROPN/1/obj",
            {"ver/v object @name/n", "ver/v a @name/n"},
        ),
        ("venir/VERB/0/root sin/ADP/3/case embargo/NOUN/1/obl", set()),
    ],
    ids=["bare", "after a verb", "no verb before", "de", "passive", "personal a", "idiom"],
)
def test_unambiguous_triples_are_counted_by_lemma(counted, tree, wanted):
    assert triples_of(counted(tree)) == wanted


def test_an_ambiguous_phrase_is_only_shared_among_its_candidates(counted):
    counts = counted(
        "comer/VERB/0/root arroz/NOUN/1/obj con/ADP/4/case pollo/NOUN/1/obl", {1: 0.7, 2: 0.3}
    )
    assert triples_of(counts) == {"comer/v object arroz/n"}
    heads = ("comer/v", "arroz/n")
    assert [counts.attached.count(head, "con", "pollo/n") for head in heads] == [0.7, 0.3]
    assert [counts.offered.count(head, "con") for head in heads] == [1, 1]
    assert (counts.frequencies.count("pollo/n"), counts.frequencies.count()) == (1, 3)

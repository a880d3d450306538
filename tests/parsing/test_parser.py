"""The built-in parser: words, lemmas, and the tree decoder."""

import itertools

import numpy as np
import pytest

from despre_kg.common.resources import DATA
from despre_kg.parsing.builtin import BuiltinParser
from despre_kg.parsing.trees import best_tree, find_cycle
from training.wordlist.conjugation import conjugate


@pytest.fixture(scope="module")
def parser():
    return BuiltinParser()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Vino del cine al bar", "Vino de el cine a el bar"),
        ("Ven conmigo", "Ven con mí"),
        ("Entrégaselo", "Entrega se lo"),
        ("quiero cortarlo", "quiero cortar lo"),
        ("decime algo", "decí me algo"),
        ("Sentémonos", "Sentemos nos"),
        ("el tomate y la canela", "el tomate y la canela"),
        ("están sentados", "están sentados"),
    ],
)
def test_tokens_are_split_into_words(parser, text, words):
    assert " ".join(word.text for word in next(parser.parse(text)).words) == words


@pytest.mark.parametrize(
    ("text", "lemmas"),
    [
        ("Descuelga las cortinas rojas", "descolgar el cortina rojo"),
        ("Fui a comprar lápices", "ir a comprar lápiz"),
        ("mi hermana compro jamon", "mi hermana comprar jamón"),
        ("Ellos googlearon las canciones", "él googlear el canción"),
    ],
)
def test_lemmas(parser, text, lemmas):
    assert " ".join(word.lemma for word in next(parser.parse(text)).words) == lemmas


@pytest.mark.parametrize("text", ["El gato está bajo la cama.", "El banco está entre dos árboles."])
def test_a_preposition_heads_nothing_outside_an_idiom(parser, text):
    words = next(parser.parse(text)).words
    assert words[3].upos == "ADP"
    assert 4 not in [word.head for word in words]


def test_each_word_has_a_probability_for_every_head(parser):
    parse = next(parser.parse("Veo un gato con un telescopio."))
    assert parse.head_scores.shape == (7, 8)
    assert np.exp(parse.head_scores).sum(axis=1) == pytest.approx(1, abs=1e-4)


@pytest.mark.parametrize("seed", range(60))
def test_the_decoder_finds_the_best_tree_with_one_root(seed):
    size = 2 + seed % 4
    scores = np.random.default_rng(seed).normal(size=(size, size + 1))
    trees = (
        list(heads)
        for heads in itertools.product(range(size + 1), repeat=size)
        if heads.count(0) == 1 and not find_cycle([0, *heads])
    )
    assert best_tree(scores) == max(trees, key=lambda heads: scores[range(size), heads].sum())


def test_the_parser_is_at_most_20_mb():
    names = ("parser.onnx", "parser.npz", "wordlist.npz")
    assert sum((DATA / name).stat().st_size for name in names) <= 20_000_000


@pytest.mark.parametrize(
    ("verb", "change", "forms"),
    [
        ("jugar", ("u", "ue"), "juego jugó juegue juega jugás"),
        ("seguir", ("e", "i"), "sigo siguió siga sigue seguís"),
        ("mantener", ("e", "ie"), "mantengo mantuvo mantenga mantén mantenés"),
        ("construir", ("", ""), "construyo construyó construya construye construís"),
    ],
)
def test_the_conjugator_that_augments_the_treebank(verb, change, forms):
    paradigm = conjugate(verb, change)
    assert [paradigm[c] for c in ("pres1s", "past3s", "subj3s", "imp2s", "presvs")] == forms.split()

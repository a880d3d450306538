"""AnCora's quantifiers, in the shape that UD gives them."""

import numpy as np

from despre_kg.parsing.quantifiers import raise_quantity_nouns, with_numbers_on_nouns


def test_a_quantity_noun_heads_its_whole_and_takes_its_preposition():
    # Convenció a la mayoría de los socios
    upos = "VERB ADP DET NOUN ADP DET NOUN".split()
    heads, labels = [0, 7, 4, 7, 4, 7, 1], "root case det nmod case det obj".split()
    odds = np.full((7, 8), -9.0)
    odds[range(7), heads] = 0
    raise_quantity_nouns(upos, heads, labels, odds)
    assert heads == [0, 4, 4, 1, 7, 7, 4]
    assert labels == "root case det obj case det nmod".split()
    assert (odds[3].argmax(), odds[6].argmax()) == (1, 4)


def test_an_ordinary_phrase_stays():
    upos, heads, labels = ["NOUN", "ADP", "NOUN"], [0, 3, 1], ["root", "case", "nmod"]
    raise_quantity_nouns(upos, heads, labels, np.zeros((3, 4)))
    assert (heads, labels) == ([0, 3, 1], ["root", "case", "nmod"])


def test_a_number_after_cerca_de_goes_to_its_noun():
    assert with_numbers_on_nouns(["ADV", "ADP", "NUM", "NOUN"], [4, 1, 1, 0]) == [4, 1, 4, 0]


def test_a_number_after_an_article_goes_to_its_noun():
    assert with_numbers_on_nouns(["DET", "NUM", "NOUN"], [3, 1, 0]) == [3, 3, 0]  # los tres días

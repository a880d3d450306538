"""Fixed trees, so that a test of a decision does not rest on what the parser makes of a sentence.

A tree is its words, set apart by spaces, each as FORM[:LEMMA]/UPOS/HEAD/LABEL[/FEATURES]:

    tree("Vi ollas del Perú", "Vi:ver/VERB/0/root ollas:olla/NOUN/1/obj/Fem,Plur "
         "de/ADP/5/case +el/DET/5/det/Def Perú/PROPN/2|1/nmod")

`+` marks a word that shares the token before it. `2|1` says that the head is 2, and that 1 is
plausible too. The fixture `fixed_trees` has the built-in parser answer from data/trees.txt.
"""

import re
from dataclasses import replace
from functools import cache

import numpy as np

from despre_kg.parse import Parse, Word
from tests.support import TEST_DATA

_FEATURES = {
    value: f"{feature}={value}"
    for feature, values in {
        "Case": "Acc Dat",
        "Definite": "Def Ind",
        "Gender": "Fem Masc",
        "Number": "Plur Sing",
        "PronType": "Dem Int Rel",
        "Tense": "Past",
        "VerbForm": "Fin Ger Inf Part",
    }.items()
    for value in values.split()
} | {"Poss": "Poss=Yes"}
_UNLIKELY = 1e-4  # the odds of a head that is not listed


def tree(text, spec):
    """Return the parse of a sentence."""
    tokens, specs = re.finditer(r"\w+|\S", text), spec.split()
    words, odds = [], np.full((len(specs), len(specs) + 1), _UNLIKELY)
    for at, word in enumerate(specs):
        spelling, upos, heads, label, features = (word.split("/") + [""])[:5]
        form, _, lemma = spelling.removeprefix("+").partition(":")
        span = (words[-1].start, words[-1].end) if word[0] == "+" else next(tokens).span()
        head, *rivals = map(int, heads.split("|"))
        odds[at, head], odds[at, rivals] = 1, 0.5
        lemma = lemma or (form if upos == "PROPN" else form.lower())
        feats = "|".join(sorted(_FEATURES[name] for name in features.split(",") if name)) or "_"
        words.append(Word(at + 1, form, lemma, upos, feats, head, label, *span))
    assert next(tokens, None) is None, f"the tree is shorter than its text: {text}"
    return Parse(text, 0, words, np.log(odds / odds.sum(axis=1, keepdims=True)), {})


@cache
def listed_trees():
    """Map each sentence of data/trees.txt to its tree, which is on the indented lines below it."""
    listing = (TEST_DATA / "trees.txt").read_text("utf-8")
    return dict(re.findall(r"^([^#\s].*)\n((?: .*\n)+)", listing, re.M))


def with_listed_trees(parse_all):
    """Wrap a parser's method. A text with a sentence that is not listed is parsed as usual."""
    trees = listed_trees()
    sentence = re.compile("|".join(map(re.escape, sorted(trees, key=len, reverse=True))))

    def answer(parser, texts, lines=False):
        for number, text in enumerate(texts):
            if sentence.sub("", text).strip():
                yield from ((number, parse) for _, parse in parse_all(parser, [text], lines))
                continue
            for found in sentence.finditer(text):
                yield number, replace(tree(found[0], trees[found[0]]), start=found.start())

    return answer

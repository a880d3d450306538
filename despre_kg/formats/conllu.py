"""Writes sentences as CoNLL-U, Universal Dependencies version 2."""

import re
import unicodedata
from itertools import groupby

from despre_kg.document import Preposition, Sentence
from despre_kg.spelling import normalize
from despre_kg.words import Word

# Controls, half characters and the mark of bad decoding: CoNLL-U tools refuse them.
_UNWRITABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffd]")


def conllu_sentence(sentence: Sentence, number: int) -> str:
    """Return a sentence's block, with the blank line that ends it."""
    misc = {found.words[0].id: misc_of(found) for found in sentence.prepositions}
    tokens = [list(words) for _, words in groupby(sentence.words, key=lambda word: word.start)]
    lines, text = [], ""
    for words, following in zip(tokens, [*tokens[1:], None], strict=True):
        typed = sentence.text[words[0].start : words[0].end]
        form = _one_line("".join(typed.split()) if len(words) > 1 else words[0].text)
        joined = ["SpaceAfter=No"] if following and _touch(words[-1], following[0]) else []
        text += form if joined else form + " "
        if len(words) > 1:
            lines.append([f"{words[0].id}-{words[-1].id}", form, *"_" * 7, "|".join(joined) or "_"])
        for word in words:
            notes = misc.get(word.id, []) + (joined if len(words) == 1 else [])
            lines.append(
                [
                    str(word.id),
                    _one_line(word.text),
                    _one_line(word.lemma),
                    word.upos,
                    "_",
                    word.feats,
                    str(word.head),
                    word.deprel,
                    "_",
                    "|".join(notes) or "_",
                ]
            )
    rows = "".join("\t".join(line) + "\n" for line in lines)
    return f"# sent_id = {number}\n# text = {text.rstrip()}\n{rows}\n"


def misc_of(preposition: Preposition) -> list[str]:
    """Return the MISC items for a preposition's first word."""
    simple = preposition.kind == "simple"
    values = {
        "Function": preposition.function,
        "Kind": None if simple else preposition.kind,
        "Relation": preposition.relation,
        "Replacement": preposition.replacement,
        "Sense": preposition.sense,
        "Unit": preposition.lemma if len(preposition.words) > 1 else None,
    }
    return [f"{key}={_one_line(value).replace('|', '/')}" for key, value in values.items() if value]


def _touch(word: Word, following: Word) -> bool:
    """A stray accent is set apart, since CoNLL-U wants it composed with whatever it follows."""
    first = following.text[:1] or "_"
    return following.start == word.end and not unicodedata.category(first).startswith("M")


def _one_line(text: str) -> str:
    return _UNWRITABLE.sub("□", " ".join(normalize(text).split())) or "_"

"""Writes sentences as CoNLL-U, Universal Dependencies version 2."""

import re
import unicodedata
from functools import lru_cache

from despre_kg.common.spelling import normalize
from despre_kg.document import Preposition, Sentence
from despre_kg.parse import Word

# Controls, half characters and the mark of bad decoding: CoNLL-U tools refuse them.
_UNWRITABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffd]")
_NO_SPACE, _EMPTY_COLUMNS = ["SpaceAfter=No"], "\t_" * 7


def conllu_sentence(sentence: Sentence, number: int) -> str:
    """Return a sentence's block, with the blank line that ends it."""
    misc = {found.words[0].id: misc_of(found) for found in sentence.prepositions}
    words, rows, text = sentence.words, [], []
    first = 0
    while first < len(words):
        opening, end = words[first], first + 1
        while end < len(words) and words[end].start == opening.start:
            end += 1
        joined = _NO_SPACE if end < len(words) and _touch(words[end - 1], words[end]) else []
        if end - first > 1:
            form = _one_line("".join(sentence.text[opening.start : opening.end].split()))
            notes = "|".join(joined) or "_"
            rows.append(f"{opening.id}-{words[end - 1].id}\t{form}{_EMPTY_COLUMNS}\t{notes}\n")
            rows += [_row(word, misc.get(word.id, [])) for word in words[first:end]]
        else:
            form = _one_line(opening.text)
            rows.append(_row(opening, misc[opening.id] + joined if opening.id in misc else joined))
        text.append(form if joined else form + " ")
        first = end
    return f"# sent_id = {number}\n# text = {''.join(text).rstrip()}\n{''.join(rows)}\n"


def _row(word: Word, notes: list[str]) -> str:
    return (
        f"{word.id}\t{_one_line(word.text)}\t{_one_line(word.lemma)}\t{word.upos}\t_\t{word.feats}"
        f"\t{word.head}\t{word.deprel}\t_\t{'|'.join(notes) if notes else '_'}\n"
    )


def misc_of(preposition: Preposition) -> list[str]:
    """Return the MISC items for a preposition's first word."""
    simple = preposition.kind == "simple"
    values = {
        "Function": preposition.function,
        "Gloss": preposition.gloss,
        "Kind": None if simple else preposition.kind,
        "Relation": preposition.relation,
        "Replacement": preposition.replacement,
        "Sense": preposition.sense,
        "Unit": preposition.lemma if len(preposition.words) > 1 else None,
    }
    return [f"{key}={_one_line(value).replace('|', '/')}" for key, value in values.items() if value]


def _touch(word: Word, following: Word) -> bool:
    """A stray accent is set apart, since CoNLL-U wants it composed with whatever it follows."""
    return following.start == word.end and unicodedata.category(following.text[:1] or "_")[0] != "M"


@lru_cache(4_000)
def _one_line(text: str) -> str:
    return _UNWRITABLE.sub("□", " ".join(normalize(text).split())) or "_"

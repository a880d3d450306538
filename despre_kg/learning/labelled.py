"""Reads labelled quadruples, from a file of them or from a treebank."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path

from despre_kg.common.spelling import normalize
from despre_kg.errors import InputError
from despre_kg.formats.conllu_reader import conllu_lines, is_meant_as_conllu, read_conllu
from despre_kg.formats.reading import read_text
from despre_kg.learning.quadruples import LabelledQuadruple, Quadruple, Site
from despre_kg.parse import Word
from despre_kg.parsing.spanish.small_words import CONTRACTIONS

_SITES: dict[str, Site] = {"V": "verb", "N": "noun"}
QUADRUPLE_FORMAT = (
    "quadruples (lines such as 'comer arroz con pollo N', with spaces or tabs between the "
    "fields, no quotes, and no column after V or N)"
)
_INFINITIVE = re.compile(r"[^\W\d]*[aeií]r(?:se)?")
_QUOTED = re.compile('".+"')
_LINES_TRIED = 5  # more than one, so that a faulty first line is reported as a faulty quadruple


def gold_phrases(words: Sequence[Word]) -> Iterator[tuple[Word, Word]]:
    """Yield (first preposition, object) for each phrase that is not the root."""
    markers: dict[int, Word] = {}
    for word in words:
        if word.upos == "ADP" and word.deprel in ("case", "mark") and word.head:
            markers.setdefault(word.head, word)
    return ((markers[id_], words[id_ - 1]) for id_ in sorted(markers) if words[id_ - 1].head)


def rival_heads(
    words: Sequence[Word], preposition: Word, object_: Word
) -> tuple[Word, Word] | None:
    """Return the verb and its object, if the phrase follows both and modifies one of them."""
    head = words[object_.head - 1]
    if (
        object_.upos not in ("NOUN", "PROPN", "PRON", "NUM")
        or head.id > preposition.id
        or object_.deprel.partition(":")[0] not in ("obl", "nmod", "obj", "iobj")
    ):
        return None
    pairs = (
        (words[noun.head - 1], noun)
        for noun in words[: preposition.id - 1]
        if noun.deprel == "obj" and noun.upos == "NOUN" and 0 < noun.head < noun.id
    )
    return next((pair for pair in pairs if pair[0].upos == "VERB" and head in pair), None)


def sentence_quadruples(
    words: Sequence[Word],
) -> Iterator[tuple[LabelledQuadruple, Word, Word, Word]]:
    """Yield each quadruple of a gold tree, with its verb, its noun and its object."""
    for marker, object_ in gold_phrases(words):
        if rivals := rival_heads(words, marker, object_):
            verb, noun = rivals
            lower = marker.text.lower()
            preposition = CONTRACTIONS.get(lower, (lower,))[0]
            if quadruple := Quadruple.in_sentence(verb, noun, preposition, object_):
                site: Site = "verb" if object_.head == verb.id else "noun"
                yield LabelledQuadruple(quadruple, site), verb, noun, object_


def are_quadruples(lines: Iterable[str]) -> bool:
    """Whether some lines are meant as quadruples, rather than as CoNLL-U or JSON."""
    opening = islice(filter(_has_data, lines), _LINES_TRIED)
    return any(len(row) < 10 and row[-1].upper() in _SITES for row in map(str.split, opening))


def read_quadruples(lines: Iterable[str], name: str) -> list[LabelledQuadruple]:
    """Read lines of `id V N1 P N2 V|N`, all with the id or all without."""
    rows = [(at, line, _fields(line)) for at, line in enumerate(lines, 1) if _has_data(line)]
    for number, line, fields in rows:
        if fault := _fault(fields):
            raise InputError(
                f"{name}:{number}: a quadruple is a verb, a noun, a preposition, a noun, and V or "
                f"N, as in 'comer arroz con pollo N', not {line.strip()[:60]!r}; {fault}"
            )
        first, _, model = rows[0]
        if len(fields) != len(model):
            raise InputError(
                f"{name}:{number}: has {len(fields)} fields, but line {first} has {len(model)}; "
                "give an id on every line or on none"
            )
    return [
        LabelledQuadruple(Quadruple.of(*row[-5:-1]), _SITES[row[-1].upper()]) for *_, row in rows
    ]


def _fields(line: str) -> list[str]:
    """Cut a line at its tabs, or at its spaces if it has none."""
    cells = [" ".join(cell.split()) for cell in normalize(line).strip().split("\t")]
    return cells if len(cells) > 1 else cells[0].split(" ")


def _fault(fields: list[str]) -> str | None:
    # An infinitive in the id's place was pushed there by a field of two words.
    if len(fields) > (5 if _INFINITIVE.fullmatch(fields[0]) else 6):
        return "a field of several words needs tabs between all the fields"
    if len(fields) < 5 or not all(fields):
        return "a field is missing"
    if fields[-1].upper() not in _SITES:
        return "the last field is neither V nor N"
    if fields[-3].endswith((",", ";")) or any(map(_QUOTED.fullmatch, fields)):
        return "write it with no quotes, and only spaces or tabs between the fields"
    return None


def _has_data(line: str) -> bool:
    return line.strip()[:1] not in ("", "#")


def read_training(path: Path, encoding: str | None = None) -> list[LabelledQuadruple]:
    """Return the quadruples of a file of them, or of a CoNLL-U treebank."""
    lines = conllu_lines(read_text(path, encoding))
    if are_quadruples(lines):
        return read_quadruples(lines, str(path))
    if not is_meant_as_conllu(lines):
        raise InputError(f"{path}: is neither a CoNLL-U treebank nor {QUADRUPLE_FORMAT}")
    found = [
        labelled
        for sentence in read_conllu(lines, str(path))
        for labelled, *_ in sentence_quadruples(sentence.words)
    ]
    if not found:
        raise InputError(f"{path}: holds no verb, object and prepositional phrase to train on")
    return found

"""Reads CoNLL-U, and CoNLL-U Plus, into words with offsets."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice

from despre_kg.errors import InputError
from despre_kg.parse import Word
from despre_kg.parsing.trees import find_cycle

COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
DECLARATION = re.compile(r"(?<![^\r\n])# *global\.columns *=([^\r\n]*)")  # of CoNLL-U Plus

_NUMBER = re.compile("[0-9]{1,9}")
_ID = re.compile(rf"({_NUMBER.pattern})(?:([-.])({_NUMBER.pattern}))?")

# A comment of CoNLL-U's own, or a numbered line with an empty column or with ten of them. Where
# spaces stand for the tabs it must have both, or an exercise with a blank would pass.
_SIGN = re.compile(
    rf"# *(sent_id|text|global\.columns) *=|{_ID.pattern}"
    r"(\t.*\t_(\t|$)|(\t[^\t]*){9}$|(?=.* _ )( +\S+){9}\s*$)"
)
_LINES_TRIED = 50


@dataclass(frozen=True)
class ConlluSentence:
    """A sentence. `text` is rebuilt from its tokens where no comment gives it faithfully.

    `rows` has the index of each word's line among the lines read, and `columns` names its cells.
    """

    text: str
    words: list[Word]
    misc: list[dict[str, str]]
    rows: list[int]
    columns: tuple[str, ...] = COLUMNS


def conllu_lines(text: str) -> list[str]:
    """Cut a text at its line ends alone: `splitlines` would also cut inside a word."""
    return re.split(r"\r\n?|\n", text.removeprefix("\ufeff"))


def is_meant_as_conllu(lines: Iterable[str]) -> bool:
    """Whether some lines open like CoNLL-U, sound or not."""
    return any(map(_SIGN.match, islice(filter(str.strip, lines), _LINES_TRIED)))


def read_conllu(lines: Iterable[str], name: str, first: int = 1) -> Iterator[ConlluSentence]:
    """Yield the sentences of lines that start at line `first` of the file called `name`."""
    names: tuple[str, ...] = COLUMNS
    for at, block in conllu_blocks(lines):
        for number, line in enumerate(block, first + at):
            if line[0] == "#" and (declared := DECLARATION.match(line)):
                names = _declared_columns(declared[1], f"{name}:{number}")
        if not all(line.startswith("#") for line in block):
            yield _sentence(block, names, name, first + at, at)


def conllu_blocks(lines: Iterable[str]) -> Iterator[tuple[int, list[str]]]:
    """Yield each run of lines that are not blank, with the index of its first."""
    block: list[str] = []
    for at, line in enumerate(chain(lines, [""])):
        if line.strip():
            block.append(line.rstrip("\r\n"))
        elif block:
            yield at - len(block), block
            block = []


def comment_of(block: Iterable[str], key: str) -> str:
    """Return the value of a sentence's comment, such as `text`, or nothing."""
    pairs = (line[1:].partition("=") for line in block if line.startswith("#"))
    return {name.strip(): value.strip() for name, _, value in pairs}.get(key, "")


def _declared_columns(declared: str, place: str) -> tuple[str, ...]:
    names = tuple(declared.upper().split())
    if lacking := [name for name in ("FORM", "HEAD") if name not in names]:
        raise InputError(
            f"{place}: global.columns lacks {' and '.join(lacking)}; the file must be parsed"
        )
    return names


def _standard(cells: list[str], names: tuple[str, ...], next_id: int) -> list[str]:
    given = {"ID": str(next_id)} | dict(zip(names, cells, strict=True))
    return [given.get(name, "_") for name in COLUMNS]


def _sentence(
    lines: list[str], names: tuple[str, ...], name: str, first: int, index: int
) -> ConlluSentence:
    indices = []
    tokens: list[list[str]] = []
    rows: list[tuple[list[str], int]] = []  # each word's columns, and the index of its token
    span_end = 0
    for number, line in enumerate(lines, first):
        if line.startswith("#"):
            continue
        columns = line.split("\t")
        if len(columns) != len(names):
            rule = "CoNLL-U has" if names is COLUMNS else "global.columns names"
            raise InputError(
                f"{name}:{number}: {rule} {len(names)} columns with tabs between them, "
                f"but this line has {len(columns)}"
            )
        if names is not COLUMNS:
            columns = _standard(columns, names, len(rows) + 1)
        id_ = _ID.fullmatch(columns[0])
        if id_ is None or (id_[2] != "." and int(id_[1]) != len(rows) + 1):
            raise InputError(f"{name}:{number}: expected word {len(rows) + 1}, not {columns[0]!r}")
        if id_[2] == "-" and not span_end < int(id_[1]) < int(id_[3]):
            raise InputError(f"{name}:{number}: {columns[0]!r} is not a range of new words")
        if not columns[1].strip():
            raise InputError(f"{name}:{number}: the word's FORM is empty")
        if id_[2] == "-":
            span_end = int(id_[3])
            tokens.append(columns)
        elif id_[2] is None:
            if not _NUMBER.fullmatch(columns[6]):
                raise InputError(
                    f"{name}:{number}: HEAD is {columns[6]!r}; the file must be parsed"
                )
            if int(id_[1]) > span_end:
                tokens.append(columns)
            rows.append((columns, len(tokens) - 1))
            indices.append(index + number - first)
    if span_end > len(rows):
        raise InputError(f"{name}:{number}: the sentence ends inside a multiword token")
    heads = [0, *(int(columns[6]) for columns, _ in rows)]
    if max(heads) > len(rows) or find_cycle(heads) or not rows:
        raise InputError(f"{name}:{first}: the heads of this sentence do not make a tree")
    text, spans = _offsets(comment_of(lines, "text"), tokens)
    words = [
        Word(int(c[0]), c[1], c[2], c[3], c[5], int(c[6]), c[7], *spans[token]) for c, token in rows
    ]
    misc = [dict(item.split("=", 1) for item in c[9].split("|") if "=" in item) for c, _ in rows]
    return ConlluSentence(text, words, misc, indices, names)


def _offsets(text: str, tokens: list[list[str]]) -> tuple[str, list[tuple[int, int]]]:
    spans, end = [], 0
    for columns in tokens:
        start = text.find(columns[1], end)
        if start < 0 or text[end:start].strip():
            rebuilt = "".join(c[1] + ("" if "SpaceAfter=No" in c[9] else " ") for c in tokens[:-1])
            return _offsets(rebuilt + tokens[-1][1], tokens)
        end = start + len(columns[1])
        spans.append((start, end))
    return text, spans

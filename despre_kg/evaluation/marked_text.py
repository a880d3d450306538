"""Reads marked text: `Messi *juega [de de.2] delantero.` gives a sense, and `*` the head."""

import logging
import re
from collections.abc import Iterable

from despre_kg.errors import InputError
from despre_kg.evaluation.labelled_prepositions import LabelledPreposition

log = logging.getLogger(__name__)

MARKED_FORMAT = "marked text (lines such as 'Una *mesa [de de.4] madera.')"
_MARK = re.compile(r"\\([][*\\#])|\[([^][]*)\]|[][*]")
_LABEL = re.compile(r"(?<!\\)\[[^\W\d][^][]*\]")


def is_marked(lines: Iterable[str]) -> bool:
    """Whether any line has a word in brackets."""
    return any(_LABEL.search(line) and not line.startswith("#") for line in lines)


def read_marked(lines: Iterable[str], name: str) -> list[LabelledPreposition]:
    """Read a sentence a line. `name` is for messages. A line that opens with # is a comment.

    After the words in brackets come their senses, or an expression's relations, with commas
    between. A backslash keeps a bracket or a star as text.
    """
    labels, unmarked = [], []
    for number, line in enumerate(map(str.strip, lines), 1):
        if line and not line.startswith("#"):
            labels += (found := _read_line(line, f"{name}:{number}"))
            unmarked += [number] * (not found)
    if unmarked:
        more = f", as on {len(unmarked) - 1} more lines" * (len(unmarked) > 1)
        log.warning("%s:%d: no preposition is marked%s; skipped", name, unmarked[0], more)
    return labels


def _read_line(line: str, place: str) -> list[LabelledPreposition]:
    text, done, heads, marked = "", 0, [], []
    for mark in _MARK.finditer(line):
        text, done = text + line[done : mark.start()], mark.end()
        if mark[1]:
            text += mark[1]
        elif mark[0] == "*":
            heads.append(len(text))
        elif mark[2] and mark[2].strip():
            *opening, last = re.sub(r"\s*,\s*", ",", mark[2]).split()
            names = [name for name in last.split(",") if name] if opening else []
            marked.append((len(text), " ".join(opening or [last]), names))
            text += marked[-1][1]
        else:
            raise InputError(f"{place}: has a stray {mark[0]}; write \\{mark[0][0]} to keep it")
    text += line[done:]
    if heads and (len(heads), len(marked)) != (1, 1):
        raise InputError(
            f"{place}: a * needs a line with one * and one marked preposition; "
            "repeat the sentence for each head, or write \\* to keep a star"
        )
    if heads and not text[heads[0] : heads[0] + 1].strip():
        raise InputError(f"{place}: put the * right before the head, as in *mesa")
    for _, words, names in marked:
        if not (names or heads):
            raise InputError(
                f"{place}: [{words}] has no sense and no head; "
                "write [de de.4], put a * before the head, or write \\[ and \\] to keep brackets"
            )
    return [
        LabelledPreposition(
            place,
            text,
            start,
            senses=tuple(name for name in names if "." in name),
            relations=tuple(name for name in names if "." not in name),
            head_start=heads[0] if heads else None,
            checks=frozenset(["head"] if heads else []),
            words=words,
        )
        for start, words, names in marked
    ]

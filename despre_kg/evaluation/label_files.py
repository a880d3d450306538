"""Reads labelled prepositions: JSON lines, corrected output of `analyze`, or marked text."""

import json
import re
from collections.abc import Iterator
from typing import Any

from despre_kg.common.spelling import fold, normalize
from despre_kg.errors import InputError
from despre_kg.evaluation.labelled_prepositions import WORD, LabelledPreposition, word_at
from despre_kg.evaluation.marked_text import read_marked

_JSON = re.compile(r"(?:\s*+(?:#|//|```).*+)*+\s*+(\[\s*)?\{")  # comments are then refused as JSON
_KINDS = {str: "a string", int: "a whole number", list: "a list"}
_SPACE = re.compile(r"\s*")
_INDENTED = re.compile(r"[{[]\s*\n")
_CLITICS = re.compile(r"(?:[mts]e|n?os|l[oae]s?)+")


def is_json(text: str) -> bool:
    """Whether a file is meant as JSON. Marked text too may open with a bracket."""
    return _JSON.match(text) is not None


def read_labels(text: str, name: str) -> list[LabelledPreposition]:
    """Read a file in any of the three formats. `name` is for messages."""
    if is_json(text):
        labels = [label for place, value in _values(text, name) for label in _labels(value, place)]
    else:
        labels = read_marked(re.split(r"\r\n?|\n", text), name)
    if not labels:
        raise InputError(f"{name}: labels no preposition")
    return labels


def _values(text: str, name: str) -> Iterator[tuple[str, Any]]:
    """Yield JSON values with their places, whether each has a line or an editor indented them."""
    decoder, at, line = json.JSONDecoder(), 0, 1
    while (space := _SPACE.match(text, at)) and (start := space.end()) < len(text):
        line += text.count("\n", at, start)
        try:
            value, at = decoder.raw_decode(text, start)
        except json.JSONDecodeError as error:
            line = error.lineno if _INDENTED.match(text, start) else line
            raise InputError(f"{name}:{line}: broken JSON: {error.msg}") from None
        except (RecursionError, ValueError):
            raise InputError(f"{name}:{line}: broken JSON: too deep or too long") from None
        yield f"{name}:{line}", value
        line += text.count("\n", start, at)


def _labels(value: Any, place: str) -> Iterator[LabelledPreposition]:
    if isinstance(value, dict) and "sentences" in value:  # as the route /analyze answers
        value = value["sentences"]
    for number, item in enumerate(value if isinstance(value, list) else [value], 1):
        own = f"{place}, item {number}" if isinstance(value, list) else place
        if isinstance(item, dict) and "prepositions" in item:
            text = _value(item, "text", str, own)
            found = (_corrected(text, p, own) for p in _value(item, "prepositions", list, own))
            yield from filter(None, found)
        else:
            yield _labelled(item, own)


def _value(item: Any, key: str, kind: type, place: str) -> Any:
    value = item.get(key) if isinstance(item, dict) else None
    if isinstance(value, float) and value.is_integer():  # as pandas writes a column with gaps
        value = int(value)
    if type(value) is not kind:
        raise InputError(f"{place}: each line needs a key {key!r} that is {_KINDS[kind]}")
    return value


def _offset(item: Any, key: str, text: str, place: str) -> int:
    if not 0 <= (offset := _value(item, key, int, place)) < len(text):
        raise InputError(f"{place}: {key!r} must be an offset in 'text'")
    return offset


def _labelled(item: Any, place: str) -> LabelledPreposition:
    text = _value(item, "text", str, place)
    start = _offset(item, "start", text, place)
    senses, relations = (
        tuple(map(str, _value(item, key, list, place))) if key in item else ()
        for key in ("senses", "relations")
    )
    checks = {"replacement"} & item.keys()
    head_start = None
    if item.get("head_start") is not None:
        head_start = _offset(item, "head_start", text, place)
    elif isinstance(item.get("head"), str):
        head_start = _head_start(text, item["head"], start, place)
    checks |= {"head"} if head_start is not None or "head_start" in item else set()
    if not (senses or relations or "head" in checks):
        raise InputError(f"{place}: each line needs a list of 'senses' or 'relations', or a 'head'")
    replacement = item.get("replacement")
    return LabelledPreposition(
        place, text, start, senses, relations, head_start, replacement, frozenset(checks)
    )


def _corrected(text: str, found: Any, place: str) -> LabelledPreposition | None:
    """Read only what a user corrects: the rest, such as the replacement, is then out of date."""
    start = _offset(found, "start", text, place)
    sense, relation, head = (found.get(key) for key in ("sense", "relation", "head"))
    if not (sense or relation):
        return None  # part of a name
    head = {"text": head} if isinstance(head, str) else head
    head_start = None
    if head is not None:
        word, head_start = _value(head, "text", str, place), head.get("start")
        if not (isinstance(head_start, int) and _is_at(word, text, head_start)):
            head_start = _head_start(text, word, start, place)
    return LabelledPreposition(
        place,
        text,
        start,
        tuple(map(str, sense if isinstance(sense, list) else [sense])) if sense else (),
        (str(relation),) if relation else (),
        head_start,
        checks=frozenset(["head"] if head else []),
        frame=str(found.get("frame")),
    )


def _is_at(word: str, text: str, start: int) -> bool:
    """Whether a word is the token at an offset, or its verb: *vamos* is at *vámonos*."""
    token, word = (fold(normalize(x)) for x in (word_at(text, max(start, 0)), word))
    if not word.isalnum():
        return word != "" and fold(normalize(text[start:])).startswith(word)
    if token == word or (token, word) in (("al", "el"), ("del", "el")):
        return True
    stem = word.removesuffix("s") if word.endswith("mos") else word
    return any(token.startswith(v) and _CLITICS.fullmatch(token, len(v)) for v in (word, stem))


def _head_start(text: str, word: str, start: int, place: str) -> int:
    """Find a head by its word: the nearest one before the preposition, or else after it."""
    starts = [token.start() for token in WORD.finditer(text) if _is_at(word, text, token.start())]
    if not starts:
        raise InputError(f"{place}: the head {word!r} is not a word of the sentence, as written")
    return min(starts, key=lambda at: (at > start, abs(at - start)))

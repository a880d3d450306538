"""Reads what `analyze --format json` wrote."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from despre_kg.common.cache import content_hash
from despre_kg.errors import InputError
from despre_kg.exploring.saved import OPTIONAL_TEXTS, TEXTS, Saved

_UNITS = ("row", "paragraph", "cue", "page")


def saved_in_json(pieces: Iterable[str], name: str) -> Iterator[Saved]:
    """Yield the sentences of a file, given as pieces of its text."""
    for number, line in enumerate(_lines(pieces), 1):
        if not line.strip():
            continue
        try:
            saved = _completed(json.loads(line), name, number)
        except (ValueError, RecursionError) as error:
            cause = f"broken JSON: {error.msg}" if hasattr(error, "msg") else error
            raise InputError(f"{name}:{number}: {cause}") from None
        yield saved


def _lines(pieces: Iterable[str]) -> Iterator[str]:
    rest = ""
    for piece in pieces:
        *lines, rest = (rest + piece).replace("\r\n", "\n").replace("\r", "\n").split("\n")
        yield from lines
    yield rest


def _completed(given: Any, name: str, number: int) -> Saved:
    match given:
        case {"text": str(text), "prepositions": list(prepositions)}:
            unit = next((unit for unit in _UNITS if isinstance(given.get(unit), int)), None)
        case _:
            raise ValueError("this is not a sentence as `analyze --format json` writes it")
    ids: dict[object, int] = {}  # JSON has no word numbers, so any that differ will do
    for at, found in enumerate(prepositions, 1):
        if not _is_preposition(found):
            raise ValueError(f"preposition {at} is not as `analyze --format json` writes it")
        found.pop("alternatives", None)
        found["ids"] = [at]
        for word in filter(None, (found["head"], found["object"])):
            word["id"] = ids.setdefault((word["start"], word["text"]), len(ids) + 1)
    start = _of_type(given, "start", 0)
    if unit:
        place = unit, given[unit]
    else:  # a place in the text's own file, if that is named; else in this one
        place = ("offset", start) if "file" in given else ("line", number)
    return {
        "key": content_hash(f"{name}\0{number}\0{text}".encode(errors="surrogatepass")),
        "text": text,
        "rewritten": _of_type(given, "rewritten", text),
        "file": _of_type(given, "file", name),
        "unit": place[0],
        "place": place[1],
        "start": start,
        "fields": _of_type(given, "fields", {}),
        "words": [],
        "prepositions": prepositions,
    }


def _of_type(given: Saved, key: str, default: Any) -> Any:
    if not isinstance(value := given.get(key, default), type(default)):
        raise ValueError(f"{key!r} is not as `analyze --format json` writes it")
    return value


def _is_preposition(found: Any) -> bool:
    match found:
        case {"start": int(), "end": int(), "head": head, "object": object_}:
            return (
                (head is None or _is_word(head))
                and _is_word(object_)
                and all(isinstance(found.get(key), str) for key in TEXTS)
                and all(isinstance(found.get(key), str | None) for key in OPTIONAL_TEXTS)
                and isinstance(found.get("confidence"), float | int | None)
            )
    return False


def _is_word(word: Any) -> bool:
    match word:
        case {"text": str(), "lemma": str(), "start": int()}:
            return True
    return False

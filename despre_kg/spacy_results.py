"""Keeps results on a spaCy Doc, and gives them out as its `._` attributes.

Each preposition is stored under its own offset, and its other offsets count from there. spaCy
shifts such keys when it cuts a Doc or joins several, whereas it drops what is set on a whole Doc.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import partial
from os.path import commonprefix
from typing import TYPE_CHECKING, Any

from spacy.tokens import Doc, Token

if TYPE_CHECKING:
    from despre_kg.document import Preposition, Sentence

Record = dict[str, Any]
_FOUND, _ANALYSED = "despre_found", "despre_analysed"
_WHOLE = ("prepositions", "rewritten")  # set on a whole Doc by a user, or by version 0.1
_WORDS = ("head", "object")
_BLANKS = {"sense": "", "relation": "", "gloss": "", "replacement": "", "confidence": 0.0}


def store(doc: Doc, sentences: Iterable["Sentence"]) -> None:
    """Put an analysis on a Doc, in place of any earlier one, as plain data."""
    for name in (_FOUND, _ANALYSED, *_WHOLE):
        for offset in _offsets(doc, name):
            del doc.user_data[_key(name, offset)]
    doc.user_data[_key(_ANALYSED, 0)] = True
    for sentence in sentences:
        for found in sentence.prepositions:
            start, record = sentence.start + found.start, found.to_dict()
            del record["alternatives"]
            record = _shifted(record, -found.start)
            parts = {"preposition": record} | {key: record[key] for key in _WORDS if record[key]}
            doc.user_data[_key(_FOUND, start)] = {
                "record": record,
                "edit": _edit(sentence.text, found),
                "spellings": {k: _spelling(doc, start + v["start"]) for k, v in parts.items()},
            }


def _edit(text: str, found: "Preposition") -> tuple[int, str, str] | None:
    """Return where a replacement goes, counted from its preposition, and the old and new text."""
    from despre_kg.disambiguation.reporting.rewriting import rewrite

    if (new := rewrite(text, [found])) == text:
        return None
    start = len(commonprefix([text[: found.start], new]))
    kept = len(commonprefix([text[found.end :][::-1], new[start:][::-1]]))
    return start - found.start, text[start : len(text) - kept], new[start : len(new) - kept]


def _key(name: str, offset: int | None) -> tuple[str, str, int | None, None]:
    return "._.", name, offset, None


def _offsets(doc: Doc, name: str) -> list[Any]:
    return [key[2] for key in doc.user_data if isinstance(key, tuple) and key[:2] == ("._.", name)]


def _shifted(record: Record, by: int) -> Record:
    moved = {key: record[key] + by for key in ("start", "end") if key in record}
    return record | moved | {key: _shifted(record[key], by) for key in _WORDS if record.get(key)}


def token_at(doc: Doc, offset: int) -> Token:
    """Return the token that holds a character, which still works after tokens are merged."""
    return doc[bisect_left(range(len(doc)), offset + 1, key=lambda at: doc[at].idx) - 1]


def _spelling(doc: Doc, offset: int) -> str:
    """Return the text from an offset to the end of its token."""
    if offset < 0 or not len(doc):
        return ""
    token = token_at(doc, offset)
    return token.text[offset - token.idx :]


def _record(doc: Doc, start: int) -> Record | None:
    """Return the preposition at an offset. A word that was cut off from it is None."""
    if not (stored := doc.user_data.get(_key(_FOUND, start))):
        return None
    record = _shifted(stored["record"], start)
    for key, was in stored["spellings"].items():
        now = _spelling(doc, record.get(key, record)["start"])
        if not (now and (now.startswith(was) or was.startswith(now))):
            if key not in _WORDS:
                return None  # Span.as_doc copies the keys of the whole Doc
            record[key] = None
    return record


def _records(doc: Doc) -> Iterator[Record]:
    return filter(None, (_record(doc, start) for start in sorted(_offsets(doc, _FOUND))))


def _rewritten(doc: Doc) -> str | None:
    if not _offsets(doc, _ANALYSED):
        return None
    text, parts, done = doc.text, [], 0
    for record in _records(doc):
        if edit := doc.user_data[_key(_FOUND, record["start"])]["edit"]:
            offset, old, new = edit
            start = record["start"] + offset
            if start >= done and text.startswith(old, start):
                parts += [text[done:start], new]
                done = start + len(old)
    return "".join(parts) + text[done:]


def _get_whole(name: str, doc: Doc) -> Any:
    if _key(name, None) in doc.user_data:
        return doc.user_data[_key(name, None)]
    return _rewritten(doc) if name == "rewritten" else list(_records(doc))


def _set_whole(name: str, doc: Doc, value: Any) -> None:
    doc.user_data[_key(name, None)] = value


def _value(key: str, blank: Any, token: Token) -> Any:
    if (whole := token.doc.user_data.get(_key("prepositions", None))) is None:
        record = _record(token.doc, token.idx)
    else:
        record = next((record for record in whole if record["start"] == token.idx), None)
    if not record or (value := record.get(key)) is None:
        return blank
    return token_at(token.doc, value["start"]) if key in _WORDS else value


def set_extensions() -> None:
    """Register the attributes. Those that end in `_` are never None, which matchers cannot take."""
    for name in _WHOLE:
        getter, setter = partial(_get_whole, name), partial(_set_whole, name)
        Doc.set_extension(name, getter=getter, setter=setter, force=True)
    for key in _WORDS:
        Token.set_extension(f"pp_{key}", getter=partial(_value, key, None), force=True)
    for key, blank in _BLANKS.items():
        Token.set_extension(key, getter=partial(_value, key, None), force=True)
        Token.set_extension(f"{key}_", getter=partial(_value, key, blank), force=True)

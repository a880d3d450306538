"""The output formats of `analyze`."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import orjson

from despre_kg.document import Document
from despre_kg.drawing.html import PAGE_OPENING, heading_html, sentence_html
from despre_kg.formats.chunk import Chunk
from despre_kg.formats.conllu import conllu_sentence
from despre_kg.formats.table import sentence_table
from despre_kg.formats.turtle import TEXT, turtle_chunk

# Python's splitlines() and many editors break lines at these, and JSON lets them through.
_LINE_BREAKS = "\x85\u2028\u2029"
# Only at the start of a line. The literal comes first, since `re` finds that much faster than `^`.
_SENT_ID = re.compile(r"# sent_id = (?<![^\n]# sent_id = )([0-9]+)$", re.MULTILINE)


class Formatted(NamedTuple):
    """The output for one chunk."""

    body: str
    sentences: int


@dataclass(frozen=True)
class Writer:
    """An output format: a header, and the body of each chunk.

    `body` runs in a worker, which sees one chunk: the document's offsets count from the chunk's
    start, and its sentences from 1. `renumber` then gets that body, in order, with the number of
    sentences before it. `signature` matches the opening of an output, where that tells it from a
    user's own file.
    """

    body: Callable[[Document, Chunk], str]
    suffix: str = ".txt"
    header: str = ""
    renumber: Callable[[str, int], str] = lambda body, before: body
    signature: bytes | None = None

    def parts(self, chunks: Iterable[Formatted], before: int = 0) -> Iterator[str]:
        """Yield a whole output, whose sentences are numbered on from `before`."""
        header = self.header
        for body, sentences in chunks:
            yield header + self.renumber(body, before)  # so an unreadable file gives no header
            header, before = "", before + sentences
        yield header


def encoded(output: str) -> bytes:
    """Return output as UTF-8, in which a lone surrogate can only stand as an escape."""
    return output.encode("utf-8", "backslashreplace")


def _table(document: Document, chunk: Chunk) -> str:
    heading = f"==> {chunk.name} <==\n" if _opens_one_of_many(document, chunk) else ""
    return heading + "".join(map(sentence_table, document.sentences))


def _text(document: Document, chunk: Chunk) -> str:
    runs_into_next_file = chunk.files > 1 and chunk.last and chunk.text[-1:] not in "\r\n"
    return document.rewritten + "\n" * runs_into_next_file


def _json(document: Document, chunk: Chunk, running_text: bool = True) -> str:
    file = {"file": chunk.name} if chunk.files > 1 else {}
    lines = "".join(
        _json_line(s.to_dict() | {"start": chunk.start + s.start if running_text else 0} | file)
        for s in document.sentences
    )
    for line_break in _LINE_BREAKS:
        lines = lines.replace(line_break, f"\\u{ord(line_break):04x}")
    return lines


def _json_line(value: object) -> str:
    try:
        return orjson.dumps(value, option=orjson.OPT_APPEND_NEWLINE).decode()
    except orjson.JSONEncodeError:  # it refuses lone surrogates
        return json.dumps(value, ensure_ascii=False, separators=(",", ":")) + "\n"


def _conllu(document: Document, chunk: Chunk) -> str:
    name = "_".join(chunk.name.split())
    heading = f"# newdoc id = {name}\n" if _opens_one_of_many(document, chunk) else ""
    return heading + "".join(conllu_sentence(s, n) for n, s in enumerate(document.sentences, 1))


def _renumber_conllu(body: str, before: int) -> str:
    return _SENT_ID.sub(lambda found: f"# sent_id = {before + int(found[1])}", body)


def _html(document: Document, chunk: Chunk) -> str:
    heading = heading_html(chunk.name) if _opens_one_of_many(document, chunk) else ""
    return heading + "".join(map(sentence_html, document.sentences))


def _opens_one_of_many(document: Document, chunk: Chunk) -> bool:
    return chunk.files > 1 and chunk.start == 0 and bool(document.sentences)


_TABLE = rb"(==> .* <==\n)?.*\n  (phrase +sense +relation |\(no prepositions\))"
_JSON = rb'\{"text":".*","start":\d+,"rewritten":'
_CONLLU = rb"(# newdoc id = .*\n)?# sent_id = 1\n(?s:.*)\tFunction="
_TURTLE = rb"(@prefix .*\n)+<" + re.escape(TEXT.encode())
_HTML = rb"<!DOCTYPE html>\n(<.*\n)+<title>despre_kg</title>"

WRITERS: dict[str, Writer] = {
    "table": Writer(_table, signature=_TABLE),
    "text": Writer(_text),
    "json": Writer(_json, ".jsonl", signature=_JSON),
    "conllu": Writer(_conllu, ".conllu", renumber=_renumber_conllu, signature=_CONLLU),
    "turtle": Writer(turtle_chunk, ".ttl", signature=_TURTLE),
    "html": Writer(_html, ".html", header=PAGE_OPENING, signature=_HTML),
}
# CoNLL-U input keeps its own ids and comments, and each of its sentences is a text to itself.
# Its CoNLL-U output has no signature, since an input may look just the same.
WRITERS_FOR_CONLLU = WRITERS | {
    "conllu": Writer(lambda document, chunk: document.to_conllu(), ".conllu"),
    "json": Writer(partial(_json, running_text=False), ".jsonl", signature=_JSON),
}

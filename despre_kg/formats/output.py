"""The output formats of `analyze`."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from typing import NamedTuple

import orjson

from despre_kg.document import Document
from despre_kg.drawing.html import PAGE_OPENING, heading_html, sentence_html
from despre_kg.formats.chunk import Chunk
from despre_kg.formats.concordance import columns_for, csv_header, csv_rows, records_of
from despre_kg.formats.conllu import conllu_of
from despre_kg.formats.conllu_reader import COLUMNS, DECLARATION
from despre_kg.formats.origins import origins
from despre_kg.formats.table import sentence_table
from despre_kg.formats.turtle import TEXT, turtle_chunk

# Python's splitlines() and many editors break lines at these, and JSON lets them through.
_LINE_BREAKS = "\x85\u2028\u2029"
# Only at the start of a line. The literal comes first, since `re` finds that much faster than `^`.
_SENT_ID = re.compile(r"# sent_id = (?<![^\n]# sent_id = )([0-9]+)$", re.MULTILINE)


class Formatted(NamedTuple):
    """The output for one chunk. If that was CoNLL-U, its sentences have ids of their own.

    `declaration` names the columns of CoNLL-U Plus, and is written wherever they change.
    """

    body: str
    sentences: int
    has_own_ids: bool = False
    declaration: str = ""


@dataclass(frozen=True)
class Writer:
    """An output format: a header, and the body of each chunk.

    `body` runs in a worker, which sees one chunk: the document's offsets count from the chunk's
    start, and its sentences from 1. `renumber` then gets that body, in order, with the number of
    sentences before it. `signature` matches the opening of an output, where that tells it from a
    user's own file. A table has a `delimiter`, and its header depends on the input's fields.
    """

    body: Callable[[Document, Chunk], str]
    suffix: str = ".txt"
    header: str = ""
    renumber: Callable[[str, int], str] = lambda body, before: body
    signature: bytes | None = None
    delimiter: str | None = None

    def with_fields(self, names: Iterable[str]) -> "Writer":
        """Return the writer of a table for records that have these fields."""
        return replace(self, header=csv_header(columns_for(names), self.delimiter or ","))

    def formatted(self, document: Document, chunk: Chunk) -> Formatted:
        """Return the output for a chunk's analysis."""
        body, declaration = self.body(document, chunk), ""
        if self.body is _conllu and DECLARATION.match(body):
            declaration, _, body = body.partition("\n")
        return Formatted(body, len(document.sentences), chunk.is_conllu, declaration)

    def parts(self, chunks: Iterable[Formatted], before: int = 0) -> Iterator[str]:
        """Yield a whole output, whose sentences are numbered on from `before`."""
        header, in_force = self.header, ""
        for body, sentences, has_own_ids, declaration in chunks:
            if body and declaration != in_force:
                header += (declaration or f"# global.columns = {' '.join(COLUMNS)}") + "\n"
                in_force = declaration
            # The header waits for a body, so that an unreadable file gives none.
            yield header + (body if has_own_ids else self.renumber(body, before))
            header, before = "", before + sentences
        yield header


def encoded(output: str) -> bytes:
    """Return output as UTF-8, in which a lone surrogate can only stand as an escape."""
    return output.encode("utf-8", "backslashreplace")


def _table(document: Document, chunk: Chunk) -> str:
    heading = f"==> {chunk.name} <==\n" if _opens_one_of_many(document, chunk) else ""
    tables = map(sentence_table, document.sentences)
    if chunk.marks:
        tables = map("[{0.label}] {1}".format, origins(document, chunk), tables)
    return heading + "".join(tables)


def _delimited(document: Document, chunk: Chunk, delimiter: str) -> str:
    records = chain.from_iterable(map(records_of, document.sentences, origins(document, chunk)))
    return csv_rows(records, columns_for(chunk.field_names), delimiter)


def _text(document: Document, chunk: Chunk) -> str:
    runs_into_next_file = chunk.files > 1 and chunk.last and chunk.text[-1:] not in "\r\n"
    return document.rewritten + "\n" * runs_into_next_file


def _json(document: Document, chunk: Chunk) -> str:
    places = zip(document.sentences, _json_places(document, chunk), strict=True)
    lines = "".join(_json_line(sentence.to_dict() | place) for sentence, place in places)
    for line_break in _LINE_BREAKS:
        lines = lines.replace(line_break, f"\\u{ord(line_break):04x}")
    return lines


def _json_places(document: Document, chunk: Chunk) -> Iterable[dict[str, object]]:
    if chunk.marks:
        return (
            {"start": at.start, "file": at.file, at.unit: at.number, "fields": at.fields}
            for at in origins(document, chunk)
        )
    file = {"file": chunk.name} if chunk.files > 1 else {}
    if chunk.is_conllu:  # each of its sentences is a text to itself
        return [{"start": 0, **file}] * len(document.sentences)
    return ({"start": chunk.start + sentence.start, **file} for sentence in document.sentences)


def _json_line(value: object) -> str:
    try:
        return orjson.dumps(value, option=orjson.OPT_APPEND_NEWLINE).decode()
    except orjson.JSONEncodeError:  # it refuses lone surrogates
        return json.dumps(value, ensure_ascii=False, separators=(",", ":")) + "\n"


def _conllu(document: Document, chunk: Chunk) -> str:
    if chunk.is_conllu:  # it keeps its own ids and comments
        return document.to_conllu()
    is_named = chunk.files > 1 or chunk.marks
    opens = is_named and chunk.start == 0 and document.sentences
    heading = f"# newdoc id = {'_'.join(chunk.name.split())}\n" if opens else ""
    return heading + conllu_of(document, chunk)


def _renumber_conllu(body: str, before: int) -> str:
    return _SENT_ID.sub(lambda found: f"# sent_id = {before + int(found[1])}", body)


def _html(document: Document, chunk: Chunk) -> str:
    heading = heading_html(chunk.name) if _opens_one_of_many(document, chunk) else ""
    pictures = map(sentence_html, document.sentences)
    if chunk.marks:
        pictures = map("<p>{0.label}</p>\n{1}".format, origins(document, chunk), pictures)
    return heading + "".join(pictures)


def _opens_one_of_many(document: Document, chunk: Chunk) -> bool:
    return chunk.files > 1 and chunk.start == 0 and bool(document.sentences)


_TABLE = rb"(==> .* <==\n)?.*\n  (phrase +sense +relation |\(no prepositions\))"
_JSON = rb'\{"text":".*","start":\d+,"rewritten":'
_CONLLU = rb"(# newdoc id = .*\n)?(# newpar\n)?# sent_id = 1\n(?s:.*)\tFunction="
_DELIMITED = rb"(\xef\xbb\xbf)?" + "[,\t]".join(columns_for([])[:8]).encode()
_TURTLE = rb"(@prefix .*\n)+<" + re.escape(TEXT.encode())
_HTML = rb"<!DOCTYPE html>\n(<.*\n)+<title>despre_kg</title>"

WRITERS: dict[str, Writer] = {
    "table": Writer(_table, signature=_TABLE),
    "text": Writer(_text),
    "json": Writer(_json, ".jsonl", signature=_JSON),
    "csv": Writer(partial(_delimited, delimiter=","), ".csv", signature=_DELIMITED, delimiter=","),
    "tsv": Writer(
        partial(_delimited, delimiter="\t"), ".tsv", signature=_DELIMITED, delimiter="\t"
    ),
    "conllu": Writer(_conllu, ".conllu", renumber=_renumber_conllu, signature=_CONLLU),
    "turtle": Writer(turtle_chunk, ".ttl", signature=_TURTLE),
    "html": Writer(_html, ".html", header=PAGE_OPENING, signature=_HTML),
}

"""The output formats of `analyze`."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from despre_kg.document import Document
from despre_kg.drawing.html import PAGE_OPENING, heading_html, sentence_html
from despre_kg.formats.chunk import Chunk
from despre_kg.formats.conllu import conllu_sentence
from despre_kg.formats.table import sentence_table
from despre_kg.formats.turtle import turtle_chunk

# Python's splitlines() and many editors break lines at these, and json.dumps lets them through.
_LINE_BREAKS = re.compile("[\x85\u2028\u2029]")
_SENT_ID = re.compile(r"(?<=^# sent_id = )[0-9]+$", re.MULTILINE)


@dataclass(frozen=True)
class Writer:
    """An output format: a header, the body of each chunk, and a footer.

    `body` runs in a worker, which sees one chunk: the document's offsets count from the chunk's
    start, and its sentences from 1. `renumber` then gets that body, in order, with the number of
    sentences before it.
    """

    body: Callable[[Document, Chunk], str]
    header: Callable[[], str] = str
    footer: Callable[[], str] = str
    renumber: Callable[[str, int], str] = lambda body, before: body


def _table(document: Document, chunk: Chunk) -> str:
    heading = f"==> {chunk.name} <==\n" if _opens_one_of_many(document, chunk) else ""
    return heading + "".join(map(sentence_table, document.sentences))


def _text(document: Document, chunk: Chunk) -> str:
    return document.rewritten


def _json(document: Document, chunk: Chunk, running_text: bool = True) -> str:
    file = {"file": chunk.name} if chunk.files > 1 else {}
    lines = "".join(
        json.dumps(
            s.to_dict() | {"start": chunk.start + s.start if running_text else 0} | file,
            ensure_ascii=False,
        )
        + "\n"
        for s in document.sentences
    )
    return _LINE_BREAKS.sub(lambda found: f"\\u{ord(found[0]):04x}", lines)


def _conllu(document: Document, chunk: Chunk) -> str:
    name = "_".join(chunk.name.split())
    heading = f"# newdoc id = {name}\n" if _opens_one_of_many(document, chunk) else ""
    return heading + "".join(conllu_sentence(s, n) for n, s in enumerate(document.sentences, 1))


def _renumber_conllu(body: str, before: int) -> str:
    return _SENT_ID.sub(lambda found: str(before + int(found[0])), body)


def _html(document: Document, chunk: Chunk) -> str:
    heading = heading_html(chunk.name) if _opens_one_of_many(document, chunk) else ""
    return heading + "".join(map(sentence_html, document.sentences))


def _opens_one_of_many(document: Document, chunk: Chunk) -> bool:
    return chunk.files > 1 and chunk.start == 0 and bool(document.sentences)


WRITERS: dict[str, Writer] = {
    "table": Writer(_table),
    "text": Writer(_text),
    "json": Writer(_json),
    "conllu": Writer(_conllu, renumber=_renumber_conllu),
    "turtle": Writer(turtle_chunk),
    "html": Writer(_html, header=lambda: PAGE_OPENING),
}
# CoNLL-U input keeps its own ids and comments, and each of its sentences is a text to itself.
WRITERS_FOR_CONLLU = WRITERS | {
    "conllu": Writer(lambda document, chunk: document.to_conllu()),
    "json": Writer(partial(_json, running_text=False)),
}

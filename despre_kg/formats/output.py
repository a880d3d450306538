"""The output formats of `analyze`."""

import json
from collections.abc import Callable

from despre_kg.document import Document
from despre_kg.formats.conllu import conllu_sentence
from despre_kg.formats.table import sentence_table


def _table(document: Document, first: int) -> str:
    return "".join(map(sentence_table, document.sentences))


def _text(document: Document, first: int) -> str:
    return document.rewritten


def _json(document: Document, first: int) -> str:
    return "".join(json.dumps(s.to_dict(), ensure_ascii=False) + "\n" for s in document.sentences)


def _conllu(document: Document, first: int) -> str:
    return "".join(conllu_sentence(s, number) for number, s in enumerate(document.sentences, first))


# Each takes a document and the number of its first sentence in the whole output.
WRITERS: dict[str, Callable[[Document, int], str]] = {
    "table": _table,
    "text": _text,
    "json": _json,
    "conllu": _conllu,
}

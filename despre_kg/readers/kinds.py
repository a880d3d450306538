"""Tells a file's kind by its name and its content, and finds its reader."""

import logging
import re
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:  # the commands' options need only the table
    from despre_kg.readers.opened import OpenFile, Records

logger = logging.getLogger(__name__)


class Kind(NamedTuple):
    """A kind of file: what its records are called, and the module whose `read` gives them."""

    unit: str
    reader: str | None
    suffixes: str


KINDS = {
    "text": Kind("line", None, ""),
    "conllu": Kind("line", None, "conllu conllup cupt"),
    "csv": Kind("row", "delimited", "csv"),
    "tsv": Kind("row", "delimited", "tsv tab"),
    "xlsx": Kind("row", "workbook", "xlsx xlsm"),
    "jsonl": Kind("row", "json_lines", "jsonl ndjson json"),
    "html": Kind("paragraph", "hypertext", "html htm xhtml"),
    "xml": Kind("paragraph", "xml_text", "xml tei"),
    "markdown": Kind("paragraph", "markdown", "md markdown"),
    "srt": Kind("cue", "subtitles", "srt"),
    "vtt": Kind("cue", "subtitles", "vtt"),
    "docx": Kind("paragraph", "word_document", "docx"),
    "pdf": Kind("page", "pdf", "pdf"),
}
PACKED = {
    "pdf": rb"\s*%PDF-",
    "docx": rb"PK\x03\x04.*word/(?:document|_rels|styles|theme|settings|numbering|fontTable)",
    "xlsx": rb"PK\x03\x04.*xl/(?:workbook|worksheets|_rels|styles|theme|sharedStrings)",
}
_WEAK_SIGNS = {"pdf": rb".{0,1024}%PDF-", "docx": rb"PK\x03\x04", "xlsx": rb"PK\x03\x04"}
_BY_SUFFIX = {suffix: name for name, kind in KINDS.items() for suffix in kind.suffixes.split()}
_OPENINGS = {
    "html": r"(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)*+(?i:<!doctype\s+html|<html[\s>])",
    "xml": r"<\?xml\s|<(?:TEI|teiCorpus)[\s>]",
    "vtt": r"WEBVTT\b",
    "srt": r"\d+[ \t]*[\r\n]+\d+:\d\d:\d\d[,.]\d+ *-->",
    "jsonl": r'(?:\[\s*)?\{\s*"[^"\n]*"\s*:',
    "conllu": r"#\s*global\.columns\s*=|(?:#[^\r\n]*+\s*+)*+"
    r"1(?:-\d+)?(?:\t[^\t\r\n]+){5}\t(?:\d+|_)\t[^\t\r\n]+\t(?:_|\d[^\t\r\n]*:[^\t\r\n]+)\t",
}


def kind_of(file: "OpenFile") -> str:
    """Return the name of a file's kind."""
    if file.options.format:
        return file.options.format
    suffix = re.search(r"\.(\w+)(?:\.(?:gz|xz|bz2))?$", file.name.lower())
    named = _BY_SUFFIX.get(suffix[1]) if suffix else None
    found = _packed_kind(file, named) or _marked_kind(file)
    if named and named not in PACKED and found not in PACKED:
        return "html" if (named, found) == ("xml", "html") else named
    found = found or _table_kind(file)
    if found and found not in PACKED and suffix and suffix[1] == "txt":
        logger.info("%s: read as %s; --input-format text overrides this", file.name, found)
    return found or "text"


def read_records(file: "OpenFile", kind: str) -> "Records":
    """Yield the records of a file of a kind that has them."""
    return import_module(f"{__package__}.{KINDS[kind].reader}").read(file)


def _packed_kind(file: "OpenFile", named: str | None) -> str | None:
    """A weaker sign will do where the name agrees."""
    signs = [*PACKED.items(), *(pair for pair in _WEAK_SIGNS.items() if pair[0] == named)]
    return next((kind for kind, sign in signs if re.match(sign, file.head, re.DOTALL)), None)


def _marked_kind(file: "OpenFile") -> str | None:
    opening = file.opening.lstrip()
    return next((kind for kind, sign in _OPENINGS.items() if re.match(sign, opening, re.S)), None)


def _table_kind(file: "OpenFile") -> str | None:
    """Prose has commas too, so only a header that names the text's column shows a table."""
    from despre_kg.readers.delimited import has_named_header

    return "csv" if has_named_header(file) else None

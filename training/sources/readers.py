"""Each reader yields the paragraphs of one kind of file, less its markup."""

import csv
import html
import io
import json
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from xml.etree.ElementTree import Element, parse

from markdown_it import MarkdownIt
from mdit_py_plugins.front_matter import front_matter_plugin

_TEI = "{http://www.tei-c.org/ns/1.0}"
_NOT_SPOKEN = {_TEI + name for name in ("note", "desc", "gap", "vocal", "kinesic", "incident")}
_OLD_SPELLINGS = str.maketrans("áéóúÁÉÓÚ", "aeouAEOU")
_MARKDOWN = MarkdownIt("commonmark").enable("table").disable("code").use(front_matter_plugin)
_RST = re.compile(r":\w+:(?=`)|[*`]+")
_HARMLESS = ("EDAD_SUJETO_ASISTENCIA", "SEXO_SUJETO_ASISTENCIA", "FAMILIARES_SUJETO_ASISTENCIA")


def _text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        return path.read_text(encoding="cp1252", errors="replace")


def lines(path: Path) -> list[str]:
    """A paragraph on each line."""
    return _text(path).split("\n")


def second_column(path: Path) -> Iterator[str]:
    """Pairs of sentences, set apart by a tab."""
    return (line.split("\t")[1] for line in lines(path) if "\t" in line)


def tei(path: Path) -> Iterator[str]:
    """Speeches and paragraphs, without the transcribers' and editors' notes."""

    def spoken(element: Element) -> str:
        inner = (("" if e.tag in _NOT_SPOKEN else spoken(e)) + (e.tail or "") for e in element)
        return (element.text or "") + "".join(inner)

    for body in parse(path).iter(_TEI + "body"):
        yield from (spoken(e) for e in body.iter() if e.tag in (_TEI + "seg", _TEI + "p"))


def old_tei(path: Path) -> Iterator[str]:
    """The same, with the words *á*, *é*, *ó* and *ú* spelt as today."""
    for paragraph in tei(path):
        yield re.sub(r"(?i)\b[áéóú]\b", lambda word: word[0].translate(_OLD_SPELLINGS), paragraph)


def marked_up(path: Path) -> Iterator[str]:
    """Markdown, AsciiDoc or wrapped text, without code, headings and tables."""
    for before, token in pairwise(_MARKDOWN.parse(_text(path))):
        if before.type == "paragraph_open" and not token.content.startswith("="):
            parts = (
                part for part in token.children or () if part.type not in ("html_inline", "image")
            )
            yield "".join(" " if part.type.endswith("break") else part.content for part in parts)


def gettext(path: Path) -> Iterator[str]:
    """Translations that are not marked fuzzy."""
    for entry in _text(path).split("\n\n")[1:]:  # the first is the file's header
        if not re.search(r"^#,.*fuzzy", entry, re.MULTILINE):
            parts = re.findall(r'^ ?"(.*)"$', entry.partition("\nmsgstr")[2], re.MULTILINE)
            yield _RST.sub(
                "", re.sub(r"\\(.)", lambda e: " " if e[1] in "nt" else e[1], "".join(parts))
            )


def squad(path: Path) -> Iterator[str]:
    """The passages that questions are asked about."""
    for article in json.loads(_text(path))["data"]:
        yield from (paragraph["context"] for paragraph in article["paragraphs"])


def clinical(path: Path) -> Iterator[str]:
    """Cases, less each sentence with an identifier marked in the .ann file beside them."""
    marks = re.findall(r"^T\d+\t(\w+) (\d+)", _text(path.with_suffix(".ann")), re.MULTILINE)
    places = [int(start) for kind, start in marks if kind not in _HARMLESS]
    text = path.read_bytes().decode()  # the marks count every character
    for line in re.finditer(r"[^\r\n]+", text):
        sentences = re.compile(r".+?(?:\. |$)").finditer(text, *line.span())
        yield "".join(s[0] for s in sentences if not any(s.start() <= p < s.end() for p in places))


def reviews(path: Path) -> Iterator[str]:
    """The body of a review. It is found by a pattern, so the XML need not be well formed."""
    for body in re.findall(r"<body>(.*?)</body>", _text(path), re.DOTALL):
        yield from html.unescape(body).split("\n")


def records(path: Path) -> Iterator[str]:
    """Every text in a table or in JSON lines. Ids and dates are too short to be kept."""
    if path.suffix == ".csv":
        delimiter = max(",;\t", key=lines(path)[0].count)
        rows = [*csv.reader(io.StringIO(_text(path)), delimiter=delimiter)][1:]
    else:
        rows = [[*json.loads(line).values()] for line in lines(path) if line.strip()]
    return (cell for row in rows for cell in row if isinstance(cell, str))


READERS: dict[str, Callable[[Path], Iterable[str]]] = {
    reader.__name__: reader
    for reader in (
        lines,
        second_column,
        tei,
        old_tei,
        marked_up,
        gettext,
        squad,
        clinical,
        reviews,
        records,
    )
}

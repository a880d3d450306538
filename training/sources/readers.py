"""Each reader yields the paragraphs of one kind of file, less its markup."""

import html
import json
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError, parse

from markdown_it import MarkdownIt
from mdit_py_plugins.front_matter import front_matter_plugin

_TEI = "{http://www.tei-c.org/ns/1.0}"
_NOT_SPOKEN = {_TEI + name for name in ("note", "desc", "gap", "vocal", "kinesic", "incident")}
_OLD_SPELLINGS = str.maketrans("áéóúÁÉÓÚ", "aeouAEOU")
_MARKDOWN = MarkdownIt("commonmark").enable("table").disable("code").use(front_matter_plugin)
_EMPHASIS = re.compile(r"(?<![\w*])(\*\*?)(\w[^*`]*)\1")
_ITEM = re.compile(  # what numbers or names a provision: "Artículo 3º.-", "(Objeto).-", "b)", "2."
    r"(?:(?i:art[ií]culo|art\.) \d+ ?[º°]?(?: bis)? ?[.:—–-]+(?: [—–-])?"
    r"|\([^()]{1,90}\) ?\.?-|(?:[A-Za-zñ]|[IVXivx]{2,3}|\d+[º°]?)[.)]-?(?= )|[-—–.]+(?= )) ?"
)
_DISH = re.compile(r"^[^a-zà-ÿ]+\.--")
_GLUED = re.compile(r'(?:(?<=[a-zà-ÿ)"][.!?])|(?<=\.\.\.))(?=[A-ZÁÉÍÓÚ¿¡])')
_HARMLESS = ("EDAD_SUJETO_ASISTENCIA", "SEXO_SUJETO_ASISTENCIA", "FAMILIARES_SUJETO_ASISTENCIA")


def _text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        return path.read_text(encoding="cp1252", errors="replace")


def _blocks(text: str) -> Iterator[str]:
    return (" ".join(block.split()) for block in re.split(r"\n\s*\n", text))


def _unnumbered(provision: str) -> str:
    while number := _ITEM.match(provision):
        provision = provision[number.end() :]
    return provision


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
    """Markdown, without headings, tables and blocks of code. Code in a line keeps its backticks."""
    shown = {"softbreak": " ", "hardbreak": " ", "code_inline": "`{}`", "text": "{}"}
    for before, token in pairwise(_MARKDOWN.parse(_text(path))):
        if before.type == "paragraph_open":
            yield "".join(shown.get(p.type, "").format(p.content) for p in token.children or ())


def laws(path: Path) -> Iterator[str]:
    """Legalize's Markdown. A list that follows its paragraph without a blank line stays in it."""
    body = re.sub(r"(?s)\A---\n.*?\n---\n", "", _text(path))
    for block in _blocks(body.replace("(*)", "").replace("**", "")):  # (*) points to a note
        if not block.startswith("#"):
            yield _unnumbered(block)


def numbered_lines(path: Path) -> Iterator[str]:
    """A provision on each line."""
    return map(_unnumbered, lines(path))


def cookbook(path: Path) -> Iterator[str]:
    """Wrapped paragraphs, less the name of the dish that opens one."""
    return (_DISH.sub("", block) for block in _blocks(_text(path)))


def gettext(path: Path) -> Iterator[str]:
    """Translations that are not marked fuzzy. Code and references keep their markup."""
    for entry in _text(path).split("\n\n")[1:]:  # the first is the file's header
        if not re.search(r"^#,.*fuzzy", entry, re.MULTILINE):
            parts = re.findall(r'^ ?"(.*)"$', entry.partition("\nmsgstr")[2], re.MULTILINE)
            text = re.sub(r"\\(.)", lambda e: " " if e[1] in "nt" else e[1], "".join(parts))
            yield _EMPHASIS.sub(r"\2", text)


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
        safe = (s[0] for s in sentences if not any(s.start() <= p < s.end() for p in places))
        yield "".join(safe).removeprefix("Informe clínico del paciente:")


def reviews(path: Path) -> Iterator[str]:
    """The body of a review, in ill-formed XML. A paragraph ends at a stop with no space after."""
    for body in re.findall(r"<body>(.*?)</body>", _text(path), re.DOTALL):
        yield from _GLUED.split(html.unescape(body))


def comments(path: Path) -> Iterator[str]:
    """The comments among JSON lines, oldest first."""
    records = (json.loads(line) for line in lines(path) if line.strip())
    numbered = [(int(r["comment_id"]), r["text"]) for r in records if "comment_id" in r]
    return (text for _, text in sorted(numbered))


_READERS = (lines, second_column, tei, old_tei, marked_up, laws, numbered_lines, cookbook, gettext)
READERS: dict[str, Callable[[Path], Iterable[str]]] = {
    reader.__name__: reader for reader in (*_READERS, squad, clinical, reviews, comments)
}


def paragraphs_of(path: Path, reader: str) -> list[str]:
    """Return a file's paragraphs, with single spaces. Raise `ValueError` if it is ill-formed."""
    try:
        return [" ".join(text.replace("\ufeff", "").split()) for text in READERS[reader](path)]
    except (OSError, ValueError, LookupError, TypeError, ParseError) as error:
        raise ValueError(f"{path}: `{reader}` cannot read it: {error!r}") from None

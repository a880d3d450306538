"""Reads the text of XML, and of TEI as an editor means it to be read. Nothing is fetched."""

import re
from dataclasses import dataclass
from html.entities import html5
from xml.parsers import expat

from despre_kg.errors import InputError
from despre_kg.readers.opened import OpenFile, Records
from despre_kg.readers.passages import Passages

_PARAGRAPHS = frozenset("p para ab head item li cell speaker lg dateline salute signed".split())
_RUNNING = _PARAGRAPHS | {"l", "s"}  # all that is in these is running text
_NOTES = frozenset({"note", "footnote", "stage", "figure"})
_UNREAD = frozenset("teiHeader facsimile standOff fw del rdg gap figDesc script style".split())
_UNREAD_IN_TEI = frozenset("desc index interpGrp linkGrp spanGrp".split())
_UNCHOSEN = frozenset({"sic", "orig", "abbr"})  # in a <choice>
_BREAKS = frozenset({"lb", "pb", "cb", "br"})
_TOKENS = frozenset({"w", "pc", "c"})
_ENCODING = re.compile(r"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)""")
_DEEPEST = 1_000


def read(file: OpenFile) -> Records:
    """Yield a record for each paragraph, or for each element that holds text of its own."""
    declared = _ENCODING.match(file.opening)
    passages, parser = Passages(file), expat.ParserCreate("utf-8")
    walker = _Walker(passages, parser, file.name)
    has_begun = False
    try:
        for piece in file.pieces(declared and declared[1]):
            piece = piece if has_begun else piece.lstrip()
            has_begun |= bool(piece)
            parser.Parse(piece.encode("utf-8", "replace"))
            yield from passages.finished()
        parser.Parse(b"", has_begun)
    except expat.ExpatError as error:
        raise walker.refusal(
            f"broken XML: {expat.ErrorString(error.code)}; --input-format html is more lenient"
        ) from None
    passages.end_paragraph()
    yield from passages.finished()


@dataclass
class _Element:
    name: str
    is_running: bool  # it has text of its own, so its children are parts of that text
    keeps_lines: bool


class _Walker:
    def __init__(self, passages: Passages, parser: expat.XMLParserType, name: str) -> None:
        self._passages, self._parser, self._name = passages, parser, name
        self._open = [_Element("", is_running=False, keeps_lines=True)]
        self._unread, self._is_tei = 0, False
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._data
        parser.SkippedEntityHandler = self._undeclared
        parser.ExternalEntityRefHandler = self._external
        parser.UseForeignDTD(True)  # so that &aacute; is left to us, and is not an error

    def refusal(self, cause: str) -> InputError:
        return InputError(f"{self._name}:{self._parser.CurrentLineNumber}: {cause}")

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name, parent = tag.rpartition(":")[2], self._open[-1]
        self._is_tei |= name.startswith(("TEI", "teiCorpus"))
        if len(self._open) + self._unread > _DEEPEST:
            raise self.refusal(f"is nested more than {_DEEPEST:,} levels deep")
        if self._unread or self._is_unread(name, parent):
            self._unread += 1
            return
        if name in _NOTES:
            self._passages.open_note()
        elif name in _BREAKS and attributes.get("break") == "no":
            self._passages.join_word()
        elif name in _BREAKS:
            self._break(is_seen=name == "br")
        elif name in _PARAGRAPHS or not (parent.is_running or name in _TOKENS):
            self._passages.end_paragraph()
        elif name in ("l", "s"):
            self._passages.break_line()
        elif name == "w" and "".join(self._passages.parts[-1:])[-1:].isalnum():
            self._passages.add(" " * (parent.name != "w"))
        is_running = name in _RUNNING or (parent.is_running and name not in _NOTES)
        self._open.append(_Element(name, is_running, parent.keeps_lines and name not in _RUNNING))

    def _is_unread(self, name: str, parent: _Element) -> bool:
        return (
            name in _UNREAD
            or (self._is_tei and name in _UNREAD_IN_TEI)
            or (parent.name == "choice" and name in _UNCHOSEN)
        )

    def _break(self, is_seen: bool) -> None:
        """A printed line's end is a space; after a hyphen, the tokeniser judges it."""
        if is_seen or re.search(r"\w-\s*$", "".join(self._passages.parts[-2:])[-80:]):
            self._passages.break_line()
        else:
            self._passages.add(" ")

    def _end(self, tag: str) -> None:
        if self._unread:
            self._unread -= 1
        elif (name := self._open.pop().name) in _NOTES:
            self._passages.close_note()
        elif name in _PARAGRAPHS:
            self._passages.end_paragraph()

    def _data(self, text: str) -> None:
        element, is_blank = self._open[-1], text.isspace()
        if not self._unread and not (is_blank and element.name in ("choice", "app", "subst")):
            element.is_running |= not is_blank
            self._passages.add(text, keep_lines=element.keeps_lines)

    def _undeclared(self, name: str, is_parameter: bool) -> None:
        if not is_parameter and not self._unread:
            if f"{name};" not in html5:
                raise self.refusal(f"&{name}; is not declared here, and no DTD is fetched")
            self._data(html5[f"{name};"])

    def _external(self, context: str | None, base: object, system: str | None, _: object) -> int:
        if context is not None:  # else it is the DTD, which is passed over
            raise self.refusal(f"includes {system}, and nothing is fetched; write its text out")
        return 1

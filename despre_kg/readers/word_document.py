"""Reads a Word document, with its tracked changes accepted."""

from collections.abc import Iterator
from typing import Any

import docx
from docx.oxml import parse_xml
from docx.oxml.ns import qn

from despre_kg.readers.opened import OpenFile, Record, Records

_PARAGRAPH, _TEXT = qn("w:p"), qn("w:t")
_SIGNS = {
    qn("w:tab"): "\t",
    qn("w:ptab"): "\t",
    qn("w:br"): "\n",
    qn("w:cr"): "\n",
    qn("w:noBreakHyphen"): "-",
}
# A text box is stored twice: once more for older programs.
_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"
_UNREAD = {qn("w:del"), qn("w:moveFrom"), qn("w:pPr"), _FALLBACK}


def read(file: OpenFile) -> Records:
    """Yield a record for each paragraph: those of the body, its tables and boxes, then notes."""
    with file.read_as("a Word document"):
        document = docx.Document(file.archive())
        notes = [
            parse_xml(link.target_part.blob)
            for kind in ("/footnotes", "/endnotes")
            for link in document.part.rels.values()
            if link.reltype.endswith(kind) and not link.is_external
        ]
        texts = (text for root in (document.element, *notes) for text in _paragraphs(root, []))
        for number, text in enumerate(filter(str.strip, texts), 1):
            yield Record(text, number)


def _paragraphs(element: Any, parts: list[str]) -> Iterator[str]:
    """Add the text under an element to the open paragraph's, and yield the paragraphs under it.

    The library's own `text` leaves out insertions, content controls and fields.
    """
    for child in element:
        if child.tag == _PARAGRAPH:
            own: list[str] = []
            boxed = list(_paragraphs(child, own))
            yield from ("".join(own), *boxed)
        elif child.tag == _TEXT:
            parts.append(child.text or "")
        elif child.tag in _SIGNS:
            parts.append(_SIGNS[child.tag])
        elif child.tag not in _UNREAD:
            yield from _paragraphs(child, parts)

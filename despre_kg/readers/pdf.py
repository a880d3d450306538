"""Reads the text layer of a PDF, without page numbers and running heads."""

import logging
import re
import unicodedata
from collections import Counter
from itertools import chain

import pypdf

from despre_kg.errors import InputError
from despre_kg.readers.opened import OpenFile, Record, Records

logger = logging.getLogger(__name__)

_PAGE_NUMBER = re.compile(r"(?i)\W*(?:p[aá]g(?:ina|e|\.)?\s*)?\d{1,4}(?:\s*(?:de|/|of)\s*\d+)?\W*")
_LIGATURE = re.compile("[\ufb00-\ufb06]")
_LOOSE_ACCENT = re.compile("([´˜¨]) ?([aeiouıAEIOUnN])")  # as older TeX sets them
_ACCENTS = {"´": "\u0301", "˜": "\u0303", "¨": "\u0308"}
_MARGIN_LINES = 2
_REPEATS, _NEARBY = 3, 4  # a running head is in the margins so often, within so many pages


def read(file: OpenFile) -> Records:
    """Yield a record for each page. A sentence may run on to the next."""
    pages = _pages(file)
    blank = [number for number, lines in enumerate(pages, 1) if not lines]
    if len(blank) == len(pages):
        raise InputError(
            f"{file.name}: this PDF has no text layer, as with a scan; "
            "put it through OCR first, with a tool such as ocrmypdf"
        )
    if blank:
        logger.warning(
            "%s: pages with no text, perhaps scanned: %d of %d, from page %d",
            *(file.name, len(blank), len(pages), blank[0]),
        )
    margins = [set(map(_shape, lines[:_MARGIN_LINES] + lines[-_MARGIN_LINES:])) for lines in pages]
    enough = max(min(_REPEATS, len(pages)), 2)
    for at, lines in enumerate(pages):
        nearby = Counter(chain.from_iterable(margins[max(at - _NEARBY, 0) : at + _NEARBY + 1]))
        for edge in (0, -1) * _MARGIN_LINES:
            if len(lines) > 1 and not lines[edge].endswith((".", "?", "!")):
                is_running_head = nearby[_shape(lines[edge])] >= enough
                if is_running_head or _PAGE_NUMBER.fullmatch(lines[edge]):
                    del lines[edge]
        yield Record("\n".join(lines), at + 1, end="\n")


def _pages(file: OpenFile) -> list[list[str]]:
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)  # it tells of each flaw that it mends
    pages, size = [], 0
    with file.read_as("a PDF file"):
        reader = pypdf.PdfReader(file.content())
        if reader.is_encrypted and not reader.decrypt(""):
            raise InputError(f"{file.name}: this PDF needs a password; save a copy without one")
        for page in reader.pages:
            text = _mended(page.extract_text())
            file.check_size(size := size + len(text), "the text")
            pages.append([" ".join(line.split()) for line in text.splitlines() if line.strip()])
    return pages


def _mended(text: str) -> str:
    def composed(found: re.Match[str]) -> str:
        return unicodedata.normalize("NFC", found[2].replace("ı", "i") + _ACCENTS[found[1]])

    text = _LIGATURE.sub(lambda found: unicodedata.normalize("NFKC", found[0]), text)
    return _LOOSE_ACCENT.sub(composed, text)


def _shape(line: str) -> str:
    return re.sub(r"\d+", "0", line)

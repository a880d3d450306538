"""Reads the text layer of a PDF, without page numbers and running heads."""

import logging
import re
import unicodedata
from collections import Counter

import pypdf

from despre_kg.errors import InputError
from despre_kg.readers.opened import OpenFile, Record, Records

logger = logging.getLogger(__name__)

_PAGE_NUMBER = re.compile(r"(?i)\W*(?:p[aá]g(?:ina|e|\.)?\s*)?\d{1,4}(?:\s*(?:de|/|of)\s*\d+)?\W*")
_LIGATURE = re.compile("[\ufb00-\ufb06]")
_LOOSE_ACCENT = re.compile("([´˜¨]) ?([aeiouıAEIOUnN])")  # as older TeX sets them
_ACCENTS = {"´": "\u0301", "˜": "\u0303", "¨": "\u0308"}
_MARGIN_LINES = 2
_REPEATS = 3  # of a line in the margins, for it to be a running head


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
    repeats = Counter(shape for lines in pages for shape in set(map(_shape, _margins(lines))))
    enough = max(min(_REPEATS, len(pages)), 2)

    def is_furniture(line: str) -> bool:
        is_head = repeats[_shape(line)] >= enough and not line.endswith((".", "?", "!"))
        return is_head or bool(_PAGE_NUMBER.fullmatch(line) and not line.endswith("."))

    for number, lines in enumerate(pages, 1):
        for edge in (0, -1) * _MARGIN_LINES:
            if len(lines) > 1 and is_furniture(lines[edge]):
                del lines[edge]
        yield Record("\n".join(lines), number, end="\n")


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


def _margins(lines: list[str]) -> list[str]:
    return lines[:_MARGIN_LINES] + lines[-_MARGIN_LINES:]


def _shape(line: str) -> str:
    return re.sub(r"^\d+|\d+$", "0", line)

"""Reads the text that a browser would show of an HTML page."""

import re
from collections.abc import Iterable, Mapping

from lxml import etree

from despre_kg.readers.opened import OpenFile, Records
from despre_kg.readers.passages import Passages

_BLOCKS = frozenset(
    "address article aside blockquote body button caption center dd details dialog div dl dt "
    "fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr legend li main menu nav "
    "ol option p pre section summary table td th tr ul".split()
)
_UNSEEN = frozenset(
    "title script style template noscript iframe noframes svg math rt rp textarea".split()
)
_HIDING = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_CHARSET = re.compile(r"""<(?:meta[^>]*charset|\?xml[^>]*encoding)\s*=\s*["']?([\w.:-]+)""", re.I)
_NOTE_CALL = re.compile(r"\s*(?:\[[^\]]{1,12}\]|[↑↩^¶#][\ufe0e\ufe0f]?)\s*")
_NOTE_NUMBER = re.compile(r"\s*\(?[\d*†]{1,4}\)?\s*")


def read(file: OpenFile) -> Records:
    """Yield a record for each paragraph, heading, list item or cell."""
    declared = _CHARSET.search(file.opening)
    return html_paragraphs(file.pieces(declared and declared[1]), file)


def html_paragraphs(pieces: Iterable[str], file: OpenFile) -> Records:
    """Yield the paragraphs of some HTML that was read or made from a file."""
    passages = Passages(file)
    parser = etree.HTMLParser(target=_Page(passages), encoding="utf-8", huge_tree=True)
    with file.read_as("HTML"):
        parser.feed(b" ")  # it refuses to close on nothing
        for piece in pieces:
            parser.feed(piece.replace("\x00", "").encode("utf-8", "replace"))
            yield from passages.finished()
        parser.close()
    yield from passages.finished()


class _Page:
    """Takes the parser's events, in which every tag is closed."""

    def __init__(self, passages: Passages) -> None:
        self._passages = passages
        self._open: list[tuple[list[str], int, bool]] = []  # where each began; whether it is a link
        self._unseen = self._preformatted = self._raised = 0
        self._last = ""

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        hidden = "hidden" in attributes or _HIDING.search(attributes.get("style") or "")
        is_code = tag == "code" and self._preformatted
        if self._unseen or tag in _UNSEEN or is_code or (hidden and tag not in ("html", "body")):
            self._unseen += 1
            return
        if tag in _BLOCKS:
            self._passages.end_paragraph()
        elif tag == "br":
            self._passages.break_line()
        self._preformatted += tag == "pre"
        self._raised += tag == "sup"
        parts = self._passages.parts
        self._open.append((parts, len(parts), "#" in (attributes.get("href") or "")))

    def end(self, tag: str) -> None:
        if self._unseen:
            self._unseen -= 1
            return
        parts, first, is_link = self._open.pop()
        if is_link or tag == "sup":  # the call to a footnote would stick to the word before it
            text = "".join(parts[first:])
            is_raised_link = is_link and (self._raised or self._last == "sup")
            if _NOTE_CALL.fullmatch(text) or (is_raised_link and _NOTE_NUMBER.fullmatch(text)):
                del parts[first:]
        self._preformatted -= tag == "pre"
        self._raised -= tag == "sup"
        self._last = tag
        if tag in _BLOCKS:
            self._passages.end_paragraph()

    def data(self, text: str) -> None:
        if not self._unseen:
            self._passages.add(text, keep_lines=bool(self._preformatted))
            self._last = ""

    def close(self) -> None:
        self._passages.end_paragraph()

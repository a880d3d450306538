"""Tells text from other files, and names them."""

import re

from despre_kg.errors import InputError

_SIGNATURES = {
    rb"%PDF-": "a PDF file",
    rb"PK\x03\x04.*word/": "a Word document",
    rb"PK\x03\x04.*xl/": "an Excel workbook",
    rb"PK\x03\x04.*opendocument": "an OpenDocument file",
    rb"PK\x03\x04.*epub\+zip": "an EPUB book",
    rb"PK\x03\x04": "a ZIP archive or a Word document",
    rb"\xd0\xcf\x11\xe0": "a Word or other Office document",
    rb"\{\\rtf": "an RTF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "an image",
    rb"\x28\xb5\x2f\xfd": "a Zstandard archive",
    rb".{257}ustar(?:\x00|  \x00)": "a tar archive",
}
_CONTROL = bytes([*range(0x09), *range(0x0E, 0x1A)])


class NotTextError(InputError):
    """The file is a PDF, an image or the like."""


def refuse_other_files(head: bytes, name: str, may_hold_nul: bool) -> None:
    """Raise NotTextError unless a file opens as text does."""
    kind = next((kind for sign, kind in _SIGNATURES.items() if re.match(sign, head, re.S)), None)
    controls = len(head) - len(head.translate(None, _CONTROL))
    if not kind and not may_hold_nul and controls > 2 + len(head) / 50:
        kind = "a binary file"
    if kind:
        advice = "unpack it first" if kind.endswith("archive") else "save its text as a .txt file"
        if "Office" in kind or "OpenDocument" in kind:
            advice = "save it as .docx or .xlsx, with no password"
        raise NotTextError(f"{name}: this is {kind}, not plain text; {advice}")

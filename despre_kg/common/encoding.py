"""Finds a text's encoding, and decodes it block by block."""

import codecs
import logging
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from despre_kg.common.not_text import refuse_other_files
from despre_kg.errors import InputError

logger = logging.getLogger(__name__)

_MARKS = {  # UTF-32's mark begins like UTF-16's, so it goes first
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
# Python leaves five bytes of Windows-1252 undefined; Latin-1 gives them these meanings.
_WINDOWS = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
_INSIDE_WORD = re.compile(rb"(?<=[A-Za-z])[\x80-\xff](?=[a-z])")
# Read as UTF-8, text in a code page does not give these: Latin letters, dashes, quotes, emoji.
_PLAINLY_UTF8 = re.compile("[\xa0-\xff\u0300-\u030f\u2010-\u20ac\U0001f300-\U0001faff]")
_ASCII = bytes(range(1, 128)) + b"+AOk- \x1b$B \\u00e9"  # with what some codecs take for escapes


def decode(
    blocks: Iterable[bytes],
    name: str,
    encoding: str | None = None,
    advice: str | None = None,
    declared: str | None = None,
) -> Iterator[str]:
    """Yield the text of each block, with no byte-order mark and with line ends as they are.

    An empty block, which marks a pause in the source, gives an empty text. What the bytes show
    beyond doubt counts for more than `encoding`, and that for more than what the file `declared`.
    Messages give `advice` where there is no --encoding to recommend.
    """
    check_encoding(encoding)
    blocks = iter(blocks)
    head, given = next(blocks, b""), encoding
    encoding = _evident_encoding(head, given)
    refuse_other_files(head, name, may_hold_nul=bool(encoding or given))
    if given and encoding and _family(given) != _family(encoding):
        logger.warning("%s: is plainly %s, so it is not read as %s", name, encoding, given)
    decoder = codecs.getincrementaldecoder(encoding)() if encoding else None
    line, opening, held = 1, True, b""
    for block in chain([head], blocks, [None]):
        raw, held = held + (block or b""), b""
        if decoder is None and block and raw[-1] > 127 and raw[:-3].isascii():
            cut = next(at for at, byte in enumerate(raw) if byte > 127)
            raw, held = raw[:cut], raw[cut:]  # perhaps half a character: too little to guess from
        if decoder is None and not raw.isascii():  # up to here, any guess was as good
            encoding = _settled(raw, name, given, declared, advice, final=block is None)
            decoder = codecs.getincrementaldecoder(encoding)() if encoding else _WindowsDecoder()
        try:
            text = decoder.decode(raw, block is None) if decoder else raw.decode("ascii")
        except UnicodeDecodeError as error:
            line += error.object[: error.start].decode(error.encoding, "ignore").count("\n")
            raise InputError(
                f"{name}:{line}: byte 0x{error.object[error.start]:02x} is not {encoding}; "
                + (
                    advice
                    or "mend the file" + ", or name its encoding with --encoding" * (not given)
                )
            ) from None
        except UnicodeError as error:
            raise InputError(f"{name}: not {encoding}: {error}") from None
        if text or block == b"":
            yield text.removeprefix("\ufeff") if opening else text
        line, opening = line + text.count("\n"), opening and not text


class _WindowsDecoder(codecs.IncrementalDecoder):
    def decode(self, input: bytes, final: bool = False) -> str:  # type: ignore[override]
        return input.decode("latin-1").translate(_WINDOWS)


def check_encoding(encoding: str | None) -> None:
    """Raise InputError for a name that is no text encoding's."""
    if encoding is not None and not _is_known(encoding):
        raise InputError(
            f"unknown encoding {encoding!r}; try utf-8, utf-16, cp1252, mac-roman or cp850"
        )


def glimpse(head: bytes, encoding: str | None = None) -> str:
    """Return the opening of a file as text, well enough to tell its kind."""
    try:
        text = codecs.getincrementaldecoder(_evident_encoding(head, encoding) or "utf-8")().decode(
            head
        )
    except UnicodeError:
        text = head.decode(
            encoding if encoding and _extends_ascii(encoding) else "cp1252", "replace"
        )
    return text.removeprefix("\ufeff")


def _is_known(encoding: str) -> bool:
    try:
        return bool("a".encode(encoding))  # refuses the codecs that are not for text, such as zip
    except (LookupError, ValueError):
        return False


def _family(encoding: str) -> str:
    return re.sub("-(?:le|be|sig)$", "", codecs.lookup(encoding).name)


def _extends_ascii(encoding: str) -> bool:
    try:
        return _ASCII.decode(encoding) == _ASCII.decode()
    except UnicodeError:
        return False


def _evident_encoding(head: bytes, given: str | None) -> str | None:
    """Return None where the first byte beyond ASCII has to tell."""
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    family = _family(given) if given else None
    if given and not _extends_ascii(given) and codecs.lookup(given).name != "utf-16":
        is_wide = family in ("utf-16", "utf-32")
        return "utf-8" if is_wide and _is_narrow(head) else given
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) * 0.3, 10 * min(even, odd), 1):  # Latin letters in UTF-16
        return "utf-16-be" if even > odd else "utf-16-le"
    if family == "utf-16":  # that name leaves the order open
        return "utf-8" if _is_narrow(head) else "utf-16-le"
    return "utf-8" if family == "utf-8" else None


def _is_narrow(head: bytes) -> bool:
    """In UTF-16 or UTF-32, each space has a zero byte."""
    return b" " in head and b"\x00" not in head


def _settled(
    raw: bytes, name: str, given: str | None, declared: str | None, advice: str | None, final: bool
) -> str | None:
    """Return the encoding of the first block that is not ASCII; None for Windows-1252."""
    if declared and not (_is_known(declared) and _extends_ascii(declared)):
        declared = None
    if not (named := given or declared) or _family(named) == "utf-8":
        return _guess(raw, name, advice, final)
    text, sound, broken = _as_utf8(raw, final)
    if sound > broken and _PLAINLY_UTF8.search(text):
        if not (given and broken):
            logger.warning("%s: is plainly utf-8, so it is not read as %s", name, named)
            return "utf-8"
        logger.warning("%s: is mostly utf-8, whose accents %s garbles; mend the file", name, given)
    # Those who declare Latin-1 write the quotes of Windows-1252, and browsers read it so.
    return None if not given and _family(named) in ("iso8859-1", "cp1252", "ascii") else named


def _as_utf8(raw: bytes, final: bool) -> tuple[str, int, int]:
    """Return the text, and how many of its characters beyond ASCII are sound and broken."""
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(raw, final)
    broken = text.count("\ufffd") - raw.count("\ufffd".encode())
    return text, len(text) - len(text.encode("ascii", "ignore")) - broken, broken


def _guess(raw: bytes, name: str, advice: str | None, final: bool) -> str | None:
    """Return utf-8, or None for Windows-1252, which takes in Latin-1."""
    _, sound, broken = _as_utf8(raw, final)
    if sound >= broken:
        return "utf-8"
    letters = bytes({found[0] for found in _INSIDE_WORD.findall(raw)})
    spanish = {
        page: len(set(letters.decode(page, "ignore")) & set("áéíóúñ"))
        for page in ("cp1252", "mac-roman", "cp850")
    }
    likeliest = max(spanish, key=spanish.__getitem__)
    if not spanish["cp1252"] and spanish[likeliest] > 1:
        advice = advice or f"try --encoding {likeliest}"
        raise InputError(f"{name}: neither UTF-8 nor Windows-1252; {advice}")
    advice = advice or "--encoding overrides this"
    logger.info("%s: not UTF-8, so read as Windows-1252; %s", name, advice)
    return None

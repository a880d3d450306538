"""Reads users' text files."""

import gzip
import lzma
import sys
from pathlib import Path

from despre_kg.errors import InputError


def read_text(path: Path | None) -> str:
    """Return the text of a file, or of standard input for None."""
    name = path or "standard input"
    try:
        raw = path.read_bytes() if path else sys.stdin.buffer.read()
        if path and path.suffix in (".gz", ".xz"):
            raw = (gzip if path.suffix == ".gz" else lzma).decompress(raw)
        return raw.decode("utf-8-sig")
    except (EOFError, lzma.LZMAError, gzip.BadGzipFile) as error:
        raise InputError(f"{name}: cannot be decompressed: {error}") from None
    except OSError as error:
        raise InputError(f"{name}: {error.strerror}") from None
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise InputError(f"{name}:{line}: not UTF-8; save the file as UTF-8") from None

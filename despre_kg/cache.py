"""Keeps compiled data between runs, under the hash of what it was compiled from."""

import hashlib
import json
import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any


def cache_folder() -> Path:
    """Return $DESPRE_KG_CACHE, or despre-kg in the user's cache folder."""
    if chosen := os.environ.get("DESPRE_KG_CACHE"):
        return Path(chosen)
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(base or os.path.expanduser("~/.cache")) / "despre-kg"


def content_hash(*contents: bytes) -> str:
    """Return a short name that changes whenever any of the contents does."""
    digests = b"".join(hashlib.sha256(content).digest() for content in contents)
    return hashlib.sha256(digests).hexdigest()[:24]


def cached_json(name: str, compile_: Callable[[], Any]) -> Any:
    """Return the value cached under `name`. A damaged or unwritable cache only costs time."""
    path = cache_folder() / f"{name}.json"
    with suppress(OSError, ValueError):
        return json.loads(path.read_bytes())
    value = compile_()
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
            draft = Path(scratch) / path.name
            draft.write_text(json.dumps(value), encoding="ascii")
            draft.replace(path)
    return value

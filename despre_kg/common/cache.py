"""Keeps compiled data between runs, under the hash of what it was compiled from."""

import hashlib
import json
import os
import shutil
import tempfile
import time
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import orjson

_SEAL = "checksums.json"
_DRAFT = "despre-kg-draft-"
_ABANDONED_AFTER = 6 * 3600  # seconds; a draft this old was left by a killed process
_OLDER_ENTRIES_BYTES = 1 << 30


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


def cached_json(name: str, compile_: Callable[[], Any], key: str = "") -> Any:
    """Return the value cached under `name`, which is replaced if it was made for another `key`.

    A damaged or unwritable cache only costs time.
    """
    path = cache_folder() / f"{name}.jsonl"
    with suppress(OSError, ValueError):
        heading, _, stored = path.read_bytes().partition(b"\n")
        if heading == _heading(stored, key):
            return orjson.loads(stored)
    value = compile_()
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=_DRAFT, dir=path.parent) as scratch:
            draft = Path(scratch) / path.name
            stored = orjson.dumps(value)
            draft.write_bytes(b"%b\n%b" % (_heading(stored, key), stored))
            draft.replace(path)
    return value


def _heading(stored: bytes, key: str) -> bytes:
    return f"{zlib.crc32(stored)} {key}".strip().encode()


def cached_folder(kind: str, key: str, build: Callable[[Path], None], keep: int) -> Path:
    """Return a folder that `build` made and nobody may change. Raise OSError if none can be made.

    Of the folders of one kind, only the `keep` that were used last are kept.
    """
    path = cache_folder() / f"{kind}-{key}"
    if not _is_intact(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=_DRAFT, dir=path.parent) as scratch:
            draft = Path(scratch) / "new"
            build(draft)
            (draft / _SEAL).write_text(json.dumps(_checksums(draft)), encoding="ascii")
            _publish(draft, path)
        _prune(kind, path, keep)
    with suppress(OSError):
        os.utime(path)
    return path


def _checksums(folder: Path) -> dict[str, int]:
    sums = {}
    for path in folder.iterdir():
        if path.name != _SEAL and not path.name.startswith("."):  # .DS_Store is no damage
            sums[path.name] = 0
            with path.open("rb") as file:
                while block := file.read(1 << 18):
                    sums[path.name] = zlib.crc32(block, sums[path.name])
    return sums


def _is_intact(folder: Path) -> bool:
    try:
        return json.loads((folder / _SEAL).read_bytes()) == _checksums(folder)
    except (OSError, ValueError):
        return False


def _publish(draft: Path, path: Path) -> None:
    """Move a draft into place in one step, unless another process has been quicker."""
    if path.exists() and not _is_intact(path):
        with suppress(FileNotFoundError):
            path.rename(draft.with_name("damaged"))
    try:
        draft.rename(path)
    except OSError:
        if not _is_intact(path):
            raise


def _prune(kind: str, newest: Path, keep: int) -> None:
    with suppress(OSError):  # another process may be pruning too
        for draft in newest.parent.glob(f"{_DRAFT}*"):
            if time.time() - draft.stat().st_mtime > _ABANDONED_AFTER:
                shutil.rmtree(draft, ignore_errors=True)
        older = set(newest.parent.glob(f"{kind}-{'[0-9a-f]' * 24}")) - {newest}
        size = 0
        for rank, folder in enumerate(sorted(older, key=os.path.getmtime, reverse=True), 2):
            size += sum(file.stat().st_size for file in folder.iterdir())
            if rank > keep or size > _OLDER_ENTRIES_BYTES:
                shutil.rmtree(folder, ignore_errors=True)

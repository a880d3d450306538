"""Packs the options of `load`, with the contents of the files they name, for another machine."""

import os
import pickle
import tempfile
import threading
import zlib
from collections.abc import Callable
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, Generic, TypeVar

from despre_kg.common.cache import content_hash
from despre_kg.common.resources import DATA, GRAMMAR, QUERIES
from despre_kg.errors import DespreError, InputError
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.layers import standing_alone

Loaded = TypeVar("Loaded")

_DATA_OPTIONS = ("statistics", "train")
_LOADING = threading.Lock()


class Portable(Generic[Loaded]):
    """Stands for `function(**options)`, wherever it is called.

    `fingerprint` changes with the options, with their files, and with despre_kg itself.
    """

    def __init__(self, function: Callable[..., Loaded], options: dict[str, Any]) -> None:
        self._function, self._options = function, dict(options)
        ontology, extend = self._options.pop("ontology", None), self._options.pop("extend", ())
        extensions = [extend] if isinstance(extend, str | os.PathLike) else extend
        sources = Knowledge(Path(ontology) if ontology else None, [*map(Path, extensions)]).sources
        self._layers = [zlib.compress(standing_alone(s)) for s in sources if s.quads]
        paths = {key: self._options.pop(key) for key in _DATA_OPTIONS if options.get(key)}
        self._files = {key: _name_and_content(Path(path)) for key, path in paths.items()}
        self.fingerprint = content_hash(
            program_hash().encode(),
            ascii((sorted(self._options.items()), [*paths])).encode(),
            *(source.text.encode("utf-8", "surrogatepass") for source in sources),
            *(content for _, content in self._files.values()),
        )

    def __call__(self) -> Loaded:
        with tempfile.TemporaryDirectory(prefix="despre-kg-") as scratch:
            base, *extensions = (
                _written(Path(scratch, f"layer-{at}.ttl"), zlib.decompress(layer))
                for at, layer in enumerate(self._layers)
            )
            files = {
                key: _written(Path(scratch, key, name), content)
                for key, (name, content) in self._files.items()
            }
            return self._function(**self._options, **files, ontology=base, extend=extensions)


def _name_and_content(path: Path) -> tuple[str, bytes]:
    try:
        return path.name, path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None


def _written(path: Path, content: bytes) -> Path:
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(content)
    return path


@cache
def program_hash() -> str:
    """Return a name for this build's code, models and queries."""
    files = [
        *sorted(DATA.parent.rglob("*.py")),
        *sorted(path for path in DATA.iterdir() if path.suffix in (".npz", ".onnx", ".gz")),
        *sorted(QUERIES.glob("load-*.rq")),
        GRAMMAR,
    ]
    return content_hash(*(content_hash(path.read_bytes()).encode() for path in files))


def pack(prepare: Callable[[], Any]) -> bytes:
    """Return what `unpack` needs in order to call `prepare` on a worker."""
    return program_hash().encode() + b" " + pickle.dumps(prepare)


def unpack(parcel: bytes) -> Any:
    """Return the result of a packed call. A worker makes it once, whatever its threads."""
    with _LOADING:
        return _unpacked(parcel)


@lru_cache(maxsize=2)
def _unpacked(parcel: bytes) -> Any:
    program, _, pickled = parcel.partition(b" ")
    if program.decode() != program_hash():
        raise DespreError("a worker has another version of despre-kg; install the same on all")
    return pickle.loads(pickled)()

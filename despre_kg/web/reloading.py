"""Holds the last good ontology, and loads it again when one of its files is saved."""

import gc
import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from uuid import uuid4

from despre_kg.analyzer import Analyzer
from despre_kg.errors import DespreError
from despre_kg.graph.knowledge import Knowledge
from despre_kg.parser_choice import warn_of_unread_grammar
from despre_kg.web.corpus_watch import CorpusWatch

log = logging.getLogger(__name__)

_POLL_SECONDS = 0.1
_ONTOLOGY_SUFFIXES = {".ttl", ".owl", ".owx", ".rdf", ".xml", ".nt"}

_Stamps = dict[Path, tuple[int, ...] | None]


@dataclass(frozen=True, slots=True)
class State:
    """The analyzer in use, a name for that load, and why a later one failed, if it did."""

    analyzer: Analyzer
    version: str
    error: str | None = None

    @property
    def knowledge(self) -> Knowledge:
        """What the analyzer was made from."""
        return self.analyzer._knowledge


class Workbench:
    """`state` is replaced in one step, so a request sees one ontology from start to end."""

    def __init__(
        self, first: Analyzer, load: Callable[[], Knowledge], corpus: CorpusWatch | None = None
    ) -> None:
        self._load, self.corpus = load, corpus
        self.state = State(first, uuid4().hex)
        self._loaded = self._seen = self._stamps()

    @contextmanager
    def watching(self) -> Iterator[None]:
        """Poll the files in the background. Unlike file events, this works on every disk."""
        stop = threading.Event()

        def watch() -> None:
            while not stop.wait(_POLL_SECONDS):
                self.poll()

        threading.Thread(target=watch, daemon=True).start()
        try:
            yield
        finally:
            stop.set()

    def poll(self) -> None:
        """Reload if the files have changed and then held still: half a save is not an error."""
        before, self._seen = self._seen, self._stamps()
        if self._seen != self._loaded and self._seen == before:
            self._reload()
            gc.collect()  # an analyzer's caches refer back to it, so nothing else frees the old one
            # Stamps from before the load, where there are any, so a save during it is not missed.
            self._loaded = {path: before.get(path, now) for path, now in self._stamps().items()}

    def _reload(self) -> None:
        try:
            analyzer = self.state.analyzer._with_knowledge(self._load())
            warn_of_unread_grammar(analyzer._parser, analyzer._knowledge)
            self.state = State(analyzer, uuid4().hex)
            log.info("reloaded the ontology")
            if self.corpus:
                self.corpus.refresh()
        except Exception as error:  # whatever a save holds, the watch must go on
            cause = str(error) if isinstance(error, DespreError) else repr(error)
            self.state = replace(self.state, error=cause)
            log.error("keeping the last good ontology: %s", cause)

    def _stamps(self) -> _Stamps:
        paths = {source.path for source in self.state.knowledge.sources}
        if self.state.error:  # the fault may be in a file that has only just been imported
            for folder in {path.parent for path in paths}:
                with suppress(OSError):
                    paths.update(p for p in folder.iterdir() if p.suffix in _ONTOLOGY_SUFFIXES)
        return {path: _stamp(path) for path in paths}


def _stamp(path: Path) -> tuple[int, ...] | None:
    """Look by name, not through an open file: Protégé saves by renaming a new file into place."""
    try:
        stat = path.stat()
    except OSError:
        return None
    return stat.st_ino, stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns

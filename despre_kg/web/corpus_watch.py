"""Holds the corpus of `serve --data`, and analyses its raw text again when the ontology changes."""

import logging
import threading
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from uuid import uuid4

from tqdm import tqdm

from despre_kg.analyzer import Analyzer
from despre_kg.errors import DespreError
from despre_kg.exploring.index import CorpusIndex
from despre_kg.exploring.overview import Overview, overview
from despre_kg.exploring.sources import DataFiles

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Served:
    """A corpus, a name for that reading of it, and whether a later one is under way or failed."""

    index: CorpusIndex
    version: str
    busy: bool = False
    error: str | None = None

    @cached_property
    def overview(self) -> Overview:
        """What the corpus holds."""
        return overview(self.index)


class _Superseded(Exception):
    pass


class CorpusWatch:
    """`state` is replaced in one step. `load` gives an analyzer that nothing else is using."""

    def __init__(self, files: DataFiles, first: Analyzer, load: Callable[[], Analyzer]) -> None:
        self._files, self._load = files, load
        self._latest, self._turn = object(), threading.Lock()
        with tqdm(desc="reading", unit=" sentences", delay=1, leave=False, disable=None) as bar:
            self.state = Served(files.index(first, bar.update), uuid4().hex)

    def refresh(self) -> None:
        """Start to read the files again, if any is raw text. Saved analyses stay as saved."""
        if self._files.raw:
            self._latest = object()
            threading.Thread(target=self._read, args=[self._latest], daemon=True).start()

    def _read(self, ticket: object) -> None:
        def tick() -> None:
            if ticket is not self._latest:
                raise _Superseded

        with self._turn:
            try:
                tick()
                self.state = replace(self.state, busy=True)
                self.state = Served(self._files.index(self._load(), tick), uuid4().hex)
                log.info("analysed the corpus again")
            except _Superseded:
                pass
            except Exception as error:  # whatever the files hold now, the server must go on
                cause = str(error) if isinstance(error, DespreError) else repr(error)
                self.state = replace(self.state, busy=False, error=cause)
                log.error("keeping the corpus as it was: %s", cause)

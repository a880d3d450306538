"""Keeps the paragraphs that hold a sentence of a dev set out of the training text."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from training.labels.keys import Finder, JsonLabel
from training.sources.fetching import has_history, past_files
from training.sources.pins import PublicSource
from training.sources.readers import paragraphs_of


class HeldOut:
    """Those paragraphs. A label's `source` is the end of its repository's address."""

    def __init__(self, labels: Iterable[JsonLabel]) -> None:
        self._lacking = {label["sentence"]: label.get("source") for label in labels}
        self._finder = Finder(self._lacking)
        self.paragraphs: dict[str, None] = {}

    def takes(self, paragraph: str) -> bool:
        """Take a paragraph if it holds a dev sentence."""
        for key, _ in self._finder.within(paragraph):
            self._lacking.pop(key, None)
            self.paragraphs[paragraph] = None
        return paragraph in self.paragraphs

    def search_the_past(self, source: PublicSource, folder: Path) -> None:
        """Look in a source's history for the sentences that have been edited or deleted there."""
        own = {key for key, origin in self._lacking.items() if source.home.endswith(f"/{origin}")}
        if own and has_history(source, folder):
            print(f"{source.name}: looking in its history for {len(own)} dev sentences", flush=True)
            self._search(own, source, folder)
        if lost := len(own & self._lacking.keys()):
            print(f"{source.name}: {lost} dev sentences were not found")

    def _search(self, own: set[str], source: PublicSource, folder: Path) -> None:
        seen: set[int] = set()
        for path in past_files(source, folder):
            with suppress(ValueError):  # an old version may be ill-formed
                for paragraph in paragraphs_of(path, source.reader):
                    if hash(paragraph) not in seen:
                        seen.add(hash(paragraph))
                        self.takes(paragraph)
            if own.isdisjoint(self._lacking):
                return

"""The counts that an analyzer was loaded with, read no sooner than they are needed."""

from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from despre_kg.graph.borrowing import Neighbour

if TYPE_CHECKING:
    from despre_kg.learning.counts import Counts
    from despre_kg.learning.storage import StoredNeighbours


class CountsSource:
    """A user's counts file, or the shipped one."""

    def __init__(self, path: Path | None = None) -> None:
        if path:  # at once, since the file may be wrong, or gone later
            from despre_kg.learning.storage import StoredNeighbours, read_counts

            self.counts, self._stored = read_counts(path), StoredNeighbours(path)

    @cached_property
    def counts(self) -> "Counts":
        """The tables."""
        from despre_kg.learning.storage import shipped_counts

        return shipped_counts()

    @cached_property
    def _stored(self) -> "StoredNeighbours":
        from despre_kg.learning.storage import SHIPPED, StoredNeighbours

        return StoredNeighbours(SHIPPED)

    def neighbours(self, noun: str) -> list[Neighbour]:
        """Return the neighbours that `learn` found for an unknown noun."""
        return self._stored.of(noun)

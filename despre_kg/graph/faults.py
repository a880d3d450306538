"""What can be broken in an ontology."""

from collections.abc import Collection
from difflib import get_close_matches
from typing import NamedTuple

from despre_kg.graph.vocabulary import local_name, short


class Fault(NamedTuple):
    """Something that makes a term unusable. `kind` names the sort of fault."""

    kind: str
    term: str
    cause: str
    unknown: str = ""
    known: Collection[str] = ()

    @property
    def message(self) -> str:
        """The cause, with the known term that was perhaps meant. Finding that is slow."""
        return self.cause + did_you_mean(self.unknown, self.known)


def did_you_mean(term: str, known: Collection[str]) -> str:
    """Return a hint that names the known term most like an unknown one, or ""."""
    by_name = {local_name(iri).lower(): iri for iri in sorted(known)}
    close = get_close_matches(local_name(term).lower(), by_name, n=1)
    return f"; did you mean {short(by_name[close[0]])}?" if close else ""

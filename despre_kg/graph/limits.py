"""How large and how deep an ontology may be. Each limit is several times what real ones need."""

from collections.abc import Mapping, Sequence

MAX_BYTES = 32_000_000
MAX_TRIPLES = 250_000
MAX_DEPTH = 100  # of brackets, XML elements, subclasses and imports
MAX_IRI_LENGTH = 2_000


class Unreadable(Exception):
    """Why a file cannot be read, and at which line. Whoever opened the file adds its name."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line


def too_deep(parents: Mapping[str, Sequence[str]]) -> str | None:
    """Return a class with a chain of more than MAX_DEPTH classes above it, if there is one."""
    level = set(parents)
    for _ in range(MAX_DEPTH):
        level = {parent for class_ in level for parent in parents.get(class_, ())}
    if not level:
        return None
    import networkx as nx  # it would double the time of a query

    # Cycles also climb for ever, and equivalent classes make them: count each class once.
    groups = nx.condensation(nx.DiGraph(dict(parents)))
    depths: dict[int, int] = {}
    for group in reversed(list(nx.topological_sort(groups))):
        members = groups.nodes[group]["members"]
        depths[group] = len(members) + max((depths[above] for above in groups[group]), default=0)
        if depths[group] > MAX_DEPTH:
            return min(members)
    return None

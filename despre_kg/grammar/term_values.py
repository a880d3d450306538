"""The values of the grammar's terms, read with a note of each that is missing or malformed."""

import math
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Sequence

from pyoxigraph import Store

from despre_kg.graph.faults import Fault
from despre_kg.graph.sparql import rows
from despre_kg.graph.vocabulary import GR, local_name, short


class TermValues:
    """`values` maps a term, and then a property, to its values."""

    def __init__(self, store: Store) -> None:
        self.faults: list[Fault] = []
        self.values: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for term, property_, value in sorted(rows(store, "load-grammar")):
            self.values[term][property_].append(unicodedata.normalize("NFC", value))

    def fault(self, kind: str, term: str, cause: str) -> None:
        """Note a fault."""
        self.faults.append(Fault(kind, term, cause))

    def unknown(self, kind: str, term: str, value: str, known: Collection[str]) -> None:
        """Note a name that means nothing, with those that it may stand for."""
        cause = f"{'has' if kind == 'property' else 'names'} the unknown {kind} {short(value)}"
        sort = "unknown-property" if kind == "property" else "unknown-term"
        self.faults.append(Fault(sort, term, cause, value, known))

    def all(self, term: str, name: str) -> list[str]:
        """Return every value of a property of the grammar."""
        return self.values[term].get(GR + name, [])

    def words(self, term: str, name: str) -> tuple[str, ...]:
        """Return the words of a property's values."""
        return tuple(" ".join(self.all(term, name)).split())

    def single(self, term: str, name: str) -> str:
        """Return the one value that a property must have."""
        values = self.all(term, name)
        if len(values) > 1:
            self.fault("several-values", term, f"has {len(values)} values of gr:{name}; keep one")
        elif not values:
            self.fault("missing-value", term, f"has no gr:{name}; add one")
        return values[0] if values else ""

    def number(self, term: str, name: str) -> float:
        """Return the one number that a property must have."""
        text = self.single(term, name)
        try:
            if math.isfinite(number := float(text)):
                return number
        except ValueError:
            pass
        if self.all(term, name):
            self.fault("bad-number", term, f"has gr:{name} {text!r}; write a number")
        return 0.0

    def option(self, term: str, name: str, options: Sequence[str]) -> str:
        """Return which of some terms of the grammar a property has."""
        value, known = self.single(term, name), [GR + option for option in options]
        if value and value not in known and value not in options:
            cause = f"has gr:{name} {short(value)}; use {' or '.join(map(short, known))}"
            self.fault("wrong-value", term, cause)
        return local_name(value)

"""The terms that an ontology defines, against which every reference to one is checked."""

from collections import defaultdict
from collections.abc import Collection, Container

from despre_kg.common.spelling import clean_label
from despre_kg.graph.faults import Fault
from despre_kg.graph.sparql import Answers
from despre_kg.graph.vocabulary import local_name, short


class Names:
    """Resolves references, and notes the faults. `misgiven` values have had theirs noted."""

    def __init__(self, answers: Answers, classes: Collection[str], synsets: Container[str]) -> None:
        self._classes, self._synsets = classes, synsets
        self.faults: list[Fault] = []
        self.misgiven: set[str] = set()
        self.of_kind: dict[str, dict[str, str]] = defaultdict(dict)
        for kind, term, name in answers("load-terms"):
            self.of_kind[local_name(kind)][term] = clean_label(name or local_name(term))
        self.of_kind["Form"] |= self.of_kind["DeterminerForm"] | self.of_kind["ContextForm"]

    def fault(self, kind: str, term: str, message: str) -> None:
        """Note that a term is unusable."""
        self.faults.append(Fault(kind, term, message))

    def unknown(self, kind: str, term: str, value: str, known: Collection[str]) -> None:
        """Note that a term refers to something that does not exist."""
        if value in self.misgiven:
            return
        named = f"{'has' if kind == 'property' else 'names'} the unknown {kind} {short(value)}"
        sort = kind if kind in ("class", "property", "sense") else "term"
        self.faults.append(Fault(f"unknown-{sort}", term, named, value, known))

    def check_class(self, term: str, class_: str) -> None:
        """Note a fault unless a class is defined, or is a synset."""
        if class_ not in self._classes and class_ not in self._synsets:
            self.unknown("class", term, class_, self._classes)

    def name(self, term: str, kind: str, value: str) -> str:
        """Return the name of a preposition, relation, function or form."""
        known = self.of_kind[kind]
        if not value:
            self.fault("missing-value", term, f"has no dk:{kind.lower()}; add one")
        elif value not in known:
            self.unknown(kind.lower(), term, value, known)
        return known.get(value, "")

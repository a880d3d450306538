"""The names that a pattern may use, so that a misspelt one is an error and not a dead rule."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from despre_kg.parse import UD_LABELS, UD_TAGS

CHOICES = ("nearest", "farthest", "frame", "counts")
FROM_FRAME = ("gloss", "sense", "relation", "function")
_KEYS = frozenset({"has", "as", "punct", "expression", *FROM_FRAME})
_FEATURES = frozenset(
    "AdpType AdvType Case Definite Degree Foreign Gender Mood NumForm NumType Number Person "
    "Polarity Polite Poss PrepCase PronType Reflex Tense VerbForm "
    "Capital Enclitic Enclosed Expression NameKind Quote lemma tag".split()
)


class Unknown(NamedTuple):
    """A name that means nothing, and the names of its kind that do."""

    kind: str
    name: str
    known: Collection[str]


def is_label(name: str) -> bool:
    """Whether a name is a UD label, with or without a subtype."""
    return name.partition(":")[0] in UD_LABELS and not any(c.isspace() for c in name)


class PatternNames:
    """`gives` are what rules pass up or set, such as `Clause=Relative`."""

    def __init__(self, categories: Iterable[str], gives: Iterable[str]) -> None:
        self._capitals = UD_TAGS | {"START", "END", *categories}
        self._features = _FEATURES | {given.partition("=")[0] for given in gives if "=" in given}

    def unknown_in(self, fact: str) -> Unknown | None:
        """Return what is unknown in a fact. Any word in lower case is taken as a word."""
        key, nested, inner = fact.removesuffix(")").partition("(")
        if nested:
            if key not in _KEYS and not is_label(key):
                return Unknown("label", key, _KEYS | UD_LABELS)
            if key in ("has", "as"):
                return None if is_label(inner) else Unknown("label", inner, UD_LABELS)
            return None if key in _KEYS else self.unknown_in(inner)
        if "=" in fact:
            return self.unknown_feature(fact.partition("=")[0])
        if fact != fact.lower() and fact not in self._capitals:
            return Unknown("tag or category", fact, self._capitals)
        return None

    def unknown_feature(self, name: str) -> Unknown | None:
        """A label counts as a feature, whose value is the lemma of the dependent that has it."""
        known = name in self._features or is_label(name)
        return None if known else Unknown("feature", name, self._features)

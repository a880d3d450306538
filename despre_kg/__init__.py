"""What each Spanish preposition means, and which word it modifies.

>>> import despre_kg
>>> despre_kg.load()("Una olla de barro.").rewritten
'Una olla hecha de barro.'
"""

from typing import TYPE_CHECKING

from despre_kg.errors import DespreError, InputError, OntologyError

if TYPE_CHECKING:
    from despre_kg.analyzer import Analyzer, load
    from despre_kg.corpus.bags import analyze_bag
    from despre_kg.document import Document, Match, Preposition, Reading, Sentence
    from despre_kg.graph.borrowing import Neighbour
    from despre_kg.learning.usage import NounSense, Preference, Roles, Words
    from despre_kg.parse import Word

__all__ = [
    "Analyzer",
    "DespreError",
    "Document",
    "InputError",
    "Match",
    "Neighbour",
    "NounSense",
    "OntologyError",
    "Preference",
    "Preposition",
    "Reading",
    "Roles",
    "Sentence",
    "Word",
    "Words",
    "analyze_bag",
    "load",
]

# Imported on first use, so that commands which need no parser start quickly.
_HOMES = {
    "Analyzer": "analyzer",
    "load": "analyzer",
    "analyze_bag": "corpus.bags",
    "Word": "parse",
    "Neighbour": "graph.borrowing",
    **dict.fromkeys(("NounSense", "Preference", "Roles", "Words"), "learning.usage"),
    **dict.fromkeys(("Document", "Match", "Preposition", "Reading", "Sentence"), "document"),
}


def __getattr__(name: str) -> object:
    from importlib import import_module

    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__

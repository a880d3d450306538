"""A noun that the graph lacks borrows the classes that its neighbours agree on."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from despre_kg.common.thresholds import AGREEMENT, MIN_LENDERS
from despre_kg.graph.taxonomy import Origin, Taxonomy
from despre_kg.graph.vocabulary import NOUN, WN

SHOWN_LENDERS = 3


@dataclass(frozen=True, slots=True)
class Neighbour:
    """A word, and its similarity to another, from 0 to 1."""

    word: str
    similarity: float


NeighboursOf = Callable[[str], Sequence[Neighbour]]


def is_unknown(taxonomy: Taxonomy, noun: str) -> bool:
    """Whether neither the lexicon nor the ontology says anything of a noun."""
    return not (taxonomy.mentions(noun) or taxonomy.look_up([noun], NOUN))


def borrowed(taxonomy: Taxonomy, noun: str, neighbours: Sequence[Neighbour]) -> list[Origin]:
    """Return the narrowest classes that a noun's neighbours, given closest first, agree on."""
    members: dict[str, list[Neighbour]] = defaultdict(list)
    for neighbour in neighbours:
        origins = taxonomy.look_up([neighbour.word], NOUN)
        for class_ in taxonomy.lexeme(neighbour.word, origins).classes.keys() - {NOUN}:
            if not class_.startswith(WN):  # a synset is too exact a claim for a guess
                members[class_].append(neighbour)
    total = sum(neighbour.similarity for neighbour in neighbours)
    agreed = {
        class_: share
        for class_, lenders in members.items()
        if len(lenders) >= MIN_LENDERS
        and (share := sum(lender.similarity for lender in lenders) / total) >= AGREEMENT - 1e-9
    }
    return [
        Origin(noun, class_, share, lenders=tuple(n.word for n in members[class_][:SHOWN_LENDERS]))
        for class_, share in sorted(agreed.items())
        if not any(taxonomy.ancestors(class_) < taxonomy.ancestors(other) for other in agreed)
    ]

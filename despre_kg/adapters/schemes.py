"""Reads trees whose labels, or whose idea of a head, are not those of Universal Dependencies."""

from collections.abc import Sequence

from despre_kg.parse import UD_LABELS

_SUBTYPES = frozenset({"obl:arg", "obl:agent", "aux:pass"})  # the only ones that frames ask about


def ud_labels(labels: Sequence[str]) -> list[str | None]:
    """Return each label as the later stages know it, or None where it says nothing to them."""
    lower = [label.lower() for label in labels]
    bases = [label.partition(":")[0] for label in lower]
    foreign = [base not in UD_LABELS for base in bases]
    if 2 * sum(foreign) > len(labels):  # the rest only look like UD: AnCora's own cc is an adjunct
        return [None] * len(labels)
    return [
        None if is_foreign else label if label in _SUBTYPES else base
        for label, base, is_foreign in zip(lower, bases, foreign, strict=True)
    ]


def lower_prepositions(
    heads: list[int], labels: list[str | None], tags: Sequence[str]
) -> dict[int, int]:
    """Put each preposition that heads its phrase below its object, in place.

    Return the id of each such object, with the id of the word that headed its phrase.
    """
    children: list[list[int]] = [[] for _ in range(len(heads) + 1)]
    for id_, head in enumerate(heads, 1):
        children[head].append(id_)
    tops = {}
    for id_ in range(len(heads), 0, -1):  # from the right, for "de entre las flores"
        if tags[id_ - 1] != "ADP" or labels[id_ - 1] in ("case", "mark", "fixed"):
            continue
        object_ = min((c for c in children[id_] if c > id_ and tags[c - 1] != "PUNCT"), default=0)
        if not object_ or labels[object_ - 1] is not None:
            continue
        head = heads[id_ - 1]
        for child in [*children[id_], id_]:
            if child != object_:
                heads[child - 1] = object_
                children[object_].append(child)
        heads[object_ - 1], children[id_] = head, []
        children[head][children[head].index(id_)] = object_
        labels[id_ - 1] = "mark" if tags[object_ - 1] in ("VERB", "AUX") else "case"
        tops[object_] = id_
    return tops

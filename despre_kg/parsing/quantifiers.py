"""AnCora takes a quantifier and its *de* for one determiner. These put its trees in UD's shape."""

from collections.abc import Sequence

import numpy as np

from despre_kg.parsing.trees import RULED_OUT


def with_numbers_on_nouns(upos: Sequence[str], heads: list[int]) -> list[int]:
    """UD puts a number below its noun, and AnCora below *cerca* (*de 200 personas*) or *los*."""
    lifted = heads[:]
    for at, head in enumerate(heads):
        if upos[at] == "NUM" and 0 < head <= at and upos[head - 1] in ("ADV", "ADP", "DET"):
            noun = heads[head - 1]
            lifted[at] = noun if noun > at + 1 and upos[noun - 1] == "NOUN" else head
    return lifted


def raise_quantity_nouns(
    upos: Sequence[str], heads: list[int], labels: list[str], odds: np.ndarray
) -> None:
    """Make *mayoría* the head of *la mayoría de los votos*, in a tree and in its heads' odds."""
    for at, head in enumerate(heads):
        if head == at > 0 and (upos[at - 1], upos[at], labels[at]) == ("NOUN", "ADP", "case"):
            part, whole = at, heads[at - 1]
            if whole > at + 1 and upos[whole - 1] in ("NOUN", "PROPN", "PRON"):
                heads[:part] = [part if above == whole else above for above in heads[:part]]
                heads[part - 1], labels[part - 1] = heads[whole - 1], labels[whole - 1]
                heads[at], heads[whole - 1], labels[whole - 1] = whole, part, "nmod"
                odds[part - 1] = odds[whole - 1]
                odds[part - 1, part] = odds[whole - 1] = RULED_OUT
                odds[whole - 1, part] = 0

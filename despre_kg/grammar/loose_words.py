"""DILUCT's last resort for the subtrees that no rule has joined, so that there is one tree."""

from despre_kg.grammar.subtrees import Forest, RuleReason, Subtree
from despre_kg.graph.vocabulary import GR

LOOSE = RuleReason(GR + "loose_word", "no rule took it, so it goes to the nearest verb")
ROOT = RuleReason(
    GR + "root_word", "of what is left, the clause that reaches most words is the root"
)
PUNCTUATION = RuleReason(
    GR + "punctuation_mark", "a mark hangs from what it opens, closes or encloses"
)
_LABELS = {"CCONJ": "cc", "SCONJ": "mark", "ADV": "advmod", "INTJ": "discourse"}


def one_tree(forest: Forest, row: list[Subtree]) -> Subtree:
    """Return the clause that reaches most words. The rest go to the nearest verb towards it."""
    top = max(row, key=lambda node: (_is_finite(node), node.size))
    at = row.index(top)
    for side in (row[:at][::-1], row[at + 1 :]):
        head = top
        for node in side:
            arc = "parataxis" if _is_finite(node) else _LABELS.get(node.features["tag"], "dep")
            forest.link(node.id, head.id, arc, LOOSE)
            head = node if _is_finite(node) else head
    top.size = sum(node.size for node in row)
    return top


def _is_finite(node: Subtree) -> bool:
    return node.features.get("VerbForm") == "Fin"

"""Analyses another parser's tree until it holds still."""

from collections.abc import Callable
from dataclasses import replace

from despre_kg.adapters.whole_tokens import moves
from despre_kg.document import Preposition, Sentence
from despre_kg.parse import Tree

_MAX_ROUNDS = 4


def settled(tree: Tree, analyze: Callable[[Tree], Sentence]) -> Sentence:
    """Return an analysis that a second run on its own tree would repeat.

    A moved phrase changes what its neighbours see, so a tree that changed is read again.
    """
    first = last = analyze(tree)
    for _ in range(_MAX_ROUNDS):
        if not (moved := moves(tree.words, last.words)):
            break
        words = tree.words[:]
        for id_, (head, label) in moved.items():
            words[id_ - 1] = replace(words[id_ - 1], head=head, deprel=label)
        tree = replace(tree, words=words)
        last = analyze(tree)
    if last is first:
        return first
    earlier = {found.words[0].id: found for found in first.prepositions}
    prepositions = (_with_history(p, earlier.get(p.words[0].id, p)) for p in last.prepositions)
    return replace(last, prepositions=tuple(prepositions))


def _with_history(last: Preposition, first: Preposition) -> Preposition:
    """Keep the head that was given and, if the reading stood, the reasons for leaving it."""
    stood = (first.frame, first.head and first.head.id) == (last.frame, last.head and last.head.id)
    details = first._details if stood else last._details
    return replace(last, parser_head=first.parser_head, _details=details)

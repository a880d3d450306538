"""Takes apart the tokens that spaCy merged (*una olla*), since frames are matched on words."""

from dataclasses import replace
from itertools import count

from despre_kg.parse import Parser, Tree, Word


def unmerged(tree: Tree, parser: Parser) -> Tree:
    """Return a tree whose merged tokens have the words and inner arcs that a parser gives them."""
    if all(len(word.text.split()) < 2 for word in tree.words):
        return tree
    parses = list(parser.parse("".join(" " if c.isspace() else c for c in tree.text), lines=True))
    read: list[Word] = []
    for parse in parses:  # a very long sentence comes in pieces
        before, at = len(read), parse.start
        read += [
            replace(
                w,
                id=w.id + before,
                head=w.head and w.head + before,
                start=w.start + at,
                end=w.end + at,
            )
            for w in parse.words
        ]
    groups = [_words_in(token, read) for token in tree.words]
    numbers = count(1)
    ids = [{word.id: next(numbers) for word in group} for group in groups]
    tops = [0, *(own[top_of(group).id] for group, own in zip(groups, ids, strict=True))]
    words = []
    for token, group, own in zip(tree.words, groups, ids, strict=True):
        for word in group:
            if own[word.id] == tops[token.id]:
                head, label = tops[token.head], token.deprel
            else:
                head = own.get(word.head, tops[token.id])
                label = word.deprel if word.head else "dep"
            words.append(replace(word, id=own[word.id], head=head, deprel=label))
    return replace(tree, words=words)


def _words_in(token: Word, read: list[Word]) -> list[Word]:
    if len(token.text.split()) < 2:
        return [token]
    inside = [word for word in read if token.start <= word.start and word.end <= token.end]
    is_whole = inside and (inside[0].start, inside[-1].end) == (token.start, token.end)
    return inside if is_whole else [token]


def top_of(words: list[Word]) -> Word:
    """Return the word that stands for several: the first noun whose head is not among them."""
    ids = {word.id for word in words}
    outward = [word for word in words if word.head not in ids]
    return next((word for word in outward if word.upos in ("NOUN", "PROPN")), outward[0])

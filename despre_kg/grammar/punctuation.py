"""Punctuation, which stays out of the row of subtrees and is attached when the tree is done."""

from collections.abc import Iterator

from despre_kg.disambiguation.finding.syntax import Syntax

BRACKETS = {"(": ")", "[": "]", "{": "}", "-": "-", "–": "–", "—": "—", "--": "--"}
QUOTES = {'"': '"', "«": "»", "“": "”", "‘": "’", "'": "'", "`": "'"}
_CLOSERS = BRACKETS | QUOTES | {"¿": "?", "¡": "!"}


def paired_marks(syntax: Syntax) -> dict[int, int]:
    """Return the id of the closing mark for each opening one. Pairs nest, and hold a word."""
    pairs, open_ = {}, list[int]()
    words, last_word = syntax.words, 0
    for word in words[1:]:
        if word.upos != "PUNCT":
            last_word = word.id
        elif opener := next((o for o in open_[::-1] if _CLOSERS[words[o].text] == word.text), 0):
            del open_[open_.index(opener) :]
            if opener < last_word:
                pairs[opener] = word.id
            elif word.text in _CLOSERS:
                open_.append(word.id)  # a dash typed twice
        elif word.text in _CLOSERS:
            open_.append(word.id)
    return pairs


def heads_of_marks(syntax: Syntax, pairs: dict[int, int], root: int) -> Iterator[tuple[int, int]]:
    """Yield each mark with its head: the top of what it encloses, opens or closes."""
    words = syntax.words
    ids = [word.id for word in words[1:] if word.upos != "PUNCT"]
    depths = {id_: sum(1 for _ in syntax.upward(id_)) for id_ in ids}
    enclosing = {}
    for opener, closer in pairs.items():
        inside = (id_ for id_ in range(opener, closer) if id_ in depths)
        enclosing[opener] = enclosing[closer] = min(inside, key=depths.__getitem__)
    opened: set[int] = set()
    for before, after in zip([0, *ids], [*ids, len(words)], strict=True):
        for mark in range(before + 1, after):
            if mark in enclosing:
                yield mark, enclosing[mark]
            elif before and after < len(words):
                yield mark, _between(syntax, before, after, opened)
            elif mark != root:
                yield mark, root


def _between(syntax: Syntax, before: int, after: int, opened: set[int]) -> int:
    left, right = ([word.id for word in syntax.upward(id_)] for id_ in (before, after))
    ending = [id_ for id_ in left if id_ not in right]
    starting = [id_ for id_ in right if id_ not in left]
    follows = bool(starting) and syntax.words[starting[-1]].head <= before
    label = syntax.words[starting[-1]].deprel if follows else ""
    if label != "conj" and (inserted := [id_ for id_ in ending if id_ in opened]):
        return inserted[0]
    if not follows:
        return ending[-1]
    if label != "conj":
        opened.add(starting[-1])
    return starting[-1]

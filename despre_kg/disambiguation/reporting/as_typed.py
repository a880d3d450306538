"""Gives a sentence back what the parser did not see: its own spellings, its markup and emoji."""

from dataclasses import replace

from despre_kg.parse import Aside, Typed, Word

_LEAVES = frozenset({"PUNCT", "ADP", "DET", "CCONJ", "SCONJ", "AUX"})


def as_typed(words: list[Word], typed: Typed | None) -> tuple[list[Word], tuple[Word, ...]]:
    """Return the words to show, at their ids in the parse, and all the sentence's words in order.

    `words[0]` is the root, which has no word.
    """
    if typed is None:
        return words, tuple(words[1:])
    ordered: list[Word | Aside] = sorted([*words[1:], *typed.asides], key=lambda word: word.start)
    ids = [0, *(id_ for id_, word in enumerate(ordered, 1) if isinstance(word, Word))]
    shown, every = words[:1], []
    for id_, word in enumerate(ordered, 1):
        if isinstance(word, Word):
            text = typed.spellings.get(word.id, word.text)
            shown.append(replace(word, id=id_, text=text, head=ids[word.head]))
            every.append(shown[-1])
        else:
            head = ids[_head_of(word, words, len(shown) - 1)]
            tag, place = (word.lemma, word.upos, "_"), (word.start, word.end)
            every.append(Word(id_, word.text, *tag, head, word.deprel, *place))
    return shown, tuple(every)


def _head_of(aside: Aside, words: list[Word], before: int) -> int:
    """An emoji hangs from the root, and markup from the word that it touches."""
    if aside.deprel == "conj":  # al/a la
        return max(before - (aside.upos == "ADP"), 1)
    follows = before and (before + 1 == len(words) or words[before].end == aside.start)
    word = words[before if follows else before + 1]
    while word.head and (word.upos in _LEAVES or aside.deprel == "discourse"):
        word = words[word.head]
    return word.id

"""What can be scored fairly between treebanks whose conventions differ."""

from collections.abc import Sequence

from despre_kg.parse import Word


def is_plain(words: Sequence[Word], preposition: Word, object_: Word) -> bool:
    """Whether a gold phrase is clear of adverbs, compound prepositions, names and dates."""
    head = words[object_.head - 1]
    return (
        head.upos not in ("ADV", "ADP")
        and object_.upos != "ADV"
        and object_.deprel.partition(":")[0] not in ("fixed", "flat", "compound")
        and head.deprel != "fixed"
        and not any(w.head == preposition.id and w.deprel == "fixed" for w in words)
    )


def is_same_head(words: Sequence[Word], one: int, other: int) -> bool:
    """Whether two ids are one word, or words of one verb chain or one name."""
    return _top(words, one) == _top(words, other)


def _top(words: Sequence[Word], id_: int) -> int:
    word = words[id_ - 1]
    for _ in words:  # a user's tree may have a cycle
        head = words[word.head - 1]
        is_chained = word.deprel == "xcomp" and word.upos == head.upos == "VERB"
        if not word.head or not (is_chained or word.deprel.partition(":")[0] in ("aux", "flat")):
            break
        word = head
    return word.id

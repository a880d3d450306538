"""Questions about a parse's tree."""

from collections.abc import Iterator

from despre_kg.parse import Parse, Word

NOMINAL = frozenset({"NOUN", "PROPN", "PRON", "NUM", "SYM"})
VERBAL = frozenset({"VERB", "AUX"})
MARKERS = ("case", "mark")
_ROOT = Word(0, "", "", "", "_", 0, "", 0, 0)


class Syntax:
    """A parse, indexed by word id. Index 0 is the root, which has no word."""

    def __init__(self, parse: Parse) -> None:
        self.parse = parse
        self.words = [_ROOT, *parse.words]
        self.lower = [word.text.lower() for word in self.words]
        self.children: list[list[Word]] = [[] for _ in self.words]
        for word in parse.words:
            self.children[word.head].append(word)

    def child(self, id_: int, *deprels: str) -> Word | None:
        """Return a word's first dependent that has one of the labels."""
        for child in self.children[id_]:
            if child.deprel in deprels:
                return child
        return None

    def upward(self, id_: int) -> Iterator[Word]:
        """Yield a word and then its ancestors."""
        while id_:
            yield self.words[id_]
            id_ = self.words[id_].head

    def dominates(self, ancestor: int, id_: int) -> bool:
        """Whether a word is, or lies below, another."""
        while id_ and id_ != ancestor:
            id_ = self.words[id_].head
        return id_ == ancestor

    def left_edge(self, id_: int) -> int:
        """Return the first word of the phrase that a word heads."""
        while self.children[id_] and self.children[id_][0].id < id_:
            id_ = self.children[id_][0].id
        return id_

    def is_predicate(self, id_: int) -> bool:
        """Whether a word heads a clause: it is a verb, or it has a copula."""
        return self.words[id_].upos in VERBAL or self.child(id_, "cop") is not None

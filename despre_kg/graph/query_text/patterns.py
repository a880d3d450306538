"""Finds a query's triple patterns, with the abbreviations `;`, `,` and `[ ]` written out."""

from dataclasses import dataclass, field
from typing import NamedTuple

from despre_kg.graph.query_text.scanning import Token, scan

HIDDEN = "?_hidden_"  # opens the name of a variable that the user did not write
_TERMS = ("literal", "iri", "variable", "blank")


class TriplePattern(NamedTuple):
    """A triple pattern. A blank node is a hidden variable."""

    subject: Token
    path: tuple[Token, ...]
    object: Token

    def __str__(self) -> str:
        path = " ".join(token.text for token in self.path)
        return f"{self.subject.text} {path} {self.object.text} ."

    @property
    def variables(self) -> set[str]:
        """The variables, each with its `?`."""
        return {t.key for t in (self.subject, *self.path, self.object) if t.kind == "variable"}


@dataclass
class Block:
    """A run of triple patterns, from offset `start` to `end`.

    `place` is `where` directly in a WHERE, `nested` in a group inside it, `exists` if the block is
    all of an EXISTS, `opens-exists` if more follows it there, and `per-row` in anything else that
    is evaluated anew for each row.
    """

    start: int
    end: int
    place: str
    patterns: list[TriplePattern] = field(default_factory=list)


def hidden_variable(name: object) -> Token:
    """Return a variable that stands for a blank node or for the middle of a path."""
    return Token("variable", f"{HIDDEN}{name}", 0, 0)


def blocks(query: str) -> list[Block]:
    """Return a query's blocks in order; none if it holds collections or other rare syntax."""
    reader = _BlockReader(query)
    try:
        reader.clauses("where")
    except (_Unreadable, RecursionError):
        return []
    return reader.found


class _Unreadable(Exception):
    pass


class _BlockReader:
    def __init__(self, query: str) -> None:
        self.found: list[Block] = []
        self._tokens = [*scan(query), Token("mark", "}", len(query), len(query))]
        self._at = 0
        self._labels: dict[str, int] = {}

    @property
    def _next(self) -> Token:
        if self._at >= len(self._tokens):
            raise _Unreadable
        return self._tokens[self._at]

    def _take(self) -> Token:
        token = self._next
        self._at += 1
        return token

    def _takes(self, *keys: str) -> bool:
        return self._next.key in keys and bool(self._take())

    def clauses(self, place: str) -> None:
        """Read a query or a subquery, up to its closing brace."""
        while not self._takes("}"):
            if self._takes("VALUES", "CONSTRUCT"):  # data, or a template
                while self._take().key != "}":
                    pass
            elif self._takes("EXISTS"):
                self._exists()
            elif self._take().key == "{":
                self._group(place)

    def _group(self, place: str) -> None:
        inner = "per-row" if place == "per-row" else "nested"
        if self._takes("SELECT"):
            return self.clauses("per-row" if place == "per-row" else "where")
        while not self._takes("}"):
            if self._takes("{"):
                self._group(inner)
            elif self._takes("LATERAL") and self._takes("{"):
                self._group("per-row")
            elif self._takes("FILTER", "BIND"):
                self._expression()
            elif self._takes("VALUES"):
                while self._take().key != "}":
                    pass
            elif not self._takes("OPTIONAL", "UNION", "MINUS", "."):
                self._block(place)
        return None

    def _expression(self) -> None:
        depth, key = 0, ""
        while depth or key not in (")", "EXISTS"):
            key = self._take().key
            depth += (key == "(") - (key == ")")
            if key == "EXISTS":
                self._exists()

    def _exists(self) -> None:
        self._take()
        start, before = self._next.start, len(self.found)
        self._group("per-row")
        for first in self.found[before : before + 1]:
            if first.start == start:
                is_all = first.end == self._tokens[self._at - 2].end
                first.place = "exists" if is_all else "opens-exists"

    def _block(self, place: str) -> None:
        block = Block(self._next.start, 0, place)
        while True:
            self._properties(self._node(block), block)
            if not self._takes(".") or not (self._next.kind in _TERMS or self._next.key == "["):
                break
        block.end = self._tokens[self._at - 1].end
        self.found.append(block)

    def _node(self, block: Block) -> Token:
        token = self._take()
        if token.key == "[":
            node = hidden_variable(token.start)
            self._properties(node, block)
            if self._takes("]"):
                return node
        elif token.kind == "blank":
            return hidden_variable(self._labels.setdefault(token.text, token.start))
        elif token.kind in _TERMS:
            return token
        raise _Unreadable

    def _properties(self, subject: Token, block: Block) -> None:
        while self._next.kind in ("iri", "variable") or self._next.key in ("A", "(", "^", "!"):
            first = self._at
            self._path()
            path = tuple(self._tokens[first : self._at])
            block.patterns.append(TriplePattern(subject, path, self._node(block)))
            while self._takes(","):
                block.patterns.append(TriplePattern(subject, path, self._node(block)))
            if not self._takes(";"):
                break

    def _path(self) -> None:
        while True:
            while self._takes("^", "!"):
                pass
            if self._take().key == "(":
                self._path()
                self._take()
            self._takes("*", "+", "?")
            if not self._takes("/", "|"):
                break

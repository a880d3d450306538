"""Cuts a query into tokens. Any text can be cut, whether or not it is sound SPARQL."""

import re
from typing import NamedTuple

_IRI = r"""<(?![?$=])[^<>"{}|^`\x00-\x20]*>"""
_NAME = r"(?:[^\W\d_](?:[\w.-]*[\w-])?)?:(?:[.]*(?:\\.|[\w:%-]))*"
_TOKEN = re.compile(
    rf"""
      \#[^\r\n]*
    | (?P<literal>
        (?: \"\"\"(?:\\.|[^\\])*?\"\"\" | '''(?:\\.|[^\\])*?'''
          | "(?:\\.|[^\\"\n])*" | '(?:\\.|[^\\'\n])*' )
        (?: \s*@[A-Za-z][\w-]* | \s*\^\^\s*(?:{_IRI}|{_NAME}) )?
      | [+-]? (?:\d*\.)? \d+ (?:[eE][+-]?\d+)?
      | (?:true|false)(?![\w:-]) )
    | (?P<iri> {_IRI} | {_NAME} )
    | (?P<variable> [?$]\w+ )
    | (?P<blank> _:(?:[.]*[\w-])+ )
    | (?P<word> \w+ )
    | (?P<mark> \S )
    """,
    re.VERBOSE | re.DOTALL,
)


class Token(NamedTuple):
    """`kind` is `literal`, `iri`, `variable`, `blank`, `word` or `mark`."""

    kind: str
    text: str
    start: int
    end: int

    @property
    def key(self) -> str:
        """The text in one spelling: keywords in capitals, and variables with `?`."""
        if self.kind == "variable":
            return "?" + self.text[1:]
        return self.text.upper() if self.kind == "word" else self.text


def scan(query: str) -> list[Token]:
    """Return a query's tokens, without its comments."""
    return [Token(m.lastgroup, m[0], *m.span()) for m in _TOKEN.finditer(query) if m.lastgroup]


def variables(query: str) -> set[str]:
    """Return the names of a query's variables."""
    return {token.text[1:] for token in scan(query) if token.kind == "variable"}


def prologue(query: str) -> str:
    """Return the declarations with which a query opens."""
    forms = ("SELECT", "ASK", "CONSTRUCT", "DESCRIBE")
    return query[: next((token.start for token in scan(query) if token.key in forms), 0)]

"""Names the commonest slips in a query that does not parse. The engine's complaints seldom do."""

import re
from collections.abc import Iterator
from itertools import pairwise, takewhile

from despre_kg.graph.query_text.scanning import Token, scan
from despre_kg.graph.vocabulary import QUERY_PREFIXES

_CLOSERS = {"{": "}", "(": ")", "[": "]"}
_MODIFIERS = {"GROUP": 0, "HAVING": 1, "ORDER": 2, "LIMIT": 3, "OFFSET": 3}
_AGGREGATES = {"COUNT", "SUM", "MIN", "MAX", "AVG", "SAMPLE", "GROUP_CONCAT"}
_IN_A_GROUP = "A OPTIONAL UNION MINUS FILTER BIND VALUES GRAPH LATERAL NOT EXISTS".split()

Slips = Iterator[tuple[Token, str]]


def first_slip(query: str, complaint: str) -> str | None:
    """Return the place and the mend of a slip in a query, given the parser's complaint of it."""
    tokens = scan(query)
    for slips in (
        _in_characters(tokens),
        _in_names(tokens),
        _in_brackets(tokens),
        _in_selects(tokens, "variable that is unbound" in complaint or "GROUP BY" in complaint),
        _in_groups(tokens),
    ):
        for token, mend in slips:
            line = query.count("\n", 0, token.start) + 1
            return (
                f"line {line}, column {token.start - query.rfind(chr(10), 0, token.start)}: {mend}"
            )
    return None


def _in_characters(tokens: list[Token]) -> Slips:
    for before, token in pairwise([tokens[0], *tokens]):
        if token.text in ("“", "”", "‘", "’", "«", "»"):
            yield token, f'write straight quotes, ", in place of {token.text}'
        elif token.text in ('"', "'"):
            yield token, "this quote is never closed"
        elif before.text == token.text == "=" and before.end == token.start:
            yield before, "compare with =, not =="


def _in_names(tokens: list[Token]) -> Slips:
    declared = {name.text for before, name in pairwise(tokens) if before.key == "PREFIX"}
    has_base = any(token.key == "BASE" for token in tokens)
    for token in (token for token in tokens if token.kind == "iri"):
        prefix, name = token.text.partition(":")[0], token.text[1:-1]
        if token.text[0] != "<":
            if prefix not in QUERY_PREFIXES and f"{prefix}:" not in declared:
                yield token, f"unknown prefix {prefix}: in the query; add PREFIX {prefix}: <…>"
        elif not name:
            yield token, "<> is not a whole IRI; to say 'differs', write !="
        elif ":" not in name and not has_base:
            yield (
                token,
                f'{token.text} is not a whole IRI; write a word as "{name}"@es, '
                "and a term with its prefix, as in dk:Food",
            )


def _in_brackets(tokens: list[Token]) -> Slips:
    opened = []
    for token in tokens:
        if token.text in _CLOSERS:
            opened.append(token)
        elif token.text in _CLOSERS.values():
            if not opened:
                yield token, f"this {token.text} closes nothing"
            elif _CLOSERS[(last := opened.pop()).text] != token.text:
                yield last, f"this {last.text} is never closed"
    yield from ((token, f"this {token.text} is never closed") for token in reversed(opened))


def _parts(tokens: list[Token], start: int) -> Iterator[list[Token]]:
    """Yield each token or whole bracket from `start`, until the bracket around them closes."""
    depth, first = 0, start
    for at in range(start, len(tokens)):
        depth += (tokens[at].text in _CLOSERS) - (tokens[at].text in _CLOSERS.values())
        if depth < 0:
            return
        if depth == 0:
            yield tokens[first : at + 1]
            first = at + 1


def _in_selects(tokens: list[Token], of_grouping: bool) -> Slips:
    for at in (at for at, token in enumerate(tokens) if token.key == "SELECT"):
        parts = list(_parts(tokens, at + 1))
        chosen = list(takewhile(lambda part: part[0].key not in ("WHERE", "{"), parts))
        for part, after in pairwise([*chosen, [tokens[at]]]):
            first, keys = part[0], [token.key for token in part]
            if first.text == ",":
                yield first, "no commas go between the variables of a SELECT"
            elif first.kind == "word" and first.key not in ("DISTINCT", "REDUCED"):
                if after[0].text != "(":
                    yield first, f"a variable starts with ?, as in ?{first.text}"
                call = first.text + re.sub(r"(?<=\() | (?=[(),])", "", _text(after))
                yield first, f"give the value a name, in parentheses: ({call} AS ?n)"
            elif first.text == "(" and "AS" not in keys:
                yield first, "give the value a name: end it with AS ?n, inside the parentheses"
        rest = parts[len(chosen) :]
        modifiers = [part[0] for part in rest if part[0].key in _MODIFIERS]
        for before, token in pairwise(modifiers):
            if _MODIFIERS[before.key] > _MODIFIERS[token.key]:
                yield token, "the order is GROUP BY, HAVING, ORDER BY, LIMIT"
        if of_grouping:
            yield from _in_grouping(chosen, rest)


def _text(tokens: list[Token]) -> str:
    return " ".join(token.text for token in tokens)


def _in_grouping(chosen: list[list[Token]], rest: list[list[Token]]) -> Slips:
    keys = [part[0].key for part in rest]
    clause = rest[keys.index("GROUP") + 1 :] if "GROUP" in keys else []
    grouped = {
        token.key
        for part in takewhile(lambda part: part[0].key not in _MODIFIERS, clause)
        for token in part
    }
    if not clause and _AGGREGATES.isdisjoint(token.key for part in chosen for token in part):
        return
    for first in (part[0] for part in chosen):
        if first.text == "*":
            yield first, "with GROUP BY, list the variables in place of *"
        elif first.kind == "variable" and first.key not in grouped:
            mend = "add it to GROUP BY" if clause else f"add GROUP BY {first.text}"
            yield (
                first,
                f"{first.text} is selected but not grouped; {mend}, "
                f"or select (SAMPLE({first.text}) AS ?one)",
            )


def _in_groups(tokens: list[Token]) -> Slips:
    keyword = ""
    for at, token in enumerate(tokens):
        if token.text == "{" and keyword != "VALUES" and tokens[at + 1].key != "SELECT":
            yield from _in_group([part[0] for part in _parts(tokens, at + 1)] + [token])
        if token.kind == "word" or token.text == "{":
            keyword = token.key


def _in_group(tokens: list[Token]) -> Slips:
    terms = 0  # of the triple so far
    for before, token, after in zip([tokens[-1], *tokens], tokens, tokens[1:], strict=False):
        if token.key in _MODIFIERS:
            yield token, f"{token.key} goes after the closing brace"
        elif token.key == "FILTER" and after.kind in ("variable", "literal"):
            yield token, "put the condition of a FILTER in parentheses"
        elif token.kind == "word" and token.key not in _IN_A_GROUP and before.key != "FILTER":
            yield token, f'write a word as "{token.text}"@es, and a variable as ?{token.text}'
        elif token.kind in ("iri", "variable", "literal", "blank") or token.key in ("A", "["):
            terms += before.text not in ("/", "|")
            if terms > 3:
                yield token, "a full stop or a semicolon is missing before this"
        elif token.kind == "word" or token.text in (".", ";", ",", "{"):
            terms = {";": 1, ",": 2}.get(token.text, 0)

"""Finds the slips that leave a query sound but empty: terms that the graph does not hold."""

from collections.abc import Iterator
from difflib import get_close_matches

from pyoxigraph import Literal, NamedNode, Store

from despre_kg.graph.query_text.patterns import blocks
from despre_kg.graph.query_text.scanning import Token, prologue
from despre_kg.graph.vocabulary import DK, PREFIXES, QUERY_PREFIXES, local_name

_TYPE = NamedNode(PREFIXES["rdf"] + "type")


def doubts(store: Store, query: str) -> Iterator[str]:
    """Yield a line on each misspelt term of a sound query, and each word that lacks its `@es`."""
    tokens = {
        token.text: token
        for block in blocks(query)
        for pattern in block.patterns
        if all(token.text != "|" for token in pattern.path)  # a choice may well go unused
        for token in (pattern.subject, *pattern.path, pattern.object)
        if token.kind in ("iri", "literal")
    }
    for text, term in zip(tokens, _terms(store, query, list(tokens.values())), strict=True):
        if _occurs(store, term):
            continue
        if isinstance(term, NamedNode):
            close = _closest(store, term.value) if term.value.startswith(DK) else None
            yield f"{text} is nowhere in the graph" + (f"; did you mean {close}?" if close else "")
        elif not term.language and _occurs(store, Literal(term.value, language="es")):
            yield f"{text} matches nothing, since words have a language: write {text}@es"


def _terms(store: Store, query: str, tokens: list[Token]) -> Iterator[NamedNode | Literal]:
    """Let the engine read the tokens, under the query's own prefixes."""
    values = " ".join(token.text for token in tokens)
    text = f"{prologue(query)} SELECT ?term {{ VALUES ?term {{ {values} }} }}"
    return (row[0] for row in store.query(text, prefixes=QUERY_PREFIXES))  # type: ignore


def _occurs(store: Store, term: NamedNode | Literal) -> bool:
    places = [store.quads_for_pattern(None, None, term)]
    if isinstance(term, NamedNode):
        places.append(store.quads_for_pattern(term, None, None))
        places.append(store.quads_for_pattern(None, term, None))
    return any(next(quads, None) is not None for quads in places)


def _closest(store: Store, iri: str) -> str | None:
    kinds = "Class NamedIndividual ObjectProperty DatatypeProperty AnnotationProperty".split()
    declared = (
        quad.subject.value  # type: ignore[union-attr]
        for kind in kinds
        for quad in store.quads_for_pattern(None, _TYPE, NamedNode(PREFIXES["owl"] + kind))
    )
    names = {local_name(term).lower(): local_name(term) for term in declared if term.startswith(DK)}
    close = get_close_matches(local_name(iri).lower(), names, n=1, cutoff=0.75)
    return f"dk:{names[close[0]]}" if close else None

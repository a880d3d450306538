"""Preferences as RDF, to query along with the lexicon."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING
from urllib.parse import quote

from pyoxigraph import Literal, NamedNode, RdfFormat, Triple, serialize

from despre_kg.graph.vocabulary import DK, PREFIXES, local_name

if TYPE_CHECKING:
    from despre_kg.learning.usage import Preference

_BASE = "https://w3id.org/despre-kg/preference/"
_DECIMAL = NamedNode(PREFIXES["xsd"] + "decimal")


def preference_turtle(preferences: Iterable[tuple[str, str, "Preference"]]) -> str:
    """Return Turtle for some preferences, each given after its verb and role."""
    triples = (triple for found in preferences for triple in _triples(*found))
    prefixes = {name: PREFIXES[name] for name in ("dk", "wn", "skos")}
    return (serialize(triples, format=RdfFormat.TURTLE, prefixes=prefixes) or b"").decode()


def _triples(verb: str, role: str, preference: "Preference") -> Iterator[Triple]:
    parts = (verb, role, local_name(preference.synset))
    node = NamedNode(_BASE + "/".join(quote(part, safe="") for part in parts))
    yield Triple(node, NamedNode(PREFIXES["rdf"] + "type"), NamedNode(DK + "Preference"))
    for name, value in (
        ("verb", Literal(verb, language="es")),
        ("verbRole", Literal(role)),
        ("preferredClass", NamedNode(preference.synset)),
        ("association", Literal(f"{preference.association:.4f}", datatype=_DECIMAL)),
        ("share", Literal(f"{preference.share:.4f}", datatype=_DECIMAL)),
    ):
        yield Triple(node, NamedNode(DK + name), value)
    for noun in preference.nouns:
        yield Triple(node, NamedNode(PREFIXES["skos"] + "example"), Literal(noun, language="es"))

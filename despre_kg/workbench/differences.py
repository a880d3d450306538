"""Compares two ontologies by what they say, whatever their order, syntax or spelling."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from hashlib import sha256

from pyoxigraph import BlankNode, Literal, NamedNode, Quad

from despre_kg.common.spelling import clean_label, normalize
from despre_kg.graph.files import Source, layered_store
from despre_kg.graph.frame_reader import SLOT_PROPERTIES
from despre_kg.graph.grammar_layer import with_grammar
from despre_kg.graph.limits import MAX_DEPTH
from despre_kg.graph.vocabulary import GR, PREFIXES, SWRL, local_name, short

_NUMBERS = {"dk:weight", "dk:headWeight"}
_WORDS = {short(name) for name in SLOT_PROPERTIES if name.endswith("Lemma")} | {
    "dk:excludedWord",
    "dk:formWord",
    "dk:inflectedForm",
    "dk:abbreviation",
    "skos:altLabel",
}
_SPANISH = _WORDS | {"rdfs:label", "skos:prefLabel", "skos:example", "dk:gloss", "dk:replacement"}
_SYMMETRIC = {"owl:disjointWith", "owl:equivalentClass", "owl:sameAs", "owl:differentFrom"}
_UNORDERED = {
    "owl:unionOf",
    "owl:intersectionOf",
    "owl:oneOf",
    "owl:members",
    "swrl:body",
    "swrl:head",
}
# What editors add or drop by themselves.
_SILENT_TYPES = {
    "owl:NamedIndividual",
    "owl:Thing",
    "owl:Ontology",
    "owl:AnnotationProperty",
    "owl:ObjectProperty",
    "owl:DatatypeProperty",
    "rdfs:Datatype",
    "rdf:List",
    "swrl:AtomList",
    "swrl:Variable",
    "swrl:Builtin",
}
_LONGEST = 400

Statements = dict[str, set[str]]


def differences(old: Sequence[Source], new: Sequence[Source]) -> Iterator[str]:
    """Yield lines: each added, removed or changed term, then what it lost and gained."""
    before, after = _Meaning(old).statements(), _Meaning(new).statements()
    for term in sorted(before.keys() | after.keys()):
        was, now = before.get(term, set()), after.get(term, set())
        if was != now:
            yield f"{'changed' if was and now else 'added' if now else 'removed'} {term}"
            for statement in sorted(was ^ now, key=lambda s: (s.split()[0], s in now, s)):
                yield f"  {'+' if statement in now else '-'} {statement}"


class _Meaning:
    def __init__(self, sources: Sequence[Source]) -> None:
        self._about: dict[object, list[Quad]] = defaultdict(list)
        self._described: dict[BlankNode, str] = {}
        for quad in layered_store(with_grammar(sources)):
            self._about[quad.subject].append(quad)

    def statements(self) -> Statements:
        found: Statements = defaultdict(set)
        for subject in [node for node in self._about if isinstance(node, NamedNode)]:
            for predicate, value in self._pairs(subject, 0):
                term = _name(subject)
                if predicate in _SYMMETRIC and not value.startswith("["):
                    term, value = sorted((term, value))
                found[term].add(f"{predicate} {value}")
        inner = {quad.object for quads in self._about.values() for quad in quads}
        for node in self._about.keys() - inner:
            if isinstance(node, BlankNode):
                text = self._blank(node, "", 0)
                found["(rules)" if text.startswith("rule ") else "(unnamed axioms)"].add(text)
        return found

    def _pairs(self, subject: object, depth: int) -> Iterator[tuple[str, str]]:
        for quad in self._about.get(subject, []):
            predicate, object_ = _name(quad.predicate).replace("rdf:type", "a"), quad.object
            if isinstance(object_, Literal):
                value = _literal(object_, predicate)
            elif isinstance(object_, BlankNode):
                value = self._blank(object_, predicate, depth + 1)
            else:
                value = _name(object_)
            silent = predicate in ("a", "rdfs:subClassOf") and value in _SILENT_TYPES
            if not silent and predicate != "owl:imports":
                yield predicate, value

    def _blank(self, node: BlankNode, predicate: str, depth: int) -> str:
        """Describe a node by its content, since its name changes with every save."""
        if node not in self._described and depth < MAX_DEPTH:
            self._described[node] = "[…]"  # for a node that contains itself
            if members := self._members(node, depth):
                text = f"({' '.join(sorted(members) if predicate in _UNORDERED else members)})"
            else:
                pairs = sorted(self._pairs(node, depth))
                text = _as_rule(pairs) or f"[{' ; '.join(map(' '.join, pairs))}]"
            if len(text) > _LONGEST:
                text = f"{text[:_LONGEST]}… {sha256(text.encode()).hexdigest()[:8]}"
            self._described[node] = text
        return self._described.get(node, "[…]")

    def _members(self, cell: object, depth: int) -> list[str]:
        members, seen = [], set()
        while cell not in seen:
            seen.add(cell)
            parts = {_name(quad.predicate): quad.object for quad in self._about.get(cell, [])}
            if "rdf:first" in parts:
                first, cell = parts["rdf:first"], parts.get("rdf:rest")
                is_blank = isinstance(first, BlankNode)
                members.append(self._blank(first, "", depth + 1) if is_blank else _name(first))  # type: ignore[arg-type]
        return members


def _as_rule(pairs: list[tuple[str, str]]) -> str:
    """Write a SWRL rule or one of its atoms as logicians do; anything else gives ""."""
    said = dict(pairs)
    kind = said.pop("a", "")
    if kind == "swrl:Imp":
        body, head = said.pop("swrl:body", "()"), said.pop("swrl:head", "()")
        return " ; ".join([f"rule {body} → {head}", *(" ".join(p) for p in pairs if p[0] in said)])
    if not kind.startswith("swrl:"):
        return ""
    arguments = [said.pop(key) for key in sorted(said) if key.startswith("swrl:argument")]
    return f"{' '.join(said.values()) or kind}({', '.join(arguments)})"


_NAMESPACES = (*PREFIXES.values(), GR)


def _name(term: object) -> str:
    if isinstance(term, NamedNode) and term.value.startswith(SWRL):
        return f"swrl:{local_name(term.value)}"
    known = isinstance(term, NamedNode) and term.value.startswith(_NAMESPACES)
    return short(term.value) if known else str(term)  # type: ignore[attr-defined]


def _literal(literal: Literal, predicate: str) -> str:
    text, language = normalize(literal.value), literal.language
    if predicate == "dk:formatVersion" and text.isdecimal():  # read alike whatever its datatype
        return text
    if predicate in _NUMBERS:
        with suppress(ValueError):
            return repr(float(text) + 0.0)  # adding makes -0.0 zero
    if predicate in _SPANISH and (language or "es").partition("-")[0] == "es":
        return str(Literal(clean_label(text) if predicate in _WORDS else text, language="es"))
    datatype = _name(literal.datatype)
    if language or datatype in ("xsd:string", "rdf:PlainLiteral"):
        return str(Literal(text, language=language))
    return text if datatype in ("xsd:boolean", "xsd:integer") else f"{Literal(text)}^^{datatype}"

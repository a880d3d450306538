"""Reads senses, frames, classes and words from a store, and notes what is broken in them."""

import math
from collections import defaultdict
from collections.abc import Collection, Container
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import NamedTuple

from pyoxigraph import NamedNode, Store

from despre_kg.common.spelling import clean_label, normalize
from despre_kg.graph.frames import Expression, Frame, Sense, Slot
from despre_kg.graph.limits import MAX_DEPTH, too_deep
from despre_kg.graph.sparql import rows
from despre_kg.graph.vocabulary import DK, PREFIXES, WN, local_name, short

_TYPE, _LABEL = PREFIXES["rdf"] + "type", PREFIXES["rdfs"] + "label"
_ALT_LABEL, _EXAMPLE = PREFIXES["skos"] + "altLabel", PREFIXES["skos"] + "example"
_SUBCLASS = PREFIXES["rdfs"] + "subClassOf"
_FRAME_PROPERTIES = frozenset(
    [DK + slot + part for slot in ("agent", "passive") for part in ("", "Lemma", "Form", "Except")]
    + [
        DK + name
        for name in ("sense", "relation", "pairedWith", "replacement", "weight", "headWeight")
    ]
    + [DK + "gloss"]
)
_TEXT_PROPERTIES = frozenset(
    DK + name
    for name in ("agentLemma", "passiveLemma", "gloss", "replacement", "weight", "headWeight")
)

_NODES = dict.fromkeys([*_FRAME_PROPERTIES, _TYPE, _SUBCLASS], "iri") | dict.fromkeys(
    _TEXT_PROPERTIES, "literal"
)


class Fault(NamedTuple):
    """Something that makes a term unusable. `kind` names the sort of fault."""

    kind: str
    term: str
    cause: str
    unknown: str = ""
    known: Collection[str] = ()

    @property
    def message(self) -> str:
        """The cause, with the known term that was perhaps meant. Finding that is slow."""
        return self.cause + did_you_mean(self.unknown, self.known)


@dataclass
class Ontology:
    """The editable layers. `words` and `excluded_words` map a word to classes.

    `form_words` maps a word to the names of the forms that it gives.
    """

    senses: dict[str, Sense] = field(default_factory=dict)
    frames: list[Frame] = field(default_factory=list)
    expressions: list[Expression] = field(default_factory=list)
    parents: dict[str, list[str]] = field(default_factory=dict)
    words: dict[str, list[str]] = field(default_factory=dict)
    excluded_words: dict[str, list[str]] = field(default_factory=dict)
    form_words: dict[str, frozenset[str]] = field(default_factory=dict)
    determiner_forms: frozenset[str] = frozenset()
    faults: list[Fault] = field(default_factory=list)


def read_ontology(store: Store, synsets: Container[str]) -> Ontology:
    """Read a store that holds the ontology and its extensions, without the lexicon."""
    return _Reader(store, synsets).read()


def did_you_mean(term: str, known: Collection[str]) -> str:
    """Return a hint that names the known term most like an unknown one, or ""."""
    by_name = {local_name(iri).lower(): iri for iri in sorted(known)}
    close = get_close_matches(local_name(term).lower(), by_name, n=1)
    return f"; did you mean {short(by_name[close[0]])}?" if close else ""


class _Reader:
    def __init__(self, store: Store, synsets: Container[str]) -> None:
        self._store, self._synsets, self._ontology = store, synsets, Ontology()
        self._terms: dict[str, dict[str, str]] = defaultdict(dict)
        self._values: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        self._misgiven: set[str] = set()

    def read(self) -> Ontology:
        for kind, term, name in rows(self._store, "load-terms"):
            self._terms[local_name(kind)][term] = clean_label(name or local_name(term))
        self._terms["Form"] |= self._terms["DeterminerForm"]
        self._ontology.determiner_forms = frozenset(map(local_name, self._terms["DeterminerForm"]))
        self._read_classes()
        if deepest := too_deep(self._ontology.parents):
            self._fault("too-deep", deepest, f"lies more than {MAX_DEPTH} subclasses deep")
            return self._ontology
        self._read_words()
        self._read_form_words()
        self._read_senses()
        for frame, property_, value, language, node in sorted(rows(self._store, "load-frames")):
            if node != _NODES.get(property_, node):
                self._check_value(frame, property_, value, node)
            # Words in other languages only document a frame.
            if language.partition("-")[0] in ("", "es") or property_.startswith(DK):
                self._values[frame][property_].append(value)
        for frame in self._values:
            self._read_frame(frame)
        return self._ontology

    def _fault(self, kind: str, term: str, message: str) -> None:
        self._ontology.faults.append(Fault(kind, term, message))

    def _unknown(self, kind: str, term: str, value: str, known: Collection[str]) -> None:
        if value in self._misgiven:
            return
        named = f"{'has' if kind == 'property' else 'names'} the unknown {kind} {short(value)}"
        sort = kind if kind in ("class", "property", "sense") else "term"
        self._ontology.faults.append(Fault(f"unknown-{sort}", term, named, value, known))

    def _check_value(self, frame: str, property_: str, value: str, node: str) -> None:
        name = short(property_)
        if node == "blank":
            cause = f"has a class expression as {name}; only `or` can be read, so name the classes"
            self._fault(
                "wrong-value",
                frame,
                f"{cause}, and exclude with dk:agentExcept or dk:passiveExcept",
            )
        elif property_ in _TEXT_PROPERTIES:
            self._fault("wrong-value", frame, f"has the term {short(value)} as {name}; give text")
        elif "://" not in value:
            cause = f"has the text {value!r} as {name}; give a term (in Protégé: Entity IRI)"
            self._fault("wrong-value", frame, cause)
        else:
            return  # an IRI typed as text, or as xsd:anyURI, names its term well enough
        self._misgiven.add(value)

    def _read_classes(self) -> None:
        ontology = self._ontology
        for class_, parent in sorted(rows(self._store, "load-classes")):
            ontology.parents.setdefault(class_, []).extend([parent] if parent else [])
        # Protégé declares every class that a file names, even a misspelt or deleted one.
        for class_ in [c for c, parents in ontology.parents.items() if not parents]:
            said = self._store.quads_for_pattern(NamedNode(class_), None, None)
            if class_.startswith((DK, WN)) and all(quad.predicate.value == _TYPE for quad in said):
                del ontology.parents[class_]
        for class_, parents in ontology.parents.items():
            for parent in parents:
                if parent.startswith((DK, WN)):
                    self._check_class(class_, parent)
        for type_, term in sorted(rows(self._store, "load-types")):
            self._check_class(term, type_)

    def _read_words(self) -> None:
        ontology = self._ontology
        for class_, word, excluded in sorted(rows(self._store, "load-words")):
            if class_ in ontology.parents:
                table = ontology.excluded_words if excluded == "true" else ontology.words
                table.setdefault(clean_label(word), []).append(class_)

    def _read_form_words(self) -> None:
        table = self._ontology.form_words
        for form, word in sorted(rows(self._store, "load-form-words")):
            word = clean_label(word)
            if form not in self._terms["Form"]:
                self._fault("wrong-value", form, "has a dk:formWord, but is not a dk:Form")
            elif len(word.split()) != 1:
                self._fault("wrong-value", form, f"has the dk:formWord {word!r}; give one word")
            table[word] = table.get(word, frozenset()) | {local_name(form)}

    def _check_class(self, term: str, class_: str) -> None:
        known = self._ontology.parents
        if class_ not in known and class_ not in self._synsets:
            self._unknown("class", term, class_, known)

    def _name(self, term: str, kind: str, value: str) -> str:
        """Return the name of a preposition, relation, function or form."""
        known = self._terms[kind]
        if not value:
            self._fault("missing-value", term, f"has no dk:{kind.lower()}; add one")
        elif value not in known:
            self._unknown(kind.lower(), term, value, known)
        return known.get(value, "")

    def _read_senses(self) -> None:
        for iri, id_, preposition, relation, label, function, gloss, spanish in sorted(
            rows(self._store, "load-senses")
        ):
            self._ontology.senses[iri] = Sense(
                id_ or local_name(iri),
                self._name(iri, "Preposition", preposition),
                self._name(iri, "Relation", relation),
                label,
                self._name(iri, "Function", function) if function else None,
                iri,
                normalize(gloss).strip() or None,
                normalize(spanish).rpartition(": ")[2].strip(),
            )

    def _single(self, frame: str, name: str) -> str:
        values = self._values[frame].get(DK + name, [""])
        if len(values) > 1:
            self._fault("several-values", frame, f"has {len(values)} values of dk:{name}; keep one")
        return values[0]

    def _number(self, frame: str, name: str) -> float | None:
        if DK + name not in self._values[frame]:
            return None
        text = self._single(frame, name)
        try:
            number = float(text)
        except ValueError:
            number = math.nan
        if not math.isfinite(number):
            self._fault("bad-number", frame, f"has dk:{name} {text!r}; write a number such as 1.5")
        return number

    def _read_frame(self, iri: str) -> None:
        values, senses = self._values[iri], self._ontology.senses
        namespace = iri.removesuffix(local_name(iri))
        for property_ in sorted(values.keys() - _FRAME_PROPERTIES):
            # A property made anew in Protégé lands in the user's namespace: my:agent.
            if property_.startswith(DK) or property_.replace(namespace, DK) in _FRAME_PROPERTIES:
                self._unknown("property", iri, property_, _FRAME_PROPERTIES)
        named = self._single(iri, "sense")
        sense = senses.get(named)
        if named and sense is None:
            self._unknown("sense", iri, named, senses)
        kinds, examples = values[_TYPE], tuple(values[_EXAMPLE])
        if DK + "CompoundPreposition" in kinds or DK + "FixedPhrase" in kinds:
            spellings = tuple(map(clean_label, values[_LABEL] + values[_ALT_LABEL]))
            if not all(spellings or [""]):
                self._fault("missing-value", iri, "has no words; give it a Spanish rdfs:label")
            relation = self._name(iri, "Relation", self._single(iri, "relation"))
            self._ontology.expressions.append(
                Expression(
                    iri, spellings, DK + "CompoundPreposition" in kinds, relation, sense, examples
                )
            )
        elif not named:
            self._fault("no-sense", iri, "has no dk:sense; add one, such as dk:sense dk:con.7")
        elif sense is not None:
            weight, head_weight = self._number(iri, "weight"), self._number(iri, "headWeight")
            paired = (self._name(iri, "Preposition", p) for p in values[DK + "pairedWith"])
            self._ontology.frames.append(
                Frame(
                    iri,
                    sense,
                    self._slot(iri, "agent"),
                    self._slot(iri, "passive"),
                    frozenset(paired),
                    normalize(self._single(iri, "replacement")).strip() or None,
                    weight,
                    (weight or 0.0) if head_weight is None else head_weight,
                    DK + "DefaultFrame" in kinds,
                    examples,
                    gloss=normalize(self._single(iri, "gloss")).strip() or None,
                )
            )

    def _slot(self, frame: str, name: str) -> Slot:
        classes, lemmas, forms, excluded = (
            self._values[frame][DK + name + part] for part in ("", "Lemma", "Form", "Except")
        )
        excluded_forms = {value for value in excluded if value in self._terms["Form"]}
        excluded_classes = frozenset(excluded) - excluded_forms
        for class_ in sorted(excluded_classes.union(classes)):
            self._check_class(frame, class_)
        for form in forms:
            self._name(frame, "Form", form)
        return Slot(
            frozenset(classes),
            frozenset(map(clean_label, lemmas)),
            frozenset(map(local_name, forms)),
            excluded_classes,
            frozenset(map(local_name, excluded_forms)),
        )

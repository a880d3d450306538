"""Reads frames, expressions and conditions from a store."""

import math
from collections import defaultdict
from collections.abc import Container, Iterator, Mapping

from despre_kg.common.spelling import clean_label, normalize
from despre_kg.graph.frames import ANY_WORD, SLOTS, Condition, Expression, Frame, Sense, Slot
from despre_kg.graph.names import Names
from despre_kg.graph.sparql import Answers
from despre_kg.graph.vocabulary import DK, PREFIXES, local_name, short

_TYPE, _LABEL = PREFIXES["rdf"] + "type", PREFIXES["rdfs"] + "label"
_ALT_LABEL, _EXAMPLE = PREFIXES["skos"] + "altLabel", PREFIXES["skos"] + "example"
_SUBCLASS = PREFIXES["rdfs"] + "subClassOf"
_PARTS = ("", "Lemma", "Form", "Except", "ExceptLemma")
_OF_SLOT = {slot: [DK + slot + part for part in _PARTS] for slot in (*SLOTS, "governor")}
SLOT_PROPERTIES = frozenset[str]().union(*(_OF_SLOT[slot] for slot in SLOTS))
_FRAME_TEXTS = [DK + name for name in ("gloss", "replacement", "weight", "headWeight")]
_CONDITION_TEXTS = [
    DK + name for name in ("precededBy", "followedBy", "minConfidence", "minHeadConfidence")
]
FRAME_PROPERTIES = SLOT_PROPERTIES.union(
    _FRAME_TEXTS,
    (DK + name for name in ("sense", "relation", "pairedWith", "replaceIf", "replaceUnless")),
)
CONDITION_PROPERTIES = SLOT_PROPERTIES.union(_CONDITION_TEXTS, _OF_SLOT["governor"])
_PROPERTIES = FRAME_PROPERTIES | CONDITION_PROPERTIES
_TEXT_PROPERTIES = frozenset(
    [name for name in _PROPERTIES if name.endswith("Lemma")] + _FRAME_TEXTS + _CONDITION_TEXTS
)
_NODES = dict.fromkeys([*_PROPERTIES, _TYPE, _SUBCLASS], "iri") | dict.fromkeys(
    _TEXT_PROPERTIES, "literal"
)


class FrameReader:
    """Reads each frame and expression, and notes what is broken in it.

    A `deprecated` condition is left out of the frames that name it.
    """

    def __init__(
        self, names: Names, senses: Mapping[str, Sense], deprecated: Container[str]
    ) -> None:
        self._names, self._senses, self._deprecated = names, senses, deprecated
        self.conditions: dict[str, Condition] = {}
        self._values: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))

    def read(self, answers: Answers) -> Iterator[Frame | Expression]:
        """Yield those that can be made sense of, in the order of their IRIs."""
        for frame, property_, value, language, node in sorted(answers("load-frames")):
            if node != _NODES.get(property_, node):
                self._check_value(frame, property_, value, node)
            # Words in other languages only document a frame.
            if language.partition("-")[0] in ("", "es") or property_.startswith(DK):
                self._values[frame][property_].append(value)
        for iri, values in self._values.items():
            if DK + "Condition" in values[_TYPE]:
                self.conditions[iri] = self._condition(iri)
        return filter(None, (self._read(iri) for iri in self._values if iri not in self.conditions))

    def _check_value(self, frame: str, property_: str, value: str, node: str) -> None:
        name = short(property_)
        if node == "blank":
            cause = (
                f"has a class expression as {name}; only `or` can be read, so name the classes, "
                "and exclude with dk:agentExcept or dk:passiveExcept"
            )
        elif property_ in _TEXT_PROPERTIES:
            cause = f"has the term {short(value)} as {name}; give text"
        elif "://" not in value:
            cause = f"has the text {value!r} as {name}; give a term (in Protégé: Entity IRI)"
            if property_ + "Lemma" in SLOT_PROPERTIES:
                cause += f", or use {name}Lemma for a word"
        else:
            return  # an IRI typed as text, or as xsd:anyURI, names its term well enough
        self._names.fault("wrong-value", frame, cause)
        self._names.misgiven.add(value)

    def _single(self, frame: str, name: str) -> str:
        values = self._values[frame].get(DK + name, [""])
        if len(values) > 1:
            cause = f"has {len(values)} values of dk:{name}; keep one"
            self._names.fault("several-values", frame, cause)
        return values[0]

    def _text(self, frame: str, name: str) -> str | None:
        return normalize(self._single(frame, name)).strip() or None

    def _number(self, frame: str, name: str) -> float | None:
        if DK + name not in self._values[frame]:
            return None
        text = self._single(frame, name)
        try:
            number = float(text)
        except ValueError:
            number = math.nan
        if not math.isfinite(number):
            cause = f"has dk:{name} {text!r}; write a number such as 1.5"
            self._names.fault("bad-number", frame, cause)
        return number

    def _check_properties(self, iri: str, known: frozenset[str], others: str) -> None:
        namespace = iri.removesuffix(local_name(iri))
        for property_ in sorted(self._values[iri].keys() - known):
            if property_ in _PROPERTIES:
                cause = f"has {short(property_)}, which belongs on a {others}"
                self._names.fault("wrong-value", iri, cause)
            # A property made anew in Protégé lands in the user's namespace: my:agent.
            elif property_.startswith(DK) or property_.replace(namespace, DK) in known:
                self._names.unknown("property", iri, property_, known)

    def _condition(self, iri: str) -> Condition:
        self._check_properties(iri, CONDITION_PROPERTIES, "dk:Frame")
        slots = ((name, self._slot(iri, name)) for name in _OF_SLOT)
        return Condition(
            iri,
            asked=tuple((name, slot) for name, slot in slots if slot is not ANY_WORD),
            preceded_by=frozenset(map(clean_label, self._values[iri][DK + "precededBy"])),
            followed_by=frozenset(map(clean_label, self._values[iri][DK + "followedBy"])),
            min_confidence=self._number(iri, "minConfidence") or 0.0,
            min_head_confidence=self._number(iri, "minHeadConfidence") or 0.0,
        )

    def _named_conditions(self, frame: str, name: str) -> tuple[Condition, ...]:
        named = self._values[frame].get(DK + name, [])
        for iri in named:
            if iri not in self.conditions:
                self._names.unknown("condition", frame, iri, self.conditions)
        return tuple(
            self.conditions[iri]
            for iri in named
            if iri in self.conditions and iri not in self._deprecated
        )

    def _read(self, iri: str) -> Frame | Expression | None:
        values, names = self._values[iri], self._names
        self._check_properties(iri, FRAME_PROPERTIES, "dk:Condition")
        named = self._single(iri, "sense")
        sense = self._senses.get(named)
        if named and sense is None:
            names.unknown("sense", iri, named, self._senses)
        if DK + "CompoundPreposition" in values[_TYPE] or DK + "FixedPhrase" in values[_TYPE]:
            return self._expression(iri, sense)
        if not named:
            twin = DK + local_name(iri)
            is_twin = twin != iri and twin in self._values
            mend = (
                f"did you mean {short(twin)}?" if is_twin else "add one, such as dk:sense dk:con.7"
            )
            names.fault("no-sense", iri, f"has no dk:sense; {mend}")
        return self._frame(iri, sense) if sense else None

    def _expression(self, iri: str, sense: Sense | None) -> Expression:
        values = self._values[iri]
        spellings = tuple(map(clean_label, values[_LABEL] + values[_ALT_LABEL]))
        if not all(spellings or [""]):
            self._names.fault("missing-value", iri, "has no words; give it a Spanish rdfs:label")
        return Expression(
            iri,
            spellings,
            takes_object=DK + "CompoundPreposition" in values[_TYPE],
            relation=self._names.name(iri, "Relation", self._single(iri, "relation")),
            sense=sense,
            examples=tuple(values[_EXAMPLE]),
            agent=self._slot(iri, "agent"),
            passive=self._slot(iri, "passive"),
            verb_object=self._slot(iri, "verbObject"),
            verb_subject=self._slot(iri, "verbSubject"),
            gloss=self._text(iri, "gloss"),
            replacement=self._text(iri, "replacement"),
            weight=self._number(iri, "weight"),
        )

    def _frame(self, iri: str, sense: Sense) -> Frame:
        values = self._values[iri]
        weight, head_weight = self._number(iri, "weight"), self._number(iri, "headWeight")
        paired = (self._names.name(iri, "Preposition", p) for p in values[DK + "pairedWith"])
        replacement = self._text(iri, "replacement")
        return Frame(
            iri,
            sense,
            agent=self._slot(iri, "agent"),
            passive=self._slot(iri, "passive"),
            paired_with=frozenset(paired),
            replacement=replacement,
            weight=weight,
            head_weight=(weight or 0.0) if head_weight is None else head_weight,
            is_default=DK + "DefaultFrame" in values[_TYPE],
            examples=tuple(values[_EXAMPLE]),
            verb_object=self._slot(iri, "verbObject"),
            verb_subject=self._slot(iri, "verbSubject"),
            gloss=self._text(iri, "gloss"),
            keeps_preposition=replacement is None and DK + "replacement" in values,
            replace_if=self._named_conditions(iri, "replaceIf"),
            replace_unless=self._named_conditions(iri, "replaceUnless"),
        )

    def _slot(self, frame: str, name: str) -> Slot:
        values, names = self._values[frame], self._names
        if values.keys().isdisjoint(_OF_SLOT[name]):
            return ANY_WORD
        classes, lemmas, forms, excluded, excluded_lemmas = (
            values.get(property_, []) for property_ in _OF_SLOT[name]
        )
        excluded_forms = {value for value in excluded if value in names.of_kind["Form"]}
        excluded_classes = frozenset(excluded) - excluded_forms
        for class_ in sorted(excluded_classes.union(classes)):
            names.check_class(frame, class_)
        for form in forms:
            names.name(frame, "Form", form)
        if DK + "Condition" not in values[_TYPE]:
            for form in sorted(names.of_kind["ContextForm"].keys() & {*forms, *excluded}):
                cause = f"names the form {short(form)}, which only a dk:Condition can ask for"
                names.fault("wrong-value", frame, cause)
        return Slot(
            frozenset(classes),
            frozenset(map(clean_label, lemmas)),
            frozenset(map(local_name, forms)),
            excluded_classes,
            frozenset(map(local_name, excluded_forms)),
            frozenset(map(clean_label, excluded_lemmas)),
        )

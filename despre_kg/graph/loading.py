"""Reads senses, frames, classes and words, and notes what is broken in them."""

from collections.abc import Container
from dataclasses import dataclass, field

from despre_kg.common.spelling import clean_label, normalize
from despre_kg.graph.faults import Fault
from despre_kg.graph.frame_reader import FrameReader
from despre_kg.graph.frames import Condition, Expression, Frame, Sense
from despre_kg.graph.limits import MAX_DEPTH, too_deep
from despre_kg.graph.names import Names
from despre_kg.graph.sparql import Answers
from despre_kg.graph.vocabulary import DK, WN, local_name


@dataclass
class Ontology:
    """The editable layers. `words` and `excluded_words` map a word to classes.

    `inflections` and `abbreviations` map a spelling to its lemma. `deprecated` holds the frames
    and expressions that are switched off, which are in neither list. `form_words` maps a word to
    the names of the forms that it gives.
    """

    senses: dict[str, Sense] = field(default_factory=dict)
    frames: list[Frame] = field(default_factory=list)
    expressions: list[Expression] = field(default_factory=list)
    deprecated: list[Frame | Expression] = field(default_factory=list)
    conditions: dict[str, Condition] = field(default_factory=dict)
    parents: dict[str, list[str]] = field(default_factory=dict)
    words: dict[str, list[str]] = field(default_factory=dict)
    excluded_words: dict[str, list[str]] = field(default_factory=dict)
    inflections: dict[str, str] = field(default_factory=dict)
    abbreviations: dict[str, str] = field(default_factory=dict)
    form_words: dict[str, frozenset[str]] = field(default_factory=dict)
    determiner_forms: frozenset[str] = frozenset()
    faults: list[Fault] = field(default_factory=list)

    @property
    def spellings(self) -> tuple[dict[str, str], dict[str, str]]:
        """What the tokeniser is taught: the abbreviations and the inflections."""
        return self.abbreviations, self.inflections


def read_ontology(answers: Answers, synsets: Container[str]) -> Ontology:
    """Read the ontology and its extensions, without the lexicon."""
    return _OntologyReader(answers, synsets).read()


class _OntologyReader:
    def __init__(self, answers: Answers, synsets: Container[str]) -> None:
        self._answers, self._ontology = answers, Ontology()
        self._names = Names(answers, self._ontology.parents, synsets)

    def read(self) -> Ontology:
        ontology, names = self._ontology, self._names
        ontology.faults = names.faults
        ontology.determiner_forms = frozenset(map(local_name, names.of_kind["DeterminerForm"]))
        self._read_classes()
        if deepest := too_deep(ontology.parents):
            names.fault("too-deep", deepest, f"lies more than {MAX_DEPTH} subclasses deep")
            return ontology
        self._read_words()
        self._read_form_words()
        self._read_spellings()
        self._read_senses()
        self._read_frames()
        return ontology

    def _read_classes(self) -> None:
        ontology = self._ontology
        for class_, parent in sorted(self._answers("load-classes")):
            ontology.parents.setdefault(class_, []).extend([parent] if parent else [])
        # Protégé declares every class that a file names, even a misspelt or deleted one.
        for [class_] in self._answers("load-bare-classes"):
            if class_.startswith((DK, WN)) and not ontology.parents[class_]:
                del ontology.parents[class_]
        for class_, parents in ontology.parents.items():
            for parent in parents:
                if parent.startswith((DK, WN)):
                    self._names.check_class(class_, parent)
        for type_, term in sorted(self._answers("load-types")):
            if type_ != DK + "Word":  # which older copies of the ontology do not declare
                self._names.check_class(term, type_)

    def _read_words(self) -> None:
        ontology = self._ontology
        for excluded, class_, word in sorted(self._answers("load-words"), reverse=True):
            word = clean_label(word)
            if class_ in ontology.parents and class_ not in ontology.excluded_words.get(word, ()):
                table = ontology.excluded_words if excluded == "true" else ontology.words
                table.setdefault(word, []).insert(0, class_)

    def _read_form_words(self) -> None:
        table, names = self._ontology.form_words, self._names
        for form, word in sorted(self._answers("load-form-words")):
            word = clean_label(word)
            if form not in names.of_kind["Form"]:
                names.fault("wrong-value", form, "has a dk:formWord, but is not a dk:Form")
            elif len(word.split()) != 1:
                names.fault("wrong-value", form, f"has the dk:formWord {word!r}; give one word")
            table[word] = table.get(word, frozenset()) | {local_name(form)}

    def _read_spellings(self) -> None:
        ontology = self._ontology
        for word, property_, spelling, lemma, labels in sorted(self._answers("load-spellings")):
            if labels != "1":
                self._names.fault(
                    "several-values" if lemma else "missing-value",
                    word,
                    f"has {labels} Spanish labels, so {spelling!r} has no lemma; give each "
                    "dk:Word one rdfs:label, its singular or its infinitive",
                )
            table = ontology.abbreviations if "abbreviation" in property_ else ontology.inflections
            table[clean_label(spelling)] = clean_label(lemma)

    def _read_senses(self) -> None:
        name = self._names.name
        for iri, id_, preposition, relation, label, function, gloss, spanish in sorted(
            self._answers("load-senses")
        ):
            self._ontology.senses[iri] = Sense(
                id_ or local_name(iri),
                name(iri, "Preposition", preposition),
                name(iri, "Relation", relation),
                label,
                name(iri, "Function", function) if function else None,
                iri,
                normalize(gloss).strip() or None,
                normalize(spanish).rpartition(": ")[2].strip(),
            )

    def _read_frames(self) -> None:
        ontology = self._ontology
        deprecated = {term for [term] in self._answers("load-deprecated")}
        reader = FrameReader(self._names, ontology.senses, deprecated)
        ontology.conditions = reader.conditions
        for frame in reader.read(self._answers):
            # dk:dentro_de.time is a reading of dk:dentro_de, and goes with it.
            owner = frame.iri.rpartition(".")[0] if isinstance(frame, Expression) else ""
            if deprecated.intersection((frame.iri, owner, frame.sense.iri if frame.sense else "")):
                ontology.deprecated.append(frame)
            elif isinstance(frame, Frame):
                ontology.frames.append(frame)
            else:
                ontology.expressions.append(frame)

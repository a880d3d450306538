"""The chain by which a word fits a slot: olla → cazuela ‘pot’ → … → Container."""

from collections.abc import Collection
from functools import cache

from despre_kg.common.spelling import fold
from despre_kg.common.thresholds import MIN_SHARE
from despre_kg.disambiguation.candidates.fillers import Filler
from despre_kg.graph.frames import Slot
from despre_kg.graph.lexicon import load_lexicon
from despre_kg.graph.taxonomy import Lexeme, Origin, Taxonomy
from despre_kg.graph.vocabulary import DK, PARTS_OF_SPEECH, short
from despre_kg.parsing.wordlist import load_word_list

_BY_TAG = {*PARTS_OF_SPEECH, DK + "Name", DK + "Pronoun"}  # which need no dictionary
_MAIN_SENSE = 0.5  # of a word's uses; a rarer sense is not shown where the class lists the word
_SYNONYMS = 2


def slot_path(
    slot: Slot, filler: Filler, taxonomy: Taxonomy, also: Collection[str] = ()
) -> tuple[str, ...]:
    """Return the chain up to the slot's class: just the word, where no class was needed.

    `also` has the classes that other frames of the reading ask of the word. They tell which of
    its senses is likeliest here.
    """
    lexeme = filler.lexeme
    if listed := slot.lemmas & lexeme.lemmas:
        return (max(sorted(listed), key=len),)
    goal = max(
        sorted(slot.classes & lexeme.classes.keys()),
        key=lambda c: (c not in _BY_TAG, lexeme.classes[c], len(taxonomy.ancestors(c))),
        default=None,
    )
    if goal is None:
        return (_as_written(lexeme),)
    if goal in _BY_TAG:
        return _as_written(lexeme), goal.removeprefix(DK)
    origin = _likeliest(lexeme, goal, taxonomy, also)
    words = [_as_written(lexeme)]
    if origin.lenders:
        words = [f"{lexeme.lemma} ≈ {', '.join(origin.lenders)} (borrowed from similar words)"]
    elif origin.word.lower().startswith(lexeme.lemma):
        words = [origin.word if " " in origin.word else words[0]]
    elif origin.word.lower() != lexeme.lemma:
        words.append(origin.word)
    # Of the synsets, only the word's own and those that the ontology names: the rest say little.
    names = [
        _named(class_, origin, taxonomy)
        for class_ in _steps(origin.class_, goal, taxonomy)
        if class_ in lexeme.classes
        or (class_ == origin.class_ and origin.from_lexicon and origin.share >= MIN_SHARE)
    ]
    return (*words, *names)


def _as_written(lexeme: Lexeme) -> str:
    """A name keeps its capitals and all its words, and *ello* is not shown as *él*."""
    if DK + "Pronoun" in lexeme.classes:
        return lexeme.origins[0].word
    return next((o.word for o in lexeme.origins if o.class_ == DK + "Name"), lexeme.lemma)


def _likeliest(lexeme: Lexeme, goal: str, taxonomy: Taxonomy, also: Collection[str]) -> Origin:
    def likelihood(origin: Origin) -> tuple[bool, float]:
        agreement = 1 + len(taxonomy.reached(origin).intersection(also) - _BY_TAG)
        is_telling = origin.from_lexicon and origin.share >= _MAIN_SENSE
        return is_telling or not origin.from_lexicon, agreement * (origin.share + is_telling)

    return max((o for o in lexeme.origins if goal in taxonomy.reached(o)), key=likelihood)


def _steps(start: str, goal: str, taxonomy: Taxonomy) -> list[str]:
    import networkx as nx  # slow to import, and most runs explain nothing

    above = {child: taxonomy.parents(child) for child in sorted(taxonomy.ancestors(start))}
    return list(nx.shortest_path(nx.from_dict_of_lists(above, nx.DiGraph), start, goal))


def _named(class_: str, origin: Origin, taxonomy: Taxonomy) -> str:
    """A synset is named by its Spanish labels in the ontology, or by the word's synonyms."""
    lexicon = load_lexicon()
    if class_ not in lexicon:
        return class_.removeprefix(DK) if class_.startswith(DK) else short(class_)
    words = taxonomy.labels_of(class_) or _spanish(class_)
    others = [] if origin.word.istitle() and class_ == origin.class_ else words
    shown = [word for word in others if fold(word) != fold(origin.word)][:_SYNONYMS] or [
        origin.word
    ]
    return f"{', '.join(shown)} ‘{lexicon.label(class_)}’ ({short(class_)})"


@cache
def _spanish(synset: str) -> list[str]:
    """Return the words that often mean a synset, the frequent ones first."""
    row = load_word_list().row
    senses = sorted(
        load_lexicon().words_of(synset),
        key=lambda s: (not row(s.word), row(s.word) / (s.frequency or 1)),
    )
    return [s.word for s in senses if s.frequency >= MIN_SHARE]

"""Matches a bare (agent, preposition, passive) triple, with no sentence around it."""

from despre_kg.common.spelling import fold, normalize
from despre_kg.disambiguation.candidates.fillers import Filler
from despre_kg.disambiguation.disambiguator import Disambiguator
from despre_kg.disambiguation.reporting.paths import slot_path
from despre_kg.document import Match
from despre_kg.errors import InputError
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.vocabulary import VERB
from despre_kg.parsing.spanish.small_words import CONTRACTIONS


def match_triple(
    knowledge: Knowledge, disambiguator: Disambiguator, agent: str, preposition: str, passive: str
) -> list[Match]:
    """Return the frames that fit, best first, without the default frame."""
    known = {
        fold(sense.preposition): sense.preposition for sense in knowledge.ontology.senses.values()
    }
    key = fold(normalize(preposition).strip())
    lemma = known.get(CONTRACTIONS.get(key, (key,))[0])
    if lemma is None:
        raise InputError(
            f"{preposition!r} is not a preposition; use one of {', '.join(sorted(known.values()))}"
        )
    first, second = (
        _filler(disambiguator, "agent", agent),
        _filler(disambiguator, "passive", passive),
    )
    matcher = disambiguator.matcher
    matches = matcher.match_loosely(first, lemma, second, knowledge.ontology.determiner_forms)
    frames = [f for support in matches.supports for f in support.frames if not f.is_default]
    # A triple has no determiners, so the frames that hold as it stands speak first.
    plain = [
        f
        for f in frames
        if f.agent.forms | f.passive.forms <= {"bare", "infinitive"}
        and "bare" not in f.passive.excluded_forms
    ]
    frames.sort(
        key=lambda f: (
            -matcher.specificity(f, first, second) if f.is_rule else 1,
            f not in plain,
            -sum(other.weight or 0.0 for other in plain if other.sense is f.sense),
            f.replacement is None,
        )
    )
    return [
        Match(
            f.iri,
            f.sense.id,
            f.sense.relation,
            f.replacement,
            f.weight,
            slot_path(f.agent, first, knowledge.taxonomy),
            slot_path(f.passive, second, knowledge.taxonomy),
        )
        for f in frames
    ]


def _filler(disambiguator: Disambiguator, role: str, word: str) -> Filler:
    word = normalize(word).strip()
    if not word:
        raise InputError(f"the {role} of a triple must be a word, not an empty string")
    lexeme = disambiguator.lexemes.of_text(word)
    is_infinitive = VERB in lexeme.classes and word.lower().endswith("r")
    return Filler(lexeme, frozenset(["infinitive"] if is_infinitive else []))

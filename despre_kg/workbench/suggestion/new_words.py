"""Places the unknown words of a survey below the classes of their neighbours."""

from typing import NamedTuple

from despre_kg.graph.borrowing import borrowed
from despre_kg.graph.taxonomy import Taxonomy
from despre_kg.graph.vocabulary import BROAD, NOUN
from despre_kg.learning.counts import Counts, merged
from despre_kg.learning.neighbours import neighbours_of_unknown
from despre_kg.learning.source import CountsSource
from despre_kg.workbench.suggestion.survey import Survey


class SuggestedWord(NamedTuple):
    """An unknown word. It has no classes unless its neighbours agree on some narrow ones."""

    lemma: str
    part_of_speech: str
    occurrences: int
    classes: list[str]
    neighbours: list[str]
    examples: list[str]


def suggest_words(
    survey: Survey, counts: Counts, source: CountsSource, taxonomy: Taxonomy, min_count: int
) -> list[SuggestedWord]:
    """Return the unknown words seen `min_count` times, the commonest first.

    The corpus's `counts` are added to the source's, where known nouns have far more contexts.
    """
    words = [word for word, count in survey.words.items() if count >= min_count]
    nouns = [word.lemma for word in words if word.part_of_speech == NOUN]
    found = neighbours_of_unknown(merged([source.counts, counts]), taxonomy, nouns) if nouns else {}
    suggestions = []
    for word in sorted(words, key=lambda word: (-survey.words[word], word)):
        lemma, part = word
        neighbours = (found.get(lemma) or source.neighbours(lemma)) if part == NOUN else []
        agreed = (origin.class_ for origin in borrowed(taxonomy, lemma, neighbours))
        suggestions.append(
            SuggestedWord(
                lemma,
                part,
                survey.words[word],
                [class_ for class_ in agreed if class_ not in BROAD],
                [neighbour.word for neighbour in neighbours],
                survey.examples[word],
            )
        )
    return suggestions

"""Collins and Brooks's backed-off estimate, from labelled quadruples."""

from collections import Counter
from collections.abc import Iterable
from operator import itemgetter

from despre_kg.learning.quadruples import Evidence, LabelledQuadruple, Quadruple, Weighing

# For each level, the sets of places in (V, N1, P, N2) that must match. All of them hold P.
_LEVELS: dict[str, list[tuple[int, ...]]] = {
    "these four words": [(0, 1, 2, 3)],
    "the preposition and two of the words": [(0, 1, 2), (0, 2, 3), (1, 2, 3)],
    "the preposition and one of the words": [(0, 2), (1, 2), (2, 3)],
    "this preposition": [(2,)],
}
_TIE_BREAK = 1e-9  # an even split goes to the noun, as published
_WORDS_AT = {places: itemgetter(*places) for level in _LEVELS.values() for places in level}


class CollinsBrooks:
    """With an unseen preposition it leaves the head to the parser, or else takes the noun."""

    def __init__(self, training: Iterable[LabelledQuadruple]) -> None:
        verbs: list[Quadruple] = []
        nouns: list[Quadruple] = []
        for quadruple, site in training:
            (nouns if site == "noun" else verbs).append(quadruple)
        self._verbs, self._nouns = (
            {places: Counter(map(words, cases)) for places, words in _WORDS_AT.items()}
            for cases in (verbs, nouns)
        )

    def weigh(self, quadruple: Quadruple) -> Weighing:
        for level, patterns in _LEVELS.items():
            verbs, nouns = (
                sum(seen[places][_WORDS_AT[places](quadruple)] for places in patterns)
                for seen in (self._verbs, self._nouns)
            )
            if total := verbs + nouns:
                among = f"of {total} training cases with {level}"
                return Weighing(
                    Evidence(verbs / total, f"the verb in {verbs} {among}"),
                    Evidence(nouns / total + _TIE_BREAK, f"the noun in {nouns} {among}"),
                )
        unseen = f"no training case has {quadruple.preposition}"
        return Weighing(Evidence(0.0, unseen), Evidence(float(not quadruple.parser_vote), unseen))

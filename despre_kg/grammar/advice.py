"""What frames and counts say about the head of a phrase, for the rules to act on."""

import math
from functools import lru_cache
from typing import NamedTuple

from despre_kg.disambiguation.candidates.questions import Candidate, QuestionBuilder, neighbours_of
from despre_kg.disambiguation.finding.phrases import Phrase
from despre_kg.disambiguation.finding.syntax import MARKERS, Syntax
from despre_kg.grammar.pattern_names import FROM_FRAME
from despre_kg.grammar.rules import Settings
from despre_kg.grammar.subtrees import Forest, Subtree
from despre_kg.graph.frames import Frame
from despre_kg.graph.vocabulary import short
from despre_kg.learning.counts import Counts
from despre_kg.learning.extraction import object_term
from despre_kg.learning.tables import ANY
from despre_kg.learning.terms import term_of

MOST_HEADS = 8
_CACHED = 30_000


class Advice(NamedTuple):
    """The head for a phrase, whether a `frame` or the `counts` chose it, and why.

    `scores` has the log odds of each word that was weighed.
    """

    head: Subtree
    choice: str
    why: str
    scores: dict[int, float]


class Adviser:
    """Tries a phrase's frames on the words that it can reach, and then the counts."""

    def __init__(self, settings: Settings, builder: QuestionBuilder, counts: Counts) -> None:
        self._settings, self._builder, self._counts = settings, builder, counts
        self._liking = lru_cache(_CACHED)(self._liking_of)

    def advise(self, forest: Forest, left: Subtree, right: Subtree) -> Advice | None:
        """Return advice on the phrase `right`, which also learns its frame's gloss and sense."""
        syntax, heads = forest.syntax, _reachable(left)
        marker = syntax.child(right.id, *MARKERS)
        if not heads or marker is None:
            return None
        lower, ids = syntax.lower[marker.id], [head.id for head in heads]
        phrase, neighbours = Phrase("simple", lower, marker.id, marker.id, right.id, right.id), []
        if (at := forest.phrase_at.get(marker.id)) is not None:
            phrase.lemma, neighbours = forest.phrases[at].lemma, neighbours_of(forest.phrases, at)
        unscored = syntax.parse.head_scores[0]
        candidates = list(self._builder.candidates(syntax, phrase, neighbours, ids, unscored))
        scores = [
            self._score(syntax, phrase, *pair) for pair in zip(heads, candidates, strict=True)
        ]
        framed = self._framed(candidates)
        best = scores.index(max(scores)) if framed is None else framed
        scores[best] = max(scores)
        frame = _best_frame(candidates[best])
        right.learn(_facts_of(frame), right.under(*(f"{key}(" for key in FROM_FRAME)))
        if framed is not None and frame:
            why = f"by the frame {short(frame.iri)}"
        else:
            ranked = sorted(zip(scores, ids, strict=True), reverse=True)
            why = "by the counts: " + ", ".join(
                f"{syntax.words[id_].text} {score:+.1f}" for score, id_ in ranked
            )
        choice = "counts" if framed is None else "frame"
        return Advice(heads[best], choice, why, dict(zip(ids, scores, strict=True)))

    def _framed(self, candidates: list[Candidate]) -> int | None:
        """Return the place of the head that a rule fits, or whose frames outweigh all others."""
        for at, candidate in enumerate(candidates):
            if candidate.matches.rules:
                return at
        weights = [candidate.matches.head_weight for candidate in candidates]
        best = weights.index(max(weights))
        lead = weights[best] - max(weights[:best] + weights[best + 1 :], default=-math.inf)
        return best if weights[best] > 0 and lead >= self._settings.lead else None

    def _score(self, syntax: Syntax, phrase: Phrase, head: Subtree, candidate: Candidate) -> float:
        settings, preposition = self._settings, phrase.lemma.split()[0]
        association = self._association(
            term_of(syntax.words[head.id]) or "?", preposition, object_term(syntax, phrase) or "?"
        )
        markers = (syntax.child(c.id, *MARKERS) for c in syntax.children[head.id] if c.id > head.id)
        repeats = any(marker and syntax.lower[marker.id] == preposition for marker in markers)
        set_off = syntax.words[phrase.first - 1].text == ","
        return (
            settings.counts_weight * association
            + settings.frame_weight * candidate.matches.head_weight
            + settings.verb_bonus * ("VerbForm" in head.features)
            - settings.repeat_penalty * repeats
            - settings.distance_penalty * math.log(phrase.first - head.id) * (not set_off)
        )

    def _association(self, head: str, preposition: str, object_: str) -> float:
        """Add to a head's liking for the preposition how much likelier it makes this object."""
        liking, share = self._liking(head, preposition)
        count = self._counts.attached.count
        expected = share * (count(ANY, preposition, object_) + 0.5)
        return liking + math.log((count(head, preposition, object_) + 0.1) / (expected + 0.1))

    def _liking_of(self, head: str, preposition: str) -> tuple[float, float]:
        """Return the log odds that a head takes such a phrase when it could, plus the log of how
        often it has one; and its share of all such phrases. Rare words tend to the average."""
        counts = self._counts
        taken, offered = (t.count(head, preposition) for t in (counts.attached, counts.offered))
        in_all = counts.attached.count(ANY, preposition) + 1
        usual = in_all / (counts.offered.count(ANY, preposition) + 3)
        rate = min((taken + 5 * usual) / (offered + 5), 0.995)
        per_use = (taken + 20 * in_all / (counts.frequencies.count() + 1)) / (
            counts.frequencies.count(head) + 20
        )
        return math.log(rate / (1 - rate) * per_use), taken / (in_all + 100)


def _reachable(left: Subtree) -> list[Subtree]:
    """Return the words that could take a phrase without crossing an arc, the nearest first."""
    heads = []
    for node in reversed(left.edge):
        if "PhraseHead" in node.facts:
            heads.append(node)
        if "PhraseBarrier" in node.facts:
            break
    return heads if len(heads) <= MOST_HEADS else heads[: MOST_HEADS - 1] + heads[-1:]


def _best_frame(candidate: Candidate) -> Frame | None:
    """Return a rule, or else the frame that does most for the head, of its heaviest sense."""
    if candidate.matches.rules:
        return candidate.matches.rules[0]
    for support in candidate.matches.supports:
        if frames := [frame for frame in support.frames if not frame.is_default]:
            return max(frames, key=lambda frame: (frame.gloss is not None, frame.head_weight))
    return None


def _facts_of(frame: Frame | None) -> list[str]:
    if frame is None:
        return []
    sense = frame.sense
    gloss = "_".join((frame.gloss or sense.gloss or "").replace("{head}", "").lower().split())
    values = (gloss, sense.id, sense.relation, sense.function)
    return [f"{key}({value})" for key, value in zip(FROM_FRAME, values, strict=True)]

"""Says why a frame that matched did not win, and what weight would make it."""

import math

from despre_kg.disambiguation.candidates.matching import Matcher
from despre_kg.disambiguation.candidates.questions import Candidate
from despre_kg.disambiguation.choosing.decision import Decision, Option
from despre_kg.disambiguation.choosing.mending import margin
from despre_kg.disambiguation.reporting.explanation import why_it_lost
from despre_kg.disambiguation.reporting.misses import Reason
from despre_kg.graph.frames import Frame
from despre_kg.graph.vocabulary import short

AS_A_RULE = "remove its dk:weight to make it a rule"


def defeats(
    frame: Frame, candidate: Candidate, decision: Decision, winner: Option, matcher: Matcher
) -> list[Reason]:
    """Return why a frame that matches at a candidate lost: its sense, its head, or both."""
    if decision.by_rule:
        return [_by_a_rule(frame, candidate, winner, matcher)]
    here = [option for option in decision.options() if option.candidate is candidate]
    own = next((option for option in here if option.support.sense is frame.sense), None)
    if own is None:
        return [Reason("this strategy reports no sense by a default frame")]
    reasons, best = [], max(here, key=_score)
    if best is not own:
        cause = (
            f"{frame.sense.id} loses to {best.support.sense.id}: {why_it_lost(decision, best, own)}"
        )
        needed = _above((frame.weight or 0.0) + _score(best) - _score(own))
        reasons.append(Reason(cause, f"give it `dk:weight {needed}`, or {AS_A_RULE}"))
    if candidate is not winner.candidate:
        word = decision.question.syntax.words[candidate.head].text or "(root)"
        cause = f"it fits “{word}”, and lost because {why_it_lost(decision, winner, own)}"
        reasons.append(Reason(cause, _head_mend(frame, candidate, decision)))
    return reasons


def _score(option: Option) -> float:
    return option.support.weight + option.statistic


def _above(weight: float) -> str:
    return f"{math.floor(weight * 10) / 10 + 0.1:.1f}"


def _head_mend(frame: Frame, candidate: Candidate, decision: Decision) -> str:
    question, ranking = decision.question, decision.ranking
    if ranking is None or ranking.reasons or question.term or frame.is_default:
        return AS_A_RULE
    scores = [ranking.scores[0] + margin(question.syntax.parse), *ranking.scores[1:]]
    # Its weight also goes to every other head that it fits.
    fitted = [any(frame in s.frames for s in c.matches.supports) for c in question.candidates]
    own = next(s for s, c in zip(scores, question.candidates, strict=True) if c is candidate)
    if own == max(scores) or fitted[scores.index(max(scores))]:
        return AS_A_RULE
    needed = _above(frame.head_weight + max(scores) - own + (ranking.voted is not None) / 2)
    return f"give it `dk:headWeight {needed}`, or {AS_A_RULE}"


def _by_a_rule(frame: Frame, candidate: Candidate, winner: Option, matcher: Matcher) -> Reason:
    rule = short(winner.frame.iri)
    if not frame.is_rule:
        return Reason(f"the rule {rule} matches, and wins over any weight", f"narrow {rule}")
    own, other = (
        matcher.specificity(f, c.agent, c.passive, c.arguments)
        for f, c in ((frame, candidate), (winner.frame, winner.candidate))
    )
    cause = (
        f"the rule {rule} is more specific: {round(other, 3):g} points against {round(own, 3):g}"
        if other - own > 1e-6
        else f"the rule {rule} is as specific, and has a likelier head or an earlier name"
    )
    return Reason(cause, f"name a lemma or a narrower class in it, or add an exception to {rule}")

"""Says in words why a preposition was read as it was."""

from collections.abc import Iterator

from despre_kg.common.thresholds import VOTE
from despre_kg.disambiguation.choosing.decision import Decision, Option
from despre_kg.disambiguation.choosing.mending import margin
from despre_kg.disambiguation.reporting.decisive import decisive_frame
from despre_kg.disambiguation.reporting.shares import calibrated_options, rounded_down
from despre_kg.disambiguation.reporting.slot_lines import Fit, fits
from despre_kg.graph.frames import Frame
from despre_kg.graph.taxonomy import Taxonomy
from despre_kg.graph.vocabulary import short

_SLIGHT = 0.01  # a reading or a head with less of a chance is only named
_CROSSES = "that head would make a cycle with another phrase, or cross its arc"


def winning_fits(frame: Frame, winner: Option, taxonomy: Taxonomy) -> list[Fit]:
    """Return how the words fit one of the winner's frames."""
    candidate = winner.candidate
    fillers = candidate.agent, candidate.passive, *candidate.arguments
    return list(fits(frame, fillers, taxonomy, winner.support.frames))


def explain(
    decision: Decision, winner: Option | None, confidence: float, taxonomy: Taxonomy
) -> Iterator[str]:
    """Yield the lines that explain a decision: first the sense, and then the head."""
    if winner is None:
        yield "no frame fits, so there is no sense"
    else:
        sense = winner.support.sense
        yield f"meaning: {sense.label.removeprefix(f'{sense.preposition}: ')}"
        yield from _frames(decision, winner, taxonomy)
        yield from _rival(decision, winner, confidence)
    yield from _heads(decision, winner)


def _frames(decision: Decision, winner: Option, taxonomy: Taxonomy) -> Iterator[str]:
    frame, candidate = decisive_frame(decision, winner), winner.candidate
    kind = "a rule" if frame.is_rule else f"weight {frame.weight or 0:+.2f}"
    yield f"frame: {short(frame.iri)} ({'the default, ' * frame.is_default}{kind})"
    yield from (f"  {fit}" for fit in winning_fits(frame, winner, taxonomy))
    if frame.paired_with:
        yield f"  paired with:      {' or '.join(sorted(frame.paired_with))}"
    if candidate.agent_word != candidate.head and not decision.question.phrase.copula:
        yield f"  {_why_another_agent(decision, winner)}"
    others = sorted(set(winner.support.frames) - {frame}, key=lambda f: (-(f.weight or 0), f.iri))
    if others:
        weighed = (f"{short(other.iri)} ({other.weight or 0:+.2f})" for other in others)
        yield f"  other frames of this sense: {', '.join(weighed)}"
    if winner.frame is not frame and (winner.frame.gloss or winner.frame.replacement):
        yield f"  its wording comes from {short(winner.frame.iri)}"


def _why_another_agent(decision: Decision, winner: Option) -> str:
    words, candidate = decision.question.syntax.words, winner.candidate
    head, agent = words[candidate.head].text, words[candidate.agent_word].text
    if decision.question.phrase.agent is None:
        return f"the phrase is coordinated with that of “{head}”, so its agent is “{agent}”"
    return f"the phrase completes “{agent}”, which is therefore its agent"


def _rival(decision: Decision, winner: Option, confidence: float) -> Iterator[str]:
    rivals = [
        option
        for option in calibrated_options(decision, winner, confidence)
        if option.support.sense is not winner.support.sense
    ]
    if not rivals:
        yield "next best: none; no other sense has a frame that fits"
        return
    rival, sense = rivals[0], rivals[0].support.sense
    share = min(rival.probability, 1 - round(confidence, 2))
    head = (
        ""
        if rival.candidate is winner.candidate
        else f" on {_head(decision, rival.candidate.head)}"
    )
    frame = short(decisive_frame(decision, rival).iri)
    chance = f"{rounded_down(share):.2f}" if share >= _SLIGHT else f"under {_SLIGHT}"
    yield f"next best: {sense.id} {sense.relation}{head} by {frame} ({chance})"
    yield f"  lost because {why_it_lost(decision, winner, rival)}"
    heaviest = winner.candidate.matches.supports[0]
    if decision.decided_by(winner) == "statistics" and rival.support is not heaviest:
        yield (
            f"the frames alone would give {heaviest.sense.id} {heaviest.sense.relation}: "
            f"they weigh {heaviest.weight:+.2f} against {winner.support.weight:+.2f}"
        )


def _heads(decision: Decision, winner: Option | None) -> Iterator[str]:
    question = decision.question
    if len(question.candidates) > 1:
        yield "candidates:"
        yield from (f"  {line}" for line in _candidates(decision))
    else:
        only = _head(decision, question.candidates[0].head)
        yield f"candidates: only {only}, the parser's choice"
    if term := question.term or question.phrase.term:
        yield f"  “{term.label}” is a term, so the phrase hangs from its first word"
    if winner and winner.candidate.head != decision.best_head:
        yield f"  “{_head(decision, decision.best_head)}” lost because {_CROSSES}"


def _head(decision: Decision, head: int) -> str:
    return decision.question.syntax.words[head].text if head else "(root)"


def _candidates(decision: Decision) -> list[str]:
    candidates, lines = decision.question.candidates, []
    order = sorted(range(len(candidates)), key=lambda at: -decision.head_odds[at])
    has_reasons = decision.ranking and decision.ranking.reasons
    slight = [at for at in order if at and decision.head_odds[at] < _SLIGHT and not has_reasons]
    shown = [at for at in order if at not in slight]
    width = max(len(_head(decision, candidates[at].head)) for at in shown)
    for at in shown:
        if decision.ranking and decision.ranking.reasons:
            detail = decision.ranking.reasons[at]
        elif decision.ranking:
            detail = ", ".join(
                f"{name} {round(score, 2) + 0:+.2f}" for name, score in _parts(decision, at).items()
            )
        else:
            detail = "a rule decides" if decision.by_rule else "left to the parser"
        share = rounded_down(decision.head_odds[at])
        lines.append(
            f"{_head(decision, candidates[at].head):{width}}  {share:.2f}  "
            f"{detail}{'' if at else ' (the parser chose this)'}"
        )
    names = ", ".join(_head(decision, candidates[at].head) for at in slight)
    return lines + [f"under {_SLIGHT}: {names}"] * bool(slight)


def _parts(decision: Decision, at: int) -> dict[str, float]:
    candidate, estimate = decision.question.candidates[at], decision.estimates[at]
    lead = margin(decision.question.syntax.parse)
    parts = {"given tree": 0.0 if at else lead} if lead else {}
    parts |= {
        "parser": estimate.parser,
        "frames": candidate.matches.head_weight,
        "statistics": estimate.head,
    }
    if decision.ranking and decision.ranking.voted is not None:
        parts["collins-brooks"] = VOTE * (candidate.head == decision.ranking.voted)
    return parts


def why_it_lost(decision: Decision, winner: Option, rival: Option) -> str:
    """Say what put a reading behind the winner."""
    if decision.by_rule:
        return (
            "the winning rule is more specific, or as specific and at a likelier head"
            if rival.frame.is_rule
            else "a rule always wins over frames that have a weight"
        )
    if rival.candidate is winner.candidate:
        behind_by = rival.support.weight - winner.support.weight, rival.statistic - winner.statistic
        agree = behind_by[0] * round(behind_by[1], 2) >= 0
        return (
            f"its frames weigh {rival.support.weight:+.2f} against {winner.support.weight:+.2f}"
            + (
                f", {'and' if agree else 'but'} the statistics give it {rival.statistic:+.2f} "
                f"against {winner.statistic:+.2f}"
                if decision.estimates
                else ""
            )
        )
    heads = [candidate.head for candidate in decision.question.candidates]
    won, lost = heads.index(winner.candidate.head), heads.index(rival.candidate.head)
    if decision.head_odds[lost] > decision.head_odds[won]:
        return _CROSSES
    if (term := decision.question.term) and lost == 0:
        return f"its head would break up the term “{term.label}”"
    if decision.ranking is None:
        return "the choice of head was left to the parser"
    if decision.ranking.reasons:
        return f"of its head: {decision.ranking.reasons[lost]}"
    ahead, behind = _parts(decision, won), _parts(decision, lost)
    gaps = ", ".join(f"{name} {behind[name] - ahead[name]:+.2f}" for name in ahead)
    return f"that head scores less than “{_head(decision, winner.candidate.head)}” ({gaps})"

"""Says in words why a preposition was read as it was."""

from despre_kg.common.thresholds import VOTE
from despre_kg.disambiguation.candidates.fillers import Filler
from despre_kg.disambiguation.choosing.decision import Decision, Option
from despre_kg.disambiguation.choosing.mending import margin
from despre_kg.graph.frames import Slot
from despre_kg.graph.taxonomy import Taxonomy
from despre_kg.graph.vocabulary import short


def slot_path(slot: Slot, filler: Filler, taxonomy: Taxonomy) -> tuple[str, ...]:
    """Return the chain by which a word fits a slot: just the word, where no class was needed."""
    lexeme = filler.lexeme
    fitting = sorted(slot.classes & lexeme.classes.keys())
    if not fitting:
        return (min(slot.lemmas & lexeme.lemmas, default=lexeme.lemma),)
    return tuple(taxonomy.path(lexeme, max(fitting, key=lexeme.classes.__getitem__)))


def explain(decision: Decision, winner: Option | None, taxonomy: Taxonomy) -> list[str]:
    """Return the lines that explain a decision."""
    lines = ["candidates:", *(f"  {line}" for line in _candidates(decision))]
    if winner is None:
        return [*lines, "no frame fits, so there is no sense"]
    frame, candidate = winner.frame, winner.candidate
    kind = (
        "a rule"
        if frame.is_rule
        else "the default"
        if frame.is_default
        else f"weight {frame.weight:+.2f}"
    )
    lines += [
        f"frame: {short(frame.iri)} ({kind})",
        f"  agent:   {_slot(frame.agent, candidate.agent, taxonomy)}",
        f"  passive: {_slot(frame.passive, candidate.passive, taxonomy)}",
    ]
    if others := [other for other in winner.support.frames if other is not frame]:
        lines.append(
            "  also for this sense: "
            + ", ".join(f"{short(other.iri)} ({other.weight or 0:+.2f})" for other in others)
        )
    rivals = [option for option in decision.options() if not option.is_like(winner)]
    elsewhere = [option for option in rivals if option.candidate is not candidate]
    if not rivals:
        lines.append("next best: none; no other sense has a frame that fits")
    for title, options in (("next best", rivals), ("best with another head", elsewhere)):
        if options and (options is rivals or options[0] is not rivals[0]):
            rival = options[0]
            lines += [
                f"{title}: {rival.support.sense.id} {rival.support.sense.relation} on "
                f"{_head(decision, rival.candidate.head)} by {short(rival.frame.iri)} "
                f"({rival.probability:.2f})",
                f"  lost because {_why(decision, winner, rival)}",
            ]
    return lines


def _head(decision: Decision, head: int) -> str:
    return decision.question.syntax.words[head].text if head else "(root)"


def _candidates(decision: Decision) -> list[str]:
    candidates, lines = decision.question.candidates, []
    width = max(len(_head(decision, candidate.head)) for candidate in candidates)
    for at, candidate in enumerate(candidates):
        if decision.ranking and decision.ranking.reasons:
            detail = decision.ranking.reasons[at]
        elif decision.ranking:
            detail = ", ".join(
                f"{name} {score:+.2f}" for name, score in _parts(decision, at).items()
            )
        else:
            detail = "a rule decides" if decision.by_rule else "left to the parser"
        lines.append(
            f"{_head(decision, candidate.head):{width}}  {decision.head_odds[at]:.2f}  "
            f"{detail}{'' if at else ' (the parser chose this)'}"
        )
    return lines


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


def _slot(slot: Slot, filler: Filler, taxonomy: Taxonomy) -> str:
    path = slot_path(slot, filler, taxonomy)
    text = " → ".join(path) or "(none)"
    if len(path) == 1:
        text += " (a lemma of the slot)" if slot.lemmas else " (any word fits)"
    return text + (f"; {', '.join(sorted(slot.forms))}" if slot.forms else "")


def _why(decision: Decision, winner: Option, rival: Option) -> str:
    if decision.by_rule:
        return (
            "the winning rule is more specific, or as specific and at a likelier head"
            if rival.frame.is_rule
            else "a rule always wins over frames that have a weight"
        )
    if rival.candidate is winner.candidate:
        return (
            f"its frames weigh {rival.support.weight:+.2f} against {winner.support.weight:+.2f}"
            + (
                f", and the statistics give it {rival.statistic:+.2f} against "
                f"{winner.statistic:+.2f}"
                if decision.estimates
                else ""
            )
        )
    heads = [candidate.head for candidate in decision.question.candidates]
    won, lost = heads.index(winner.candidate.head), heads.index(rival.candidate.head)
    if decision.head_odds[lost] > decision.head_odds[won]:
        return "its head would make a cycle with another phrase, or cross its arc"
    if decision.ranking is None:
        return "the choice of head was left to the parser"
    if decision.ranking.reasons:
        return f"of its head: {decision.ranking.reasons[lost]}"
    ahead, behind = _parts(decision, won), _parts(decision, lost)
    return "its head scores less: " + ", ".join(
        f"{name} {behind[name] - ahead[name]:+.2f}" for name in ahead
    )

"""The chances that results show, which agree with the confidence and add up to 1 at most."""

import math
from operator import attrgetter, itemgetter

from despre_kg.disambiguation.choosing.decision import NEGLIGIBLE, Decision, Option
from despre_kg.graph.frames import Sense


def calibrated_options(decision: Decision, winner: Option, confidence: float) -> list[Option]:
    """Return the readings, likeliest first. Those of the winner's sense share `confidence`."""
    options, sense = decision.options(), winner.support.sense
    scales = _scales(options, sense, confidence)
    scaled = [option.scaled(scales[option.support.sense is sense]) for option in options]
    return sorted(scaled, key=attrgetter("probability"), reverse=True)


def likely_rivals(
    decision: Decision, winner: Option, confidence: float
) -> list[tuple[float, Option]]:
    """Return the other readings that are not negligible, with their chances, likeliest first."""
    sense = winner.support.sense
    scales = _scales(decision.likely, sense, confidence)
    rivals = [
        (share, option)
        for option in decision.likely
        if (share := option.probability * scales[option.support.sense is sense]) >= NEGLIGIBLE
        and not option.is_like(winner)
    ]
    rivals.sort(key=itemgetter(0), reverse=True)
    return rivals


def _scales(options: list[Option], sense: Sense, confidence: float) -> tuple[float, float]:
    """Return the factors for the readings of other senses, and for those of the winner's."""
    own = total = 0.0
    for option in options:
        total += option.probability
        if option.support.sense is sense:
            own += option.probability
    rest = total - own
    # Where the calibration doubts a sense that has no rival, the doubt is not any rival's.
    return min(1.0, (1 - confidence) / rest) if rest > 0 else 0.0, confidence / (own or 1.0)


def rounded_down(share: float, digits: int = 2) -> float:
    """Round a share so that several never come to more than they are."""
    return float(math.floor(share * 10**digits + 1e-6) / 10**digits)

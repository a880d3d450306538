"""The chances that results show, which agree with the confidence and add up to 1 at most."""

import math
from operator import attrgetter

from despre_kg.disambiguation.choosing.decision import Decision, Option


def calibrated_options(
    decision: Decision, winner: Option, confidence: float, likely: bool = False
) -> list[Option]:
    """Return the readings, or the `likely` ones. Those of the winner's sense share `confidence`."""
    options, sense = decision.likely if likely else decision.options(), winner.support.sense
    own = sum([option.probability for option in options if option.support.sense is sense])
    rest = sum([option.probability for option in options]) - own
    # Where the calibration doubts a sense that has no rival, the doubt is not any rival's.
    scales = min(1.0, (1 - confidence) / rest) if rest > 0 else 0.0, confidence / (own or 1.0)
    scaled = [option.scaled(scales[option.support.sense is sense]) for option in options]
    return sorted(scaled, key=attrgetter("probability"), reverse=True)


def rounded_down(share: float, digits: int = 2) -> float:
    """Round a share so that several never come to more than they are."""
    return float(math.floor(share * 10**digits + 1e-6) / 10**digits)

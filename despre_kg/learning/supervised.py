"""What the supervised methods are shipped with: AnCora's quadruples, and the SVM's weights."""

import gzip
import json
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from despre_kg.common.resources import DATA
from despre_kg.errors import InputError
from despre_kg.learning.quadruples import LabelledQuadruple, Quadruple

FORMAT_VERSION = 1
SHIPPED = DATA / "supervised.json.gz"


class Weights(NamedTuple):
    """A weight for each feature, positive for the verb: for four words, and for a sentence."""

    words: Mapping[str, float]
    sentence: Mapping[str, float]


def to_bytes(training: Sequence[LabelledQuadruple], weights: Weights) -> bytes:
    """Return the contents of the shipped file."""
    stored = {
        "version": FORMAT_VERSION,
        "quadruples": sorted([*quadruple[:4], site] for quadruple, site in training),
        "svm": weights._asdict(),
    }
    return gzip.compress(json.dumps(stored, ensure_ascii=False).encode(), mtime=0)


@cache
def shipped_training() -> tuple[list[LabelledQuadruple], Weights]:
    """Return the shipped quadruples and weights."""
    stored = json.loads(gzip.decompress(SHIPPED.read_bytes()))
    if stored["version"] != FORMAT_VERSION:
        raise InputError(f"{SHIPPED}: unknown format version {stored['version']}")
    training = [LabelledQuadruple(Quadruple(*row[:4]), row[4]) for row in stored["quadruples"]]
    return training, Weights(**stored["svm"])

"""Fit dk:weight on the readings of expressions: the log odds that each is right where it wins."""

import argparse
import math
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode, Quad

import despre_kg
from despre_kg.common.resources import ONTOLOGY
from despre_kg.graph.files import read_source
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.vocabulary import DK, PREFIXES
from training.labels.keys import key_of
from training.labels.sets import lines_of
from training.ontology_writer import write_ontology

LABELS = Path(__file__).parents[1] / "data" / "expressions.tsv"
PRIOR_USES = 4  # a reading starts as if it had so many uses, right as often as the average one
_CONTEXT = 250  # characters on either side, which hold the sentence
_WEIGHT, _DECIMAL = NamedNode(DK + "weight"), NamedNode(PREFIXES["xsd"] + "decimal")


class Use(NamedTuple):
    """An expression at an offset of a text. Its relations are `literal` if it is none there."""

    text: str
    start: int
    relations: list[str]
    part: str


def labelled_uses(corpora: Iterable[Path]) -> Iterator[Use]:
    """Yield the labelled uses that the corpora hold."""
    labels: dict[str, list[list[str]]] = {}
    for row in LABELS.read_text(encoding="utf-8").splitlines()[1:]:
        key, *rest = row.split("\t")
        labels.setdefault(key, []).append(rest)
    for line in lines_of(corpora):
        for offset, _, relations, part in labels.pop(key_of(line), []):
            start = int(offset)
            first = line.rfind(" ", 0, max(start - _CONTEXT, 0)) + 1
            text = line[first : start + _CONTEXT]
            yield Use(text, start - first, relations.split(","), part)
    if labels:
        print(f"{LABELS.name}: the corpora lack {len(labels)} of its lines")


def outcomes(uses: list[Use]) -> Iterator[tuple[Use, despre_kg.Preposition | None, bool]]:
    """Yield each use, the expression that was read there, and whether that is right."""
    for use, document in zip(uses, despre_kg.load().pipe(u.text for u in uses), strict=True):
        units = (
            found
            for sentence in document.sentences
            for found in sentence.prepositions
            if found.kind in ("compound", "fixed")
            and found.start <= use.start - sentence.start < found.end
        )
        unit = next(units, None)
        yield use, unit, (unit.relation if unit else "literal") in use.relations


def write_expression_weights(results: Iterable[tuple[str, bool]]) -> None:
    """Refit every expression that has a weight, from (reading, was right) pairs."""
    weighted = {e.iri for e in Knowledge().ontology.expressions if not e.is_rule}
    counts = Counter(result for result in results if result[0] in weighted)
    mean = sum(n for (_, right), n in counts.items() if right) / counts.total()
    quads = [
        quad
        for quad in read_source(ONTOLOGY).quads
        if quad.predicate != _WEIGHT or getattr(quad.subject, "value", "") not in weighted
    ]
    for iri in weighted:
        right = counts[iri, True] + PRIOR_USES * mean
        odds = right / (counts[iri, False] + PRIOR_USES * (1 - mean))
        weight = Literal(f"{math.log(odds):.2f}", datatype=_DECIMAL)
        quads.append(Quad(NamedNode(iri), _WEIGHT, weight))
    write_ontology(quads, ONTOLOGY)


def main() -> None:
    """Fit on the `train` labels, and score both parts as they were read before the fit."""
    parser = argparse.ArgumentParser(
        prog="python -m training.fit.expression_weights", description=__doc__
    )
    parser.add_argument("--data", type=Path, required=True, help="holds text/")
    text = parser.parse_args().data / "text"
    results = list(outcomes(list(labelled_uses(sorted(text.rglob("*.txt.xz"))))))
    if not results:
        parser.error(f"no line in {text} is among those that {LABELS.name} labels")
    for part in sorted({use.part for use, _, _ in results}):
        own = [(unit, right) for use, unit, right in results if use.part == part]
        stated = [unit.confidence or 0.0 for unit, _ in own if unit]
        print(
            f"{part}: {len(own)} uses, {sum(right for _, right in own) / len(own):.1%} right, "
            f"mean confidence {sum(stated) / len(stated):.1%}"
        )
    write_expression_weights(
        (unit.frame or "", right) for use, unit, right in results if unit and use.part == "train"
    )


if __name__ == "__main__":
    main()

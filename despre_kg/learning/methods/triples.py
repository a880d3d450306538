"""Four scores of a triple's counts (Calvo, Gelbukh and Kilgarriff). None backs off."""

import math
from collections.abc import Callable
from itertools import product

from despre_kg.learning.quadruples import Evidence, HeadScorer, Quadruple
from despre_kg.learning.tables import ANY, Table


def s(triples: Table, x: str, p: str, n2: str) -> float:
    """|X,P,N2|"""
    return triples.count(x, p, n2)


def s2(triples: Table, x: str, p: str, n2: str) -> float:
    """|X,P,N2| · |X,P,*|"""
    return triples.count(x, p, n2) * triples.count(x, p)


def ll3(triples: Table, x: str, p: str, n2: str) -> float:
    """The log-likelihood ratio of the 2×2×2 table, against three independent words."""
    total, xpn = 2 * triples.count(), triples.count(x, p, n2)
    xs, ps, ns = _uses(triples, x), triples.count(ANY, p), _uses(triples, n2)
    xp, pn = triples.count(x, p), triples.count(ANY, p, n2)
    xn = triples.count(x, ANY, n2) + triples.count(n2, ANY, x)
    observed = (
        xpn,
        xp - xpn,
        xn - xpn,
        xs - xp - xn + xpn,
        pn - xpn,
        ps - xp - pn + xpn,
        ns - xn - pn + xpn,
        total - xs - ps - ns + xp + xn + pn - xpn,
    )
    margins = product(*((count, total - count) for count in (xs, ps, ns)))
    return 2 * sum(
        seen * math.log(seen * total**2 / math.prod(margin))
        for seen, margin in zip(observed, margins, strict=True)
        if seen > 0 and all(margin)
    )


def feat(triples: Table, x: str, p: str, n2: str) -> float:
    """The sum of four log ratios: of P, the triple, P given X, and P given N2."""
    total = 2 * triples.count()
    return (
        math.log(triples.count(ANY, p) / total)
        + math.log(triples.count(x, p, n2) / total)
        + math.log(triples.count(x, p) / _uses(triples, x))
        + math.log(triples.count(ANY, p, n2) / _uses(triples, n2))
    )


def _uses(triples: Table, word: str) -> float:
    """|w,*,*|. The paper counts each triple's inverse too, which also doubles |*,*,*|."""
    return triples.count(word) + triples.count(ANY, ANY, word)


FORMULAS: dict[str, Callable[[Table, str, str, str], float]] = {
    "S": s,
    "S2": s2,
    "LL3": ll3,
    "Feat": feat,
}


class TripleScore(HeadScorer):
    """Abstains where neither triple was seen."""

    def __init__(self, triples: Table, formula: str = "S2") -> None:
        self._triples, self._formula = triples, formula

    def score(self, head: str, quadruple: Quadruple) -> Evidence:
        triple = head, quadruple.preposition, quadruple.object
        if not (count := self._triples.count(*triple)):
            return Evidence(-math.inf, f"|{quadruple.triple(head)}| = 0")
        score = FORMULAS[self._formula](self._triples, *triple)
        return Evidence(
            score, f"|{quadruple.triple(head)}| = {count:.0f}, {self._formula} = {score:.6g}"
        )

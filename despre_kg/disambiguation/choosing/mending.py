"""How far another parser's tree is trusted, and how little of it changes."""

from dataclasses import replace

from despre_kg.common.thresholds import FULLY_TRUSTED, MARGIN
from despre_kg.disambiguation.finding.syntax import Syntax
from despre_kg.parse import UD_LABELS, Parse, Word


def margin(parse: Parse) -> float:
    """Return the lead that a rival needs over a given head; 0 for the built-in parser's heads.

    Parsers learn from news, so they have earned less trust in short sentences than in long ones.
    """
    return MARGIN * min(1.0, len(parse.words) / FULLY_TRUSTED) if parse.given else 0.0


def mended(syntax: Syntax, decided: list[Word], parse: Parse) -> list[Word]:
    """Return the parser's own words, by id, with a new head and label only where a phrase moved."""
    words = [decided[0], *(parse.given.words if parse.given else parse.words)]
    tops = parse.given.tops if parse.given else {}
    for before, after in zip(syntax.words, decided, strict=True):
        if after.head != before.head:
            top = words[tops.get(after.id, after.id)]
            is_ud = top.id == after.id and top.deprel.partition(":")[0] in UD_LABELS
            label = after.deprel if is_ud else top.deprel
            words[top.id] = replace(top, head=after.head, deprel=label)
    return words

"""Warns of slips in a user's files, in the commands that people turn to when an edit fails."""

import logging

from despre_kg.graph.files import place_of
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.vocabulary import short

log = logging.getLogger(__name__)

_SHOWN = 5


def warn_of_slips(knowledge: Knowledge) -> None:
    """Log the first few of the findings of `ontology check` that need no parser."""
    from despre_kg.workbench.check import slips  # slow to import

    findings = sorted(set(slips(knowledge)), key=lambda finding: (finding.code, finding))
    for found in findings[:_SHOWN]:
        place = place_of(found.term, knowledge.sources)
        log.warning("%s: %s %s %s", place, found.code, short(found.term), found.message)
    if rest := findings[_SHOWN:]:
        log.warning("`despre-kg ontology check` lists %d more", len(rest))

"""The named queries of queries/, as their opening comments describe them."""

import re
from dataclasses import dataclass

from despre_kg.common.resources import QUERIES
from despre_kg.graph.sparql import query_text

_RUN_BY_THE_PROGRAM = ("load-", "lexicon-")


@dataclass(frozen=True)
class NamedQuery:
    """A query, whose `Try:` line gives an example value for each variable that must be bound."""

    name: str
    text: str
    summary: str
    spanish_summary: str
    examples: dict[str, str]
    needs_data: bool
    is_internal: bool


def named_queries() -> dict[str, NamedQuery]:
    """Return the shipped queries by name, in alphabetical order."""
    return {name: _read(name) for name in sorted(path.stem for path in QUERIES.glob("*.rq"))}


def _read(name: str) -> NamedQuery:
    text = query_text(name)
    example = "".join(re.findall(r"^# Try: (.*)", text, re.MULTILINE))
    return NamedQuery(
        name,
        text,
        text.partition("\n")[0].lstrip("# "),
        "".join(re.findall(r"^# es: (.*)", text, re.MULTILINE)),
        dict(re.findall(r"--bind (\w+)=(\S+)", example)),
        "--data" in example,
        name.startswith(_RUN_BY_THE_PROGRAM),
    )

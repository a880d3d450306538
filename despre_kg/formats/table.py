"""Tables for people to read."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # it brings in numpy, which `query` does without
    from despre_kg.document import Sentence


def aligned(rows: Sequence[Sequence[str]], indent: str = "") -> str:
    """Return rows as lines whose columns line up."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "".join(indent + "  ".join(map(str.ljust, row, widths)).rstrip() + "\n" for row in rows)


def sentence_table(sentence: "Sentence") -> str:
    """Return a sentence, and below it a line for each preposition."""
    rows = [
        ["phrase", "sense", "relation", "head", "function", "confidence", "gloss", "replacement"]
    ]
    for found in sentence.prepositions:
        last = found.object if found.object.id - found.words[-1].id <= 3 else None
        phrase = (
            sentence.text[found.start : max(last.end, found.end)]
            if last
            else f"{found.text} … {found.object.text}"
        )
        rows.append(
            [
                " ".join(phrase.split()),
                found.sense or "-",
                found.relation or ("(name)" if found.kind == "name" else "-"),
                found.head.text if found.head else "-",
                found.function,
                "-" if found.confidence is None else f"{found.confidence:.2f}",
                found.gloss or "-",
                found.replacement or "-",
            ]
        )
    table = aligned(rows, "  ") if sentence.prepositions else "  (no prepositions)\n"
    return f"{' '.join(sentence.text.split())}\n{table}\n"

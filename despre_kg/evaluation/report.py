"""Shows scores as text."""

from typing import Any

from despre_kg.formats.table import aligned

_CONTEXT = 45


def report(scores: dict[str, Any]) -> str:
    """Return what `evaluate --format table` prints."""
    without = scores.get("without_extensions")
    rows = [["", "n", "score", *(["without extensions"] if without else [])]]
    for name, value in scores.items():
        if name != "n" and (isinstance(value, int | float) or "accuracy" in value):
            rows.append(
                [
                    name,
                    str(value["n"]) if isinstance(value, dict) else "",
                    _figure(value),
                    *([_figure(without[name])] if without else []),
                ]
            )
    parts = [f"{scores['n']} labelled items\n"] if "n" in scores else []
    parts.append(aligned(rows))
    if by_preposition := scores.get("by_preposition"):
        parts.append(
            "By preposition:\n"
            + aligned(
                [
                    [lemma, str(score["n"]), _figure(score)]
                    for lemma, score in by_preposition.items()
                ],
                "  ",
            )
        )
    if confused := scores.get("confusions"):
        parts.append(
            "Commonest confusions:\n"
            + aligned(
                [["wanted", "got", "n"], *([c["wanted"], c["got"], str(c["n"])] for c in confused)],
                "  ",
            )
        )
    for kind in ("fixed", "broke") if without else ():
        lines = [
            [c["check"], f"{c['before']} → {c['after']}", _excerpt(c["text"], c["start"])]
            for c in scores[kind]
        ]
        parts.append(f"The extensions {kind} {len(lines)}:\n" + aligned(lines, "  "))
    return "\n".join(parts)


def _figure(value: Any) -> str:
    return f"{value['accuracy']:.2f}" if isinstance(value, dict) else str(value)


def _excerpt(text: str, start: int) -> str:
    word, space, rest = text[start : start + _CONTEXT].partition(" ")
    return f"{text[max(start - _CONTEXT, 0) : start]}[{word}]{space}{rest}"

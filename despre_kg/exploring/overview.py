"""What a corpus holds, from which to choose filters."""

from collections import Counter
from dataclasses import dataclass

from despre_kg.exploring.index import FILE_FIELD, CorpusIndex

OFFERED_VALUES = 200  # of a field; any other can still be typed


@dataclass(frozen=True, slots=True)
class Overview:
    """Sizes, the values of each filter with their counts, and each field's commonest values."""

    sentences: int
    without_tree: int
    uses: int
    choices: dict[str, dict[str, int]]
    fields: dict[str, list[str]]


def overview(index: CorpusIndex) -> Overview:
    """Count a corpus."""
    with index.connect() as database:

        def counts(column: str) -> dict[str, int]:
            query = f"SELECT {column}, COUNT(*) FROM uses WHERE {column} IS NOT NULL GROUP BY 1"
            return dict(database.execute(query + " ORDER BY 2 DESC, 1").fetchall())

        def classes(role: str) -> dict[str, int]:
            by_set, total = counts(f"{role}_classes"), Counter[str]()
            for name, class_set in database.execute("SELECT class, class_set FROM classes"):
                total[name] += by_set.get(class_set, 0)
            return dict(+total)

        def values(name: str) -> list[str]:
            query = "SELECT value FROM fields WHERE name = ? GROUP BY 1 ORDER BY COUNT(*) DESC, 1"
            rows = database.execute(query + " LIMIT ?", [name, OFFERED_VALUES])
            return [value for (value,) in rows if value]

        choices = {name: counts(name) for name in ("preposition", "sense", "relation", "frame")}
        sizes = database.execute("SELECT COUNT(*), TOTAL(NOT has_tree) FROM sentences").fetchone()
        return Overview(
            sentences=sizes[0],
            without_tree=int(sizes[1]),
            uses=sum(choices["preposition"].values()),
            choices=choices | {f"{role}_class": classes(role) for role in ("head", "object")},
            fields={name: values(name) for name in (*index.field_names, FILE_FIELD)},
        )

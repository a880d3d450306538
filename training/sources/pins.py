"""The list of sources: where each is, at which revision, and what was made of it."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

LISTED = tomllib.loads(Path(__file__).with_name("sources.toml").read_text(encoding="utf-8"))


@dataclass(frozen=True)
class PublicSource:
    """A corpus of sources.toml, whose head explains the fields."""

    name: str
    title: str
    home: str
    licence: str
    files: list[str]
    reader: str
    output: str
    keep: str = "all"
    least_words: int = 6
    revision: str = ""
    until: str = ""
    blob: str = ""
    by_hand: str = ""

    def paths(self, folder: Path) -> list[Path]:
        """Return its files in the folder of all sources."""
        found = {path for pattern in self.files for path in (folder / self.name).glob(pattern)}
        return sorted(found, key=Path.as_posix)


SOURCES = [PublicSource(name, **entry) for name, entry in LISTED["sources"].items()]

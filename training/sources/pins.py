"""The list of sources, and where their files are."""

import subprocess
import tomllib
from dataclasses import dataclass
from pathlib import Path

_LIST = tomllib.loads(Path(__file__).with_name("sources.toml").read_text(encoding="utf-8"))


@dataclass(frozen=True)
class PublicSource:
    """An entry of sources.toml."""

    name: str
    title: str
    home: str
    version: str
    licence: str
    files: list[str]
    reader: str
    output: str
    tag: str = ""

    def paths(self, folder: Path) -> list[Path]:
        """Return its files in the folder of all sources."""
        found = {path for pattern in self.files for path in (folder / self.name).glob(pattern)}
        return sorted(found, key=Path.as_posix)

    def fetch(self, folder: Path) -> None:
        """Clone it, if it is on GitHub and not there yet. A failure leaves it missing."""
        if self.home.startswith("https://github.com/") and not (folder / self.name).exists():
            tag = ["--branch", self.tag] if self.tag else []
            subprocess.run(["git", "clone", "--depth", "1", *tag, self.home, folder / self.name])


SOURCES = [PublicSource(name, **entry) for name, entry in _LIST["sources"].items()]
HASHES: dict[str, str] = _LIST["sha256"]

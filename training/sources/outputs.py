"""Writes one file of the data folder from its sources, and returns the SHA-256 of its content."""

import hashlib
import lzma
import re
from collections.abc import Iterable
from pathlib import Path

from training.labels.keys import Finder
from training.sources.pins import PublicSource
from training.sources.readers import READERS

LEAST_WORDS = 6  # of a paragraph in text/genres, where shorter lines are titles and captions
_SPANISH = re.compile(r"\b(?:de|del|el|la|los|las|que|y|en|un|una|con|por|para|se|es)\b", re.I)


def write_text(
    sources: Iterable[PublicSource], folder: Path, path: Path, dev: Finder, held_out: list[str]
) -> str:
    """Write each paragraph once. One with a sentence of a dev set goes to `held_out` instead."""
    paragraphs: dict[str, None] = {}
    for source in sources:
        is_genre = "/genres/" in source.output
        for file in source.paths(folder):
            for words in map(str.split, READERS[source.reader](file)):
                paragraph = " ".join(words)
                if (is_genre or source.name == "tatoeba") and any(dev.within(paragraph)):
                    held_out.append(paragraph)
                elif (
                    len(words) >= LEAST_WORDS and _SPANISH.search(paragraph) if is_genre else words
                ):
                    paragraphs[paragraph] = None
    return write_packed(path, "".join(paragraph + "\n" for paragraph in paragraphs).encode())


def write_packed(path: Path, content: bytes) -> str:
    """Write an .xz file."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(lzma.compress(content, preset=1))
    return hashlib.sha256(content).hexdigest()


def write_documents(files: Iterable[Path], folder: Path) -> str:
    """Copy AnCora's documents, each into the folder of its part of the corpus."""
    digest = hashlib.sha256()
    for file in files:
        copy = folder / file.parent.name / file.name
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(content := file.read_bytes())
        digest.update(content)
    return digest.hexdigest()

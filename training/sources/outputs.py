"""Writes one file of the data folder from its sources, and says how like ours it is."""

import hashlib
import lzma
from collections.abc import Iterable, Sequence
from pathlib import Path

from training.ancora.documents import document_id, listed_documents
from training.sources.held_out import HeldOut
from training.sources.pins import LISTED, PublicSource
from training.sources.prose import kept
from training.sources.readers import paragraphs_of

_SAME = "the same as what the shipped models used"


def write_output(sources: Sequence[PublicSource], folder: Path, data: Path, held: HeldOut) -> bool:
    """Write the output that some sources share. Return False for a treebank unlike ours."""
    first = sources[0]
    path, ours = data / first.output, LISTED["prepared"][first.output]
    if first.reader == "ancora":
        content = _copy_documents(first.paths(folder), path)
    else:
        is_copy = first.reader == "conllu"
        content = first.paths(folder)[0].read_bytes() if is_copy else _text(sources, folder, held)
        write_packed(path, content)
    if hashlib.sha256(content).hexdigest() == ours["sha256"]:
        print(f"{first.output}: {_SAME}")
    elif "words" in ours:
        words = len(content.split())
        print(f"{first.output}: {words:,} words; the shipped models used {ours['words']:,}")
    else:
        print(f"{first.output}: NOT {_SAME}, so scores on it cannot be compared with ours")
        return False
    return True


def write_packed(path: Path, content: bytes) -> None:
    """Write an .xz file."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(lzma.compress(content, preset=1))


def _text(sources: Iterable[PublicSource], folder: Path, held: HeldOut) -> bytes:
    lines: list[str] = []
    seen: set[str] = set()
    for source in sources:
        is_whole = source.keep == "long"  # debates and novels have repeats, and no dev sentence
        for path in source.paths(folder):
            for paragraph in paragraphs_of(path, source.reader):
                if not is_whole and held.takes(paragraph):
                    continue
                if (line := kept(paragraph, source)) and (is_whole or line not in seen):
                    lines.append(line + "\n")
                    seen.add(line)
        held.search_the_past(source, folder)
    return "".join(lines).encode()


def _copy_documents(files: Iterable[Path], folder: Path) -> bytes:
    """Copy the documents of AnCora that we use, and return them joined."""
    wanted, contents = {name for name, _, _ in listed_documents()}, []
    for file in files:
        if document_id(file) in wanted:
            copy = folder / file.parent.name / file.name
            copy.parent.mkdir(parents=True, exist_ok=True)
            contents.append(file.read_bytes())
            copy.write_bytes(contents[-1])
    return b"".join(contents)

"""Read WordNet 3.0 into plain records."""

import tarfile
import warnings
from collections import defaultdict
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from typing import Any

import networkx as nx
import nltk
from nltk.corpus.reader.wordnet import WordNetCorpusReader


@dataclass(frozen=True)
class Synset:
    """A noun or verb synset, whose id is an offset and a part of speech: 03094503-n."""

    id: str
    lemmas: tuple[str, ...]
    gloss: str
    top_class: str
    hypernyms: tuple[str, ...]
    is_instance: bool
    count: int  # uses in WordNet's tagged corpus
    ranks: tuple[int, ...]  # its sense number for each of its lemmas


class _SynsetReader(WordNetCorpusReader):  # type: ignore[misc, unused-ignore]
    def map_wn(self, version: str = "wordnet") -> None:
        """Skip the mapping to nltk's own download of WordNet, which need not be there."""


def read_wordnet(archive: Path, work: Path) -> dict[str, Synset]:
    """Return the noun and verb synsets by id, with a hierarchy free of cycles."""
    folder = _unpack(archive, work.resolve() / "wordnet-3.0")
    nltk.data.path.append(str(folder))  # nltk reads only below its data path
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "The multilingual functions")
        reader = _SynsetReader(str(folder), None)
    senses = _sense_index(folder / "index.sense")
    synsets = {
        _id(synset): Synset(
            id=_id(synset),
            lemmas=tuple(name.replace("_", " ") for name in synset.lemma_names()),
            gloss=" ".join([synset.definition(), *synset.examples()]),
            top_class=synset.lexname(),
            hypernyms=tuple(sorted(map(_id, synset.hypernyms() + synset.instance_hypernyms()))),
            is_instance=bool(synset.instance_hypernyms()),
            count=sum(count for _, count in senses[_id(synset)]),
            ranks=tuple(rank for rank, _ in senses[_id(synset)]),
        )
        for pos in "nv"
        for synset in reader.all_synsets(pos)
    }
    return without_cycles(synsets)


def without_cycles(synsets: dict[str, Synset]) -> dict[str, Synset]:
    """Break cycles (restrain and inhibit): the commonest member becomes the more general."""
    graph = nx.DiGraph((s.id, hypernym) for s in synsets.values() for hypernym in s.hypernyms)
    result = dict(synsets)
    for cycle in nx.simple_cycles(graph):
        top = result[max(cycle, key=lambda member: (synsets[member].count, member))]
        result[top.id] = replace(top, hypernyms=tuple(h for h in top.hypernyms if h not in cycle))
    return result


def _id(synset: Any) -> str:
    return f"{synset.offset():08d}-{synset.pos()}"


def _unpack(archive: Path, folder: Path) -> Path:
    """Extract the database with LF line ends, on which its byte offsets depend."""
    folder.mkdir(parents=True, exist_ok=True)
    with tarfile.open(archive) as tar:
        for member in tar:
            path = PurePosixPath(member.name)
            if path.parent.name == "wordnet-3.0" and (stream := tar.extractfile(member)):
                (folder / path.name).write_bytes(stream.read().replace(b"\r\n", b"\n"))
    return folder


def _sense_index(index: Path) -> dict[str, list[tuple[int, int]]]:
    """List each synset's sense numbers and counts in one pass; nltk searches once per lemma."""
    senses: dict[str, list[tuple[int, int]]] = defaultdict(list)
    for line in index.read_text(encoding="utf-8").splitlines():
        key, offset, rank, count = line.split()
        pos = "nvara"[int(key.partition("%")[2][0]) - 1]
        senses[f"{offset}-{pos}"].append((int(rank), int(count)))
    return senses

"""The generated WordNet layer, read once through SPARQL and then cached."""

import gzip
import logging
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache, cached_property
from itertools import takewhile
from typing import NamedTuple

from pyoxigraph import RdfFormat, Store

from despre_kg.common.cache import cached_json, content_hash
from despre_kg.common.packed_table import PackedTable, packed
from despre_kg.common.resources import LEXICON
from despre_kg.common.spelling import fold
from despre_kg.graph.sparql import query_text, rows
from despre_kg.graph.vocabulary import PRINCETON, VERB, WN

log = logging.getLogger(__name__)

_TABLES_VERSION = b"3"
_PART_BYTES = 100_000


class WordSense(NamedTuple):
    """A word in a synset, with that sense's share of the word's uses as a noun or as a verb."""

    word: str
    synset: str
    frequency: float


class Lexicon:
    """Words and hypernyms. Entries stay packed in strings until asked for, to start quickly."""

    def __init__(self, words: Mapping[str, str], synsets: Mapping[str, str]) -> None:
        self._words, self._synsets = words, synsets

    def senses(self, word: str, part_of_speech: str) -> list[WordSense]:
        """Return the senses of every word that differs from `word` only in capitals or accents."""
        if (lines := self._words.get(fold(word))) is None:
            return []
        mark = "-v\t" if part_of_speech == VERB else "-n\t"
        entries = [entry.split("\t") for entry in lines.split("\n") if mark in entry]
        return [WordSense(spelt, WN + synset, float(share)) for spelt, synset, share in entries]

    def __contains__(self, iri: object) -> bool:
        return isinstance(iri, str) and iri.startswith(WN) and iri[len(WN) :] in self._synsets

    def hypernyms(self, iri: str) -> list[str]:
        """Return the direct hypernyms of a synset; other classes have none here."""
        return [WN + synset for synset in self._entry(iri)[1:]]

    def label(self, iri: str) -> str:
        """Return WordNet's English name for a synset."""
        return self._entry(iri)[0]

    def words_of(self, iri: str) -> list[WordSense]:
        """Return the words of a synset. Only explanations ask, so they are searched for."""
        found, text = [], self._all_senses
        for hit in re.finditer(f"\t{re.escape(iri.removeprefix(WN))}\t(.*)", text):
            word = text[text.rfind("\n", 0, hit.start()) + 1 : hit.start()]
            found.append(WordSense(word, iri, float(hit[1])))
        return found

    @cached_property
    def _all_senses(self) -> str:
        words = self._words
        return words.text if isinstance(words, PackedTable) else "\n".join(words.values())

    def _entry(self, iri: str) -> list[str]:
        return self._synsets.get(iri.removeprefix(WN), "").split("\t")


def linked_turtle() -> bytes:
    """Return the lexicon, and a link from each synset to Princeton's IRI, which has the same id."""
    turtle = gzip.decompress(LEXICON.read_bytes())
    link = f"wn:%b skos:exactMatch <{PRINCETON}%b> .\n".encode()
    ids = re.findall(rb"\nwn:(\d{8}-[nv]) a ", turtle)
    return b"".join([turtle, b"\n", *(link % (id_, id_) for id_ in ids)])


def add_lexicon(store: Store) -> None:
    """Load the lexicon's triples into a store."""
    store.bulk_load(linked_turtle(), RdfFormat.TURTLE, lenient=True)


@cache
def load_lexicon() -> Lexicon:
    """Return the shipped lexicon."""
    queries = (query_text(name).encode() for name in ("lexicon-words", "lexicon-synsets"))
    key = content_hash(_TABLES_VERSION, LEXICON.read_bytes(), *queries)
    words, synsets = cached_json(f"lexicon-{key}", lambda: list(map(packed, _compile())))
    return Lexicon(PackedTable(*words), PackedTable(*synsets))


def _compile() -> tuple[dict[str, str], dict[str, str]]:
    log.info("compiling the lexicon for first use; this takes a few seconds")
    frequencies: dict[tuple[str, str], str] = {}
    synsets = {}
    for part in _parts():
        store = Store()
        store.bulk_load(part, RdfFormat.TURTLE, lenient=True)
        for word, synset, frequency in rows(store, "lexicon-words"):
            key = word, synset.removeprefix(WN)
            frequencies[key] = frequency or frequencies.get(key, "1")
        for synset, label, hypernyms in rows(store, "lexicon-synsets"):
            parents = sorted(hypernyms.replace(WN, "").split())
            synsets[synset.removeprefix(WN)] = "\t".join([label, *parents])
    words = defaultdict(list)
    for (word, synset), frequency in frequencies.items():
        words[fold(word)].append(f"{word}\t{synset}\t{frequency}")
    return {word: "\n".join(sorted(entries)) for word, entries in words.items()}, synsets


def _parts() -> Iterator[bytes]:
    """Yield the lexicon as small Turtle documents, which are quicker to index than one large one.

    The file has a paragraph of prefixes, one about itself, and then a line for each subject.
    """
    with gzip.open(LEXICON) as file:
        prefixes, header = (b"".join(takewhile(lambda x: x != b"\n", file)) for _ in range(2))
        yield prefixes + header
        while lines := file.readlines(_PART_BYTES):
            yield prefixes + b"".join(lines)

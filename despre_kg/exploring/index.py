"""Keeps a corpus in a temporary SQLite file, with a row for each preposition."""

import hashlib
import json
import shutil
import sqlite3
import tempfile
import weakref
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

import orjson
from pyoxigraph import Quad, Store

from despre_kg.common.spelling import clean_label, fold, normalize
from despre_kg.exploring.saved import Saved, restored
from despre_kg.formats import turtle
from despre_kg.formats.origins import field_text
from despre_kg.graph.store import Data

_TABLES = """
PRAGMA journal_mode = OFF;
PRAGMA synchronous = OFF;
CREATE TABLE sentences (id INTEGER PRIMARY KEY, key UNIQUE, in_turtle, has_tree, saved);
CREATE TABLE uses (
    sentence, at, preposition, sense, relation, frame, confidence,
    head, head_order, head_classes, object, object_order, object_classes
);
CREATE TABLE fields (name, value, sentence, PRIMARY KEY (name, value, sentence)) WITHOUT ROWID;
CREATE TABLE classes (class, class_set, PRIMARY KEY (class, class_set)) WITHOUT ROWID;
"""
# It holds all that a filter asks about, so senses are counted in one pass with no sorting.
_BY_SENSE = """
CREATE INDEX by_sense ON uses (
    sense, relation, preposition, frame, confidence, head, head_classes, object, object_classes,
    sentence
)
"""
FILE_FIELD = "file"


class CorpusIndex:
    """The sentences, and as `data` their triples. Turtle files stand for their own sentences."""

    def __init__(self, turtle_files: Sequence[Data]) -> None:
        folder = tempfile.mkdtemp(prefix="despre-kg-")
        weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
        self._path = Path(folder, "corpus.sqlite")
        self._turtle_files = turtle_files
        self._content = hashlib.sha256(Path(turtle.__file__).read_bytes())
        self._class_sets: dict[tuple[str, ...], int] = {}
        self.field_names: dict[str, None] = {}  # in the order met

    def connect(self) -> closing[sqlite3.Connection]:
        """Return a connection of its own for one task, which may move between threads."""
        return closing(sqlite3.connect(self._path, check_same_thread=False))

    @contextmanager
    def adding(self) -> Iterator[Callable[[Saved, bool], None]]:
        """Give a function that adds a sentence, and is told whether a Turtle file holds it."""
        with self.connect() as database, database:
            database.executescript(_TABLES)
            yield lambda saved, in_turtle: self._add(database, saved, in_turtle)
            database.execute(_BY_SENSE)
            database.executemany(
                "INSERT INTO classes VALUES (?, ?)",
                ((name, id_) for names, id_ in self._class_sets.items() for name in names),
            )

    def _add(self, database: sqlite3.Connection, saved: Saved, in_turtle: bool) -> None:
        try:
            blob = orjson.dumps(saved)
        except orjson.JSONEncodeError:  # a lone surrogate, or a huge number
            blob = json.dumps(saved, ensure_ascii=False).encode(errors="replace")
            saved = json.loads(blob)
        added = database.execute(
            "INSERT OR IGNORE INTO sentences VALUES (NULL, ?, ?, ?, ?)",
            (saved["key"], in_turtle, bool(saved["words"]), blob),
        )
        if not added.rowcount:  # as in RDF, a sentence that is given twice is there once
            return
        if not in_turtle:
            self._content.update(blob)
        self.field_names |= dict.fromkeys(saved["fields"])
        fields = [(FILE_FIELD, saved["file"]), *saved["fields"].items()]
        database.executemany(
            "INSERT OR IGNORE INTO fields VALUES (?, ?, ?)",
            [(name, normalize(field_text(value)), added.lastrowid) for name, value in fields],
        )
        database.executemany(
            f"INSERT INTO uses VALUES ({', '.join('?' * 13)})",
            [
                (
                    *(added.lastrowid, at, clean_label(found["lemma"])),
                    *map(found.get, ("sense", "relation", "frame", "confidence")),
                    *self._word(found["head"], saved["classes"]),
                    *self._word(found["object"], saved["classes"]),
                )
                for at, found in enumerate(saved["prepositions"])
            ],
        )

    def _word(self, word: Saved | None, classes: dict[str, list[str]]) -> tuple[object, ...]:
        if word is None:
            return None, None, None
        fitted = tuple(classes.get(str(word["id"]), ()))
        class_set = self._class_sets.setdefault(fitted, len(self._class_sets))
        return clean_label(word["lemma"]), fold(word["lemma"]), class_set

    @property
    def data(self) -> list[Data]:
        """What to load into a store for SPARQL to see the corpus."""
        return [*self._turtle_files, self]

    @property
    def digest(self) -> bytes:
        """A hash of the triples that `load_into` adds."""
        return self._content.digest()

    def load_into(self, store: Store) -> None:
        """Add the sentences that no Turtle file holds, as `--format turtle` would write them."""
        with self.connect() as database:
            blobs = database.execute("SELECT key, saved FROM sentences WHERE NOT in_turtle")
            store.bulk_extend(
                Quad(*triple)
                for key, blob in blobs
                for triple in turtle.sentence_triples(*restored(json.loads(blob)), key)
            )

"""Reads sentences back from what `analyze --format turtle` wrote, in any order of triples."""

import marshal
import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import groupby
from operator import itemgetter
from typing import Any

from pyoxigraph import Quad

from despre_kg.errors import InputError
from despre_kg.exploring.saved import Saved
from despre_kg.formats.turtle import TEXT
from despre_kg.graph.vocabulary import DK, FIELD, NIF, PREFIXES, field_name

_Properties = dict[str, Any]

_SOURCE = PREFIXES["dcterms"] + "source"
_REPEATED = (DK + "feature", DK + "fits")
_CODES = {
    "relation": "relationCode",
    "gloss": "gloss",
    "replacement": "rewrittenAs",
    "frame": "hasFrame",
    "decided_by": "decidedBy",
    "sense_iri": "hasSense",
}


def saved_in_turtle(triples: Iterable[Quad], name: str) -> Iterator[Saved]:
    """Yield the sentences that some triples describe. Other triples are passed over."""
    for key, resources in _by_sentence(triples):
        try:
            saved = _sentence(key, resources)
        except (LookupError, ValueError, StopIteration):
            raise InputError(
                f"{name}: the sentence <{TEXT}{key}> is not whole; the file may be cut short"
            ) from None
        yield saved


def _by_sentence(triples: Iterable[Quad]) -> Iterator[tuple[str, dict[str, _Properties]]]:
    """Gather each sentence's triples. Another tool may have scattered them, so they go to disk."""
    with closing(sqlite3.connect("")) as scratch:
        scratch.execute("CREATE TABLE runs (key, triples)")
        scratch.executemany("INSERT INTO runs VALUES (?, ?)", _runs(triples))
        scratch.execute("CREATE INDEX by_key ON runs (key)")
        for (key,) in scratch.execute("SELECT key FROM runs GROUP BY key ORDER BY MIN(rowid)"):
            resources: dict[str, _Properties] = defaultdict(dict)
            for (run,) in scratch.execute("SELECT triples FROM runs WHERE key = ?", [key]):
                for subject, predicate, value in marshal.loads(run):
                    if predicate in _REPEATED:
                        resources[subject].setdefault(predicate, set()).add(value)
                    else:
                        resources[subject][predicate] = value
            yield key, dict(resources)


def _runs(triples: Iterable[Any]) -> Iterator[tuple[str, bytes]]:
    plain = (
        (subject.value, predicate.value, getattr(value, "value", ""))
        for subject, predicate, value, _ in triples
    )
    for base, run in groupby(plain, lambda triple: triple[0].partition("#")[0]):
        if base.startswith(TEXT):
            yield base.removeprefix(TEXT), marshal.dumps(list(run))


def _sentence(key: str, resources: dict[str, _Properties]) -> Saved:
    context = next(found for found in resources.values() if NIF + "isString" in found)
    briefs = {iri: _word(iri, found) for iri, found in resources.items() if found is not context}
    numbered = [iri for iri in briefs if DK + "wordNumber" in resources[iri]]
    words = sorted(_in_tree(briefs[iri], resources[iri], briefs) for iri in numbered)
    if [word[0] for word in words] != list(range(1, len(words) + 1)):
        raise LookupError
    uses = [iri for iri in briefs if DK + "object" in resources[iri]]
    return {
        "key": key,
        "text": context[NIF + "isString"],
        "rewritten": context[DK + "rewrittenAs"],
        "file": context[_SOURCE],
        "unit": context.get(DK + "placeUnit", "offset"),
        "place": int(context.get(DK + "placeNumber") or context[DK + "offset"]),
        "start": int(context[DK + "offset"]),
        "fields": {field_name(p): value for p, value in context.items() if p.startswith(FIELD)},
        "words": words,
        "classes": {
            str(briefs[iri]["id"]): sorted(found[DK + "fits"])
            for iri, found in resources.items()
            if DK + "fits" in found
        },
        "prepositions": sorted(
            (_preposition(briefs[iri], resources[iri], briefs, words) for iri in uses),
            key=itemgetter("start"),
        ),
    }


def _word(iri: str, found: _Properties) -> Saved:
    return {
        "id": int(iri.rpartition("=")[2]),
        "text": found.get(DK + "wordForm") or found[NIF + "anchorOf"],
        "lemma": found[DK + "lemma"],
        "start": int(found.get(NIF + "beginIndex", 0)),
        "end": int(found.get(NIF + "endIndex", 0)),
        "upos": found.get(NIF + "posTag", ""),
    }


def _in_tree(brief: Saved, found: _Properties, briefs: dict[str, Saved]) -> list[Any]:
    """Return a word's fields, in the order of `Word`."""
    head = briefs[found[DK + "dependsOn"]]["id"] if DK + "dependsOn" in found else 0
    feats = "|".join(sorted(found.get(DK + "feature", "_")))
    names = brief["id"], brief["text"], brief["lemma"], brief["upos"]
    return [*names, feats, head, found[DK + "deprel"], brief["start"], brief["end"]]


def _preposition(
    brief: Saved, found: _Properties, briefs: dict[str, Saved], words: list[list[Any]]
) -> Saved:
    first, confidence = brief["id"], found.get(DK + "confidence")
    # The last token may hold a word of the object too, as *del* does.
    ids = [first] + [
        word[0]
        for before, word in zip(words[first - 1 :], words[first:], strict=False)
        if before[-1] < word[-2] < brief["end"]
    ]
    return {
        **{name: brief[name] for name in ("lemma", "start", "end")},
        **{name: found.get(DK + code) for name, code in _CODES.items()},
        "text": found[NIF + "anchorOf"],
        "kind": found.get(DK + "kindCode") or ("compound" if " " in brief["lemma"] else "simple"),
        "function": found[DK + "functionCode"],
        "confidence": confidence and float(confidence),
        "ids": ids,
        "head": briefs[found[DK + "head"]] if DK + "head" in found else None,
        "object": briefs[found[DK + "object"]],
    }

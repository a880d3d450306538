"""The one form in which a corpus's sentences are kept, whatever file they came from.

It is a line of `--format json`, with a `key`, its place, and what JSON leaves out: the `words`, if
they are known, and each preposition's `sense_iri` and its words' `classes`.
"""

from typing import Any

from despre_kg.disambiguation.reporting.details import Settled
from despre_kg.document import Preposition, Sentence
from despre_kg.formats.origins import SentenceOrigin
from despre_kg.parse import Word

Saved = dict[str, Any]

TEXTS = ("text", "lemma", "kind", "function")
OPTIONAL_TEXTS = ("sense", "relation", "gloss", "replacement", "frame", "decided_by")
_PLAIN = (*TEXTS, *OPTIONAL_TEXTS, "start", "end", "confidence")


def saved_form(sentence: Sentence, origin: SentenceOrigin, key: str) -> Saved:
    """Return what is kept of a fresh analysis."""
    classes: dict[str, list[str]] = {}
    for found in sentence.prepositions:
        for id_, fitted in found._details.slot_classes().items():
            classes[str(id_)] = sorted({*fitted, *classes.get(str(id_), ())})
    return {
        "key": key,
        "text": sentence.text,
        "rewritten": sentence.rewritten,
        "file": origin.file,
        "unit": origin.unit,
        "place": origin.number,
        "start": origin.start,
        "fields": dict(origin.fields),
        "words": [[getattr(word, name) for name in Word.__slots__] for word in sentence.words],
        "classes": classes,
        "prepositions": [
            {name: getattr(found, name) for name in _PLAIN}
            | {name: _brief(getattr(found, name)) for name in ("head", "object", "parser_head")}
            | {"ids": [word.id for word in found.words], "sense_iri": found._details.sense_iri()}
            for found in sentence.prepositions
        ],
    }


def _brief(word: Word | None) -> Saved | None:
    if word is None:
        return None
    return {"id": word.id, "text": word.text, "lemma": word.lemma, "start": word.start}


def restored(saved: Saved) -> tuple[Sentence, SentenceOrigin]:
    """Return a kept sentence as a result. With no tree, it has no `words`."""
    tree = tuple(Word(*fields) for fields in saved["words"])
    classes = {int(id_): fitted for id_, fitted in saved["classes"].items()}

    def word(brief: Saved | None) -> Any:
        if brief is None or tree:
            return brief and tree[brief["id"] - 1]
        text, start, tag = brief["text"], brief["start"], brief.get("upos", "")
        return Word(brief["id"], text, brief["lemma"], tag, "", 0, "", start, start + len(text))

    prepositions = tuple(
        Preposition(
            **{name: found.get(name) for name in _PLAIN},
            words=tuple(word({**found, "id": id_}) for id_ in found["ids"]),
            head=word(found["head"]),
            object=word(found["object"]),
            parser_head=word(found.get("parser_head", found["head"])),
            _details=Settled((), ((), ()), [], found["sense_iri"], classes),
        )
        for found in saved["prepositions"]
    )
    origin = SentenceOrigin(*(saved[name] for name in ("file", "unit", "place", "start", "fields")))
    return Sentence(saved["text"], saved["start"], tree, prepositions, saved["rewritten"]), origin

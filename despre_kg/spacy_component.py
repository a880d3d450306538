"""The spaCy component `despre`.

spaCy imports this module, by entry point, for every pipeline that anyone makes. So it imports
little, and loads nothing until a text comes.
"""

from bisect import bisect_left
from collections.abc import Iterable
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc, Token

import despre_kg
from despre_kg.errors import InputError


@Language.factory(
    "despre",
    default_config={"ontology": None, "extend": [], "strategy": "combined", "keep_tree": False},
    assigns=["doc._.prepositions", "doc._.rewritten"],
)
def make_despre(
    nlp: Language,
    name: str,
    ontology: str | None,
    extend: list[str] | str,
    strategy: str,
    keep_tree: bool,
) -> "Despre":
    """Build the component from its config."""
    if nlp.lang not in ("es", "xx"):
        raise InputError(f"the component {name!r} needs a Spanish pipeline, not {nlp.lang!r}")
    return Despre(ontology, [extend] if isinstance(extend, str) else extend, strategy, keep_tree)


class Despre:
    """Sets the senses of a Doc's prepositions, and mends their attachments unless `keep_tree`."""

    def __init__(
        self, ontology: str | None, extend: list[str], strategy: str, keep_tree: bool
    ) -> None:
        self._ontology, self._extend = ontology, extend
        self._strategy, self._keep_tree = strategy, keep_tree
        _set_extensions()

    @cached_property
    def analyzer(self) -> "despre_kg.Analyzer":
        """Loaded on first use: until `from_disk` has run, the paths may be another machine's."""
        return despre_kg.load(
            ontology=self._ontology,
            extend=self._extend,
            strategy=self._strategy,
            keep_tree=self._keep_tree,
        )

    def __call__(self, doc: Doc) -> Doc:
        document = self.analyzer.from_spacy(doc)
        if doc.has_annotation("DEP"):
            _mend(doc, document)
        doc._.rewritten = document.rewritten
        doc._.prepositions = [
            _record(found, sentence.start)
            for sentence in document.sentences
            for found in sentence.prepositions
        ]
        return doc

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        """Copy the user's ontology files, so that the saved pipeline works anywhere."""
        for file, copy in self._copies(path):
            try:
                content = Path(file).read_bytes()
            except OSError as error:
                raise InputError(f"{file}: {error.strerror}") from None
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "Despre":
        """Use the copies that `to_disk` made."""
        copies = [str(copy.absolute()) for _, copy in self._copies(path)]
        self._ontology, self._extend = copies.pop(0) if self._ontology else None, copies
        self.__dict__.pop("analyzer", None)
        return self

    def _copies(self, folder: str | Path) -> list[tuple[str, Path]]:
        files = {"ontology": self._ontology} if self._ontology else {}
        files |= {f"extend-{number}": file for number, file in enumerate(self._extend, 1)}
        return [(file, Path(folder, role, Path(file).name)) for role, file in files.items()]

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        """Give another process the settings; a loaded network cannot be pickled."""
        return Despre, (self._ontology, self._extend, self._strategy, self._keep_tree)


def _mend(doc: Doc, document: "despre_kg.Document") -> None:
    from despre_kg.adapters.spacy_trees import trees_of
    from despre_kg.adapters.whole_tokens import moves

    # A list, because setting a head makes spaCy work its sentences out again.
    for tree, sentence in zip(list(trees_of(doc)), document.sentences, strict=True):
        for id_, (head, label) in moves(tree.words, sentence.words).items():
            token, above = (
                _token_at(doc, tree.start + tree.words[i - 1].start) for i in (id_, head)
            )
            token.head, token.dep_ = above, label


def _record(found: "despre_kg.Preposition", offset: int) -> dict[str, Any]:
    """Return plain data, which survives serialisation, with offsets into the whole text."""
    record = found.to_dict()
    del record["alternatives"]
    record["end"] += offset
    for part in filter(None, (record, record["head"], record["object"])):
        part["start"] += offset
    return record


def _token_at(doc: Doc, offset: int) -> Token:
    return doc[bisect_left(range(len(doc)), offset + 1, key=lambda at: doc[at].idx) - 1]


def _value(key: str, token: Token) -> Any:
    """Look a token up by its offset, which still holds after tokens are merged or split."""
    records = token.doc._.prepositions
    at = bisect_left(records, token.idx, key=lambda record: record["start"])
    if at == len(records) or records[at]["start"] != token.idx:
        return None
    value = records[at][key]
    return _token_at(token.doc, value["start"]) if isinstance(value, dict) else value


def _set_extensions() -> None:
    Doc.set_extension("prepositions", default=[], force=True)
    Doc.set_extension("rewritten", default=None, force=True)
    for key in ("sense", "relation", "gloss", "replacement", "confidence", "head", "object"):
        name = f"pp_{key}" if key in ("head", "object") else key
        Token.set_extension(name, getter=partial(_value, key), force=True)

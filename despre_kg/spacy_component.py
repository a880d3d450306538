"""The spaCy component `despre`.

spaCy imports this module, by entry point, for every pipeline that anyone makes. So it imports
little, and loads nothing until a text comes.
"""

from collections.abc import Iterable
from functools import cached_property
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc

import despre_kg
from despre_kg.errors import InputError
from despre_kg.spacy_results import set_extensions, store, token_at


@Language.factory(
    "despre",
    default_config={
        "ontology": None,
        "extend": [],
        "strategy": "combined",
        "keep_tree": False,
        "parser": "builtin",
    },
    assigns=["doc._.prepositions", "doc._.rewritten"],
)
def make_despre(
    nlp: Language,
    name: str,
    ontology: str | None,
    extend: list[str] | str,
    strategy: str,
    keep_tree: bool,
    parser: str = "builtin",
) -> "Despre":
    """Build the component from its config."""
    if nlp.lang not in ("es", "xx"):
        raise InputError(f"the component {name!r} needs a Spanish pipeline, not {nlp.lang!r}")
    files = [extend] if isinstance(extend, str) else extend
    return Despre(ontology, files, strategy, keep_tree, parser)


class Despre:
    """Sets the senses of a Doc's prepositions, and mends their attachments unless `keep_tree`."""

    def __init__(
        self,
        ontology: str | None,
        extend: list[str],
        strategy: str,
        keep_tree: bool,
        parser: str = "builtin",
    ) -> None:
        self._ontology, self._extend = ontology, extend
        self._strategy, self._keep_tree, self._parser = strategy, keep_tree, parser
        set_extensions()

    @cached_property
    def analyzer(self) -> "despre_kg.Analyzer":
        """Loaded on first use: until `from_disk` has run, the paths may be another machine's."""
        return despre_kg.load(
            ontology=self._ontology,
            extend=self._extend,
            parser=self._parser,
            strategy=self._strategy,
            keep_tree=self._keep_tree,
        )

    def __call__(self, doc: Doc) -> Doc:
        document = self.analyzer.from_spacy(doc)
        if doc.has_annotation("DEP"):
            _mend(doc, document)
        store(doc, document.sentences)
        return doc

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        """Save the user's ontology files and all that they import, to work anywhere."""
        from despre_kg.graph.layers import save_layers

        ontology = Path(self._ontology) if self._ontology else None
        save_layers(ontology, [*map(Path, self._extend)], Path(path))

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "Despre":
        """Use the files that `to_disk` saved."""
        from despre_kg.graph.layers import saved_layers

        folder = Path(path).absolute()
        self._ontology, self._extend = saved_layers(folder) or self._copies(folder)
        self.__dict__.pop("analyzer", None)
        return self

    def _copies(self, folder: Path) -> tuple[str | None, list[str]]:
        """Version 0.1 saved a copy of each file of the config, and no list."""
        ontology = self._ontology and str(folder / "ontology" / Path(self._ontology).name)
        return ontology, [
            str(folder / f"extend-{number}" / Path(file).name)
            for number, file in enumerate(self._extend, 1)
        ]

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        """Give another process the settings; a loaded network cannot be pickled."""
        return Despre, (self._ontology, self._extend, self._strategy, self._keep_tree, self._parser)


def _mend(doc: Doc, document: "despre_kg.Document") -> None:
    from despre_kg.adapters.spacy_trees import trees_of
    from despre_kg.adapters.whole_tokens import moves

    # A list, because setting a head makes spaCy work its sentences out again.
    for tree, sentence in zip(list(trees_of(doc)), document.sentences, strict=True):
        for id_, (head, label) in moves(tree.words, sentence.words).items():
            token, above = (
                token_at(doc, tree.start + tree.words[i - 1].start) for i in (id_, head)
            )
            token.head, token.dep_ = above, label

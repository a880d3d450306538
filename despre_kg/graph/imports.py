"""Finds the files that make up an ontology, and their order. Nothing is ever fetched."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from pyoxigraph import NamedNode

from despre_kg.common.resources import ONTOLOGY
from despre_kg.errors import OntologyError
from despre_kg.graph.files import Source, read_source
from despre_kg.graph.limits import MAX_DEPTH
from despre_kg.graph.vocabulary import DK, GRAMMAR_IRI, ONTOLOGY_IRI, PREFIXES
from despre_kg.graph.xml_catalogs import CATALOG, Catalogs, import_key, local_path

IMPORTS = NamedNode(PREFIXES["owl"] + "imports")
_HEADER, _VERSION = (NamedNode(PREFIXES["owl"] + name) for name in ("Ontology", "versionIRI"))
_RELEASE = re.compile(rf"{re.escape(ONTOLOGY_IRI)}/[\d.]+")  # the owl:versionIRI of any release
_SENSE = NamedNode(DK + "Sense")
# The lexicon is always there, and standard vocabularies hold no frames or words.
_NEEDLESS = ("https://w3id.org/despre-kg/lexicon", "http://www.w3.org/", "http://purl.org/dc/")


def read_layers(
    ontology: Path | None, extensions: Sequence[Path], unsaved: Source | None = None
) -> list[Source]:
    """Return each file once, the lowest layer first and the catalogs last.

    There is one base: `ontology` if given, else a copy of the shipped ontology that the
    extensions are or import, else the shipped one. So what was deleted from a copy stays deleted.
    `unsaved` stands for whatever is on disk at its path.
    """
    if not ontology and not extensions:
        return [read_source(ONTOLOGY)]
    return _Layers(unsaved).read(ontology, extensions)


class _Layers:
    def __init__(self, unsaved: Source | None) -> None:
        self._unsaved = {Path(os.path.realpath(unsaved.path)): unsaved} if unsaved else {}
        self._files: dict[Path, Source] = {}
        self._by_iri: dict[str, Source] = {}
        self._catalogs = Catalogs()
        self._visited: set[Path] = set()
        self._order: list[Source] = []
        self._copies: set[Path] = set()
        self._wants_base = self._has_base = False

    def read(self, ontology: Path | None, extensions: Sequence[Path]) -> list[Source]:
        given = [self._open(path) for path in ([ontology] if ontology else []) + [*extensions]]
        if ontology:
            self._visit(given[0], [])
            if self._wants_base:
                self._put_base_first()
            self._has_base = True
        for source in given:
            self._visit(source, [])
        if not ontology:
            self._put_base_first()
        return [*self._order, *self._catalogs.sources]

    def _put_base_first(self) -> None:
        base, *others = [s for s in self._order if s.path in self._copies] or [self._open(ONTOLOGY)]
        for other in others:
            if other.text != base.text:
                raise OntologyError(
                    f"{base.path} and {other.path} are different copies of the ontology; "
                    "choose one with --ontology"
                )
        self._visited.add(base.path)
        self._order = [base, *(s for s in self._order if s.path not in self._copies)]

    def _open(self, path: Path) -> Source:
        key = Path(os.path.realpath(path))
        if key not in self._files:
            source = self._files[key] = self._unsaved.get(key) or read_source(path)
            names = [
                getattr(quad.object if quad.predicate == _VERSION else quad.subject, "value", "")
                for quad in source.quads
                if quad.object == _HEADER or quad.predicate == _VERSION
            ]
            for name in map(import_key, names):
                self._by_iri.setdefault(name, source)
            if ONTOLOGY_IRI in map(import_key, names) and any(
                q.object == _SENSE for q in source.quads
            ):
                self._copies.add(source.path)
        return self._files[key]

    def _visit(self, source: Source, importers: list[Source]) -> None:
        if source.path in self._visited:
            return
        if len(importers) > MAX_DEPTH:
            raise OntologyError(f"{source.path}: imports are nested more than {MAX_DEPTH} deep")
        self._visited.add(source.path)
        chain = [source, *importers]
        imports = (getattr(q.object, "value", "") for q in source.quads if q.predicate == IMPORTS)
        for iri in sorted(imports):
            if imported := self._resolve(iri, chain):
                self._visit(imported, chain)
        self._order.append(source)

    def _resolve(self, iri: str, chain: list[Source]) -> Source | None:
        if import_key(iri) == ONTOLOGY_IRI or _RELEASE.fullmatch(import_key(iri)):
            self._wants_base = True
            copy = None if self._has_base else self._locate(iri, chain)
            if not (copy or self._has_base):
                copy = self._locate(ONTOLOGY_IRI, chain)  # the import names a release
            if copy:
                self._copies.add(copy.path)  # whatever it calls itself
            return copy
        if iri.startswith(_NEEDLESS):
            return None
        if found := self._by_iri.get(import_key(iri)) or self._locate(iri, chain):
            return None if self._has_base and found.path in self._copies else found
        if import_key(iri) == GRAMMAR_IRI:
            return None  # with no copy, the shipped one serves
        raise OntologyError(
            f"{chain[0].path}: imports {iri}, and nothing is fetched; "
            f"give its file with --extend, or list it in {chain[0].path.parent / CATALOG}"
        )

    def _locate(self, iri: str, chain: list[Source]) -> Source | None:
        """Return the local file that a catalog gives for an IRI, or that the IRI itself names."""
        for source in chain:
            if found := self._catalogs.locate(iri, source.path.parent):
                return self._open(found)
        if (path := local_path(iri)) is None:
            return None
        if not os.path.isfile(path):
            raise OntologyError(
                f"{chain[0].path}: imports {iri} from {path}, which is missing; "
                f"put it back, or list it in {CATALOG}"
            )
        return self._open(Path(path))

"""All three layers of the graph, and the user's extensions, loaded together."""

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

from despre_kg.common.resources import ONTOLOGY
from despre_kg.errors import OntologyError
from despre_kg.graph.answers import answers_of, shipped_answers
from despre_kg.graph.faults import Fault
from despre_kg.graph.files import Source, place_of
from despre_kg.graph.frames import Expression, Frame
from despre_kg.graph.imports import read_layers
from despre_kg.graph.lexicon import load_lexicon
from despre_kg.graph.loading import read_ontology
from despre_kg.graph.own_frames import added_labels, named, own_terms, stated_labels
from despre_kg.graph.taxonomy import Taxonomy
from despre_kg.graph.vocabulary import FORMAT_VERSION, short

if TYPE_CHECKING:
    import rdflib


class Knowledge:
    """Reads the files, and refuses them if any frame is broken, unless they are to be checked."""

    def __init__(
        self,
        ontology: Path | None = None,
        extensions: Sequence[Path] = (),
        *,
        keep_faults: bool = False,
        unsaved: Source | None = None,
    ) -> None:
        if ontology or extensions:
            self.sources = read_layers(ontology, extensions, unsaved)
            answers = answers_of(self.sources)
        else:
            shipped, answers = shipped_answers()
            self.sources = [shipped]
        for owner, version in answers("load-version"):
            if version != str(FORMAT_VERSION):
                raise OntologyError(
                    f"{place_of(owner, self.sources)}: format version {version} "
                    f"is not {FORMAT_VERSION}; upgrade despre-kg"
                )
        lexicon = load_lexicon()
        self.ontology = read_ontology(answers, lexicon)
        faults = self.ontology.faults
        if faults and faults[-1].kind == "too-deep":
            self._refuse(faults[-1])
        if not self.ontology.senses:
            raise OntologyError(
                f"{self.sources[0].path}: defines no senses; to add it to the "
                "shipped ontology, give it as an extension (--extend)"
            )
        if faults and not keep_faults:
            self._refuse(faults[0])
        self.taxonomy = Taxonomy(self.ontology, lexicon)

    def _refuse(self, fault: Fault) -> NoReturn:
        place = place_of(fault.term, self.sources)
        raise OntologyError(f"{place}: {short(fault.term)} {fault.message}")

    @property
    def _all_frames(self) -> list[Frame | Expression]:
        return [*self.ontology.frames, *self.ontology.expressions, *self.ontology.deprecated]

    @property
    def own_frames(self) -> list[Frame | Expression]:
        """The frames and expressions that the user added or changed."""
        return [frame for frame in self._all_frames if frame.iri in self._own_terms]

    @cached_property
    def _own_terms(self) -> set[str]:
        return own_terms(self.sources)

    @cached_property
    def own_labels(self) -> frozenset[tuple[str, str]]:
        """The words that the user put into classes, each with its class."""
        stated = stated_labels(self.sources, self.ontology)
        if self.sources[0].path == ONTOLOGY:
            return stated
        return stated | self.new_labels

    @cached_property
    def new_labels(self) -> frozenset[tuple[str, str]]:
        """Those of the user's labels that the shipped ontology lacks."""
        return added_labels(Knowledge().ontology, self.ontology)

    def frames_named(self, name: str) -> list[Frame | Expression]:
        """Return the frames or expressions of a name, or raise an error."""
        return named(name, self._all_frames, self.sources)

    @cached_property
    def graph(self) -> "rdflib.Graph":
        """Everything, lexicon included, as an rdflib graph on an Oxigraph store."""
        from despre_kg.graph.view import rdflib_graph  # rdflib is slow to import

        return rdflib_graph(self.sources)

"""Writes the layers of an ontology so that they load elsewhere, without their catalogs."""

import json
from collections.abc import Sequence
from pathlib import Path

from pyoxigraph import RdfFormat, serialize

from despre_kg.common.resources import ONTOLOGY
from despre_kg.errors import InputError
from despre_kg.graph.files import Source
from despre_kg.graph.imports import IMPORTS, read_layers
from despre_kg.graph.vocabulary import PREFIXES

_LIST = "layers.json"


def standing_alone(source: Source) -> bytes:
    """Return a layer as Turtle with no imports: what it imports is among the layers before it."""
    triples = (quad.triple for quad in source.quads if quad.predicate != IMPORTS)
    return serialize(triples, format=RdfFormat.TURTLE, prefixes=PREFIXES) or b""


def save_layers(ontology: Path | None, extensions: Sequence[Path], folder: Path) -> None:
    """Write every layer but the shipped ontology into a folder, with a list of them."""
    base, *others = read_layers(ontology, extensions)
    own_base = [] if base.path == ONTOLOGY else [base]
    layers = [*own_base, *(source for source in others if source.quads)]
    names = [f"layer-{number}.ttl" for number in range(1, len(layers) + 1)]
    folder.mkdir(parents=True, exist_ok=True)
    for name, source in zip(names, layers, strict=True):
        (folder / name).write_bytes(standing_alone(source))
    listed = {"ontology": names.pop(0) if own_base else None, "extend": names}
    (folder / _LIST).write_text(json.dumps(listed), encoding="utf-8")


def saved_layers(folder: Path) -> tuple[str | None, list[str]] | None:
    """Return the ontology and the extensions that `save_layers` wrote, or None if it wrote none."""
    try:
        listed = json.loads((folder / _LIST).read_bytes())
        ontology, extensions = listed["ontology"], [str(folder / name) for name in listed["extend"]]
        return ontology and str(folder / ontology), extensions
    except FileNotFoundError:
        return None
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{folder / _LIST}: is damaged; save the pipeline again") from None

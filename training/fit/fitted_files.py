"""Writes what was fitted: weights into ontology.ttl, and the networks into clue_network.npz."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import torch
from pyoxigraph import Literal, NamedNode, Quad

from despre_kg.graph.files import read_source
from despre_kg.graph.vocabulary import DK, PREFIXES
from despre_kg.parsing.wordforms import pack
from training.arrays import quantized, save_arrays
from training.fit.head_model import HeadModel
from training.fit.models import Numbering
from training.fit.sense_model import SenseModel
from training.ontology_writer import write_ontology

_DECIMAL = NamedNode(PREFIXES["xsd"] + "decimal")
_NEGLIGIBLE = 0.012  # a clue whose row is this small changes nothing


def write_weights(
    path: Path, frames: Mapping[str, int], senses: SenseModel, heads: HeadModel
) -> None:
    """Replace every frame's dk:weight and dk:headWeight."""
    fitted = {NamedNode(DK + "weight"): senses.weights, NamedNode(DK + "headWeight"): heads.weights}
    quads = [  # the weights of expressions are fitted apart
        quad
        for quad in read_source(path).quads
        if quad.predicate not in fitted or getattr(quad.subject, "value", "") not in frames
    ]
    quads += [
        Quad(
            NamedNode(iri),
            property_,
            Literal(f"{round(float(weights[at]), 2) + 0:.2f}", datatype=_DECIMAL),
        )
        for property_, weights in fitted.items()
        for iri, at in frames.items()
        if iri
    ]
    write_ontology(quads, path)


@torch.no_grad()
def write_clue_network(
    path: Path,
    numbering: Numbering,
    senses: SenseModel,
    heads: HeadModel,
) -> None:
    """Join the two networks side by side, as `ClueNetwork` runs them."""
    networks = (senses.network, heads.network)
    table = torch.cat([network.clues for network in networks], 1).numpy()
    kept = np.flatnonzero(np.abs(table).max(axis=1) > _NEGLIGIBLE)
    names = list(numbering.clues)
    agent, passive = torch.cat([network.words.weight for network in networks]).T.chunk(2)
    save_arrays(
        path,
        {
            "clue_names": pack(["", *(names[row] for row in kept)]),
            **quantized("clues", np.vstack([np.zeros_like(table[0]), table[kept]])),
            "agent": agent.numpy(),
            "passive": passive.numpy(),
            "output": torch.block_diag(*(network.output.weight for network in networks)).T.numpy(),
            "output_bias": torch.cat([network.output.bias for network in networks]).numpy(),
            "sense_ids": pack(list(numbering.senses)),
            "prepositions": pack(list(numbering.prepositions)),
        },
    )

"""Reads an exported parser back into PyTorch, so that training can go on from it."""

from pathlib import Path

import numpy as np
import onnx
import torch
from onnx import numpy_helper

from despre_kg.parsing.codes import CODE_LIMIT
from despre_kg.parsing.model import MAX_DISTANCE, NAME_KINDS
from despre_kg.parsing.wordforms import unpack
from despre_kg.parsing.wordlist import read_arrays
from training.inventory import Inventory
from training.parser.inference import ONNX_GATES
from training.parser.network import Embedding, Network

_UNSEEN = -6.0  # the first bias of a tag or label that the exported parser lacks


@torch.no_grad()
def restore(embedding: Embedding, network: Network, inventory: Inventory, folder: Path) -> None:
    """Undo `export`, but for its rounding. The senses are learnt anew."""
    arrays, graph = read_arrays(folder / "parser.npz"), _weights(folder / "parser.onnx")
    for name in ("learned", "clues"):
        table = arrays[name] * arrays[f"{name}_scale"]
        embedding.get_parameter(f"{name}.weight").copy_(torch.tensor(table))
    tags, kinds = _narrowed(graph["tag_weights"].T, 2), slice(-len(NAME_KINDS), None)
    graph["distance_bias"][MAX_DISTANCE] = 0
    layers = {
        "entry": (arrays["entry_weights"].T / CODE_LIMIT, arrays["entry_bias"] / CODE_LIMIT),
        "name_kind": (tags[kinds], graph["tag_bias"][kinds]),
        "roles": (_narrowed(graph["role_weights"].T, 2), graph["role_bias"]),
        "bilinear": (4 * graph["query_weights"].T, 4 * graph["query_bias"]),
        "distance": (graph["distance_weights"].T[:-1], graph["distance_bias"][:-1]),
        "tag": _reordered(tags, graph["tag_bias"], unpack(arrays["tags"]), inventory.tags),
        "label": _reordered(
            arrays["label_weights"].T,
            arrays["label_bias"],
            unpack(arrays["labels"]),
            inventory.labels,
        ),
    }
    values = {"root": arrays["root"]}
    for name, (weight, bias) in layers.items():
        values |= {f"{name}.weight": weight, f"{name}.bias": bias}
    for n in range(len(network.layers)):
        for side, suffix in enumerate(("_l0", "_l0_reverse")):
            inputs, recurrent = (_gates(graph[f"{kind}{n}"][side].T) for kind in "wr")
            bias = _gates(np.split(graph[f"b{n}"][side], 2)[0][:, None])[:, 0]
            values |= {
                f"layers.{n}.weight_ih{suffix}": _narrowed(inputs, 2)
                if n
                else _narrowed(inputs, 1) * CODE_LIMIT,
                f"layers.{n}.weight_hh{suffix}": _narrowed(recurrent, 1),
                f"layers.{n}.bias_ih{suffix}": bias,
                f"layers.{n}.bias_hh{suffix}": 0 * bias,
            }
    for name, value in values.items():
        network.get_parameter(name).copy_(torch.tensor(value))


def _weights(path: Path) -> dict[str, np.ndarray]:
    stored = {t.name: numpy_helper.to_array(t).copy() for t in onnx.load(path).graph.initializer}
    return stored | {
        name: stored[f"{name}_quantized"] * stored[f"{name}_scale"][..., None, :]
        for name in (key.removesuffix("_quantized") for key in stored if key.endswith("_quantized"))
    }


def _narrowed(weights: np.ndarray, parts: int) -> np.ndarray:
    return np.hstack([part[:, :-2] for part in np.hsplit(weights, parts)])


def _gates(weights: np.ndarray) -> np.ndarray:
    gates = np.vsplit(weights, 4)
    return np.vstack([gates[ONNX_GATES.index(at)][:-2] for at in range(4)])


def _reordered(
    weights: np.ndarray, bias: np.ndarray, old: list[str], new: list[str]
) -> tuple[np.ndarray, np.ndarray]:
    rows = np.array([old.index(name) if name in old else -1 for name in new])
    return weights[rows] * (rows >= 0)[:, None], np.where(rows >= 0, bias[rows], _UNSEEN)

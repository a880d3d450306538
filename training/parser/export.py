"""Writes a trained network as the int8 files that despre_kg.parsing.model reads."""

import warnings
from pathlib import Path

import numpy as np
import torch
from onnxruntime.quantization import QuantType, quantize_dynamic
from torch import Tensor, nn

from despre_kg.parsing.model import FORMAT_VERSION, Scores
from despre_kg.parsing.wordforms import pack
from training.parser.network import Embedding, Network
from training.parser.resources import Resources


class _OneSentence(nn.Module):
    def __init__(self, network: Network) -> None:
        super().__init__()
        self.network = network

    def forward(self, words: Tensor) -> tuple[Tensor, ...]:
        tags, kinds, *rest = (output[0] for output in self.network(words[:, None]))
        return tags.argmax(-1), kinds.argmax(-1), *rest


def quantized(name: str, table: np.ndarray) -> dict[str, np.ndarray]:
    """Return a table as int8, with a scale for each row."""
    scale = np.maximum(np.abs(table).max(axis=1, keepdims=True), 1e-8).astype(np.float32) / 127
    return {name: np.round(table / scale).astype(np.int8), f"{name}_scale": scale}


def export(embedding: Embedding, network: Network, resources: Resources, folder: Path) -> None:
    """Write parser.onnx and parser.npz."""
    folder.mkdir(parents=True, exist_ok=True)
    full = folder / "parser-float.onnx"
    with warnings.catch_warnings(action="ignore"):
        torch.onnx.export(_OneSentence(network).eval(), (torch.zeros(5, network.root.shape[-1]),),
                          str(full), input_names=["words"], output_names=list(Scores._fields),
                          dynamic_axes={"words": {0: "length"}}, dynamo=False, opset_version=17)
    # Seven-bit weights: processors without VNNI overflow when they sum eight-bit products.
    quantize_dynamic(full, folder / "parser.onnx", weight_type=QuantType.QInt8, per_channel=True,
                     reduce_range=True)
    full.unlink()
    arrays = {
        "version": np.array(FORMAT_VERSION), "words": pack(resources.words),
        "tags": pack(resources.tags), "labels": pack(resources.labels),
        "label_weights": network.label.weight.detach().numpy().T,
        "label_bias": network.label.bias.detach().numpy(),
        **quantized("vectors", resources.vectors),
        **quantized("learned", embedding.learned.weight.detach().numpy()),
        **quantized("clues", embedding.clues.weight.detach().numpy()),
        **resources.form_arrays,
    }
    np.savez_compressed(folder / "parser.npz", allow_pickle=False, **arrays)

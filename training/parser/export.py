"""Writes a trained network as the int8 files that despre_kg.parsing.model reads."""

import warnings
from pathlib import Path

import torch
from onnxruntime.quantization import QuantType, quantize_dynamic
from torch import Tensor, nn

from despre_kg.parsing.model import Scores
from despre_kg.parsing.wordforms import pack
from training.arrays import quantized, save_arrays
from training.parser.network import Embedding, Network
from training.parser.resources import Resources


class _OneSentence(nn.Module):
    def __init__(self, network: Network) -> None:
        super().__init__()
        self.network = network

    def forward(self, words: Tensor) -> tuple[Tensor, ...]:
        tags, kinds, *rest = (output[0] for output in self.network(words[:, None]))
        return tags.argmax(-1), kinds.argmax(-1), *rest


def export(embedding: Embedding, network: Network, resources: Resources, folder: Path) -> None:
    """Write parser.onnx, parser.npz and words.npz."""
    folder.mkdir(parents=True, exist_ok=True)
    full = folder / "parser-float.onnx"
    with warnings.catch_warnings(action="ignore"):
        torch.onnx.export(
            _OneSentence(network).eval(),
            (torch.zeros(5, network.root.shape[-1]),),
            str(full),
            input_names=["words"],
            output_names=list(Scores._fields),
            dynamic_axes={"words": {0: "length"}},
            dynamo=False,
            opset_version=17,
        )
    # Seven-bit weights: processors without VNNI overflow when they sum eight-bit products.
    quantize_dynamic(
        full,
        folder / "parser.onnx",
        weight_type=QuantType.QInt8,
        per_channel=True,
        reduce_range=True,
    )
    full.unlink()
    save_arrays(
        folder / "words.npz",
        {
            "words": pack(resources.words),
            **resources.form_arrays,
            **quantized("vectors", resources.vectors),
        },
    )
    save_arrays(
        folder / "parser.npz",
        {
            "tags": pack(resources.tags),
            "labels": pack(resources.labels),
            "label_weights": network.label.weight.detach().numpy().T,
            "label_bias": network.label.bias.detach().numpy(),
            **quantized("learned", embedding.learned.weight.detach().numpy()),
            **quantized("clues", embedding.clues.weight.detach().numpy()),
        },
    )

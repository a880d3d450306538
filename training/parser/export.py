"""Writes a trained network as the int8 files that despre_kg.parsing.model reads."""

from pathlib import Path

import numpy as np

from despre_kg.common.onnx_runtime import quantization
from despre_kg.parsing.codes import CODE_LIMIT
from despre_kg.parsing.wordforms import pack
from training.arrays import quantized, save_arrays
from training.parser.inference import UNQUANTIZED, inference_graph
from training.parser.network import Embedding, Network
from training.parser.resources import Resources

_WIDEST_VALUE = 4.0  # in a word's vector, where no entry layer limits it


def export(embedding: Embedding, network: Network, resources: Resources, folder: Path) -> None:
    """Write parser.onnx, parser.npz and wordlist.npz."""
    folder.mkdir(parents=True, exist_ok=True)
    root = network.root.detach().numpy().ravel()
    if network.entry:
        entry, bias = network.entry.weight.detach().numpy().T, network.entry.bias.detach().numpy()
        scale = 1 / CODE_LIMIT
    else:
        entry, bias = np.eye(len(root), dtype=np.float32), np.zeros_like(root)
        scale = _WIDEST_VALUE / CODE_LIMIT
    # Seven-bit weights: processors without VNNI overflow when they sum eight-bit products.
    quantization().quantize_dynamic(
        inference_graph(network, scale),
        folder / "parser.onnx",
        op_types_to_quantize=["LSTM", "MatMul"],
        nodes_to_exclude=UNQUANTIZED,
        weight_type=quantization().QuantType.QInt8,
        per_channel=True,
        reduce_range=True,
    )
    save_arrays(
        folder / "wordlist.npz",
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
            "root": root,
            "entry_weights": entry / scale,
            "entry_bias": bias / scale,
            "label_weights": network.label.weight.detach().numpy().T,
            "label_bias": network.label.bias.detach().numpy(),
            **quantized("learned", embedding.learned.weight.detach().numpy()),
            **quantized("clues", embedding.clues.weight.detach().numpy()),
        },
    )

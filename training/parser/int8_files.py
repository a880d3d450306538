"""Writes a trained network as the int8 files that despre_kg.parsing.small reads."""

from pathlib import Path

from despre_kg.common.onnx_runtime import quantization
from despre_kg.parsing.codes import CODE_LIMIT
from training.arrays import quantized, save_arrays
from training.inventory import Inventory
from training.parser.inference import UNQUANTIZED, inference_graph, widened
from training.parser.network import Embedding, Network


def export(embedding: Embedding, network: Network, inventory: Inventory, folder: Path) -> None:
    """Write parser.onnx and parser.npz."""
    folder.mkdir(parents=True, exist_ok=True)
    weights = {name: x.detach().numpy() for name, x in network.named_parameters()}
    # Seven-bit weights: processors without VNNI overflow when they sum eight-bit products.
    quantization().quantize_dynamic(
        inference_graph(network, 1 / CODE_LIMIT),
        folder / "parser.onnx",
        op_types_to_quantize=["LSTM", "MatMul"],
        nodes_to_exclude=UNQUANTIZED,
        weight_type=quantization().QuantType.QInt8,
        per_channel=True,
        reduce_range=True,
    )
    save_arrays(
        folder / "parser.npz",
        {
            **inventory.arrays(),
            "root": weights["root"].ravel(),
            "entry_weights": weights["entry.weight"].T * CODE_LIMIT,
            "entry_bias": weights["entry.bias"] * CODE_LIMIT,
            "label_weights": weights["label.weight"].T,
            "phrase_weights": widened(weights["phrase.weight"], 6).T,
            "sense_weights": weights["sense.weight"].T,
            **{f"{name}_bias": weights[f"{name}.bias"] for name in ("label", "phrase", "sense")},
            **quantized("learned", embedding.learned.weight.detach().numpy()),
            **quantized("clues", embedding.clues.weight.detach().numpy()),
        },
    )

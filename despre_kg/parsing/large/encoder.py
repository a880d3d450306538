"""Merges our adapters into the pretrained encoder, as an int8 ONNX graph.

A few channels of this encoder are a hundred times larger than the rest, and plain int8 rounds the
rest away. So each product's input is centred and evened out by channel, which the weights undo,
and then scaled by row.
"""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import onnx
from onnx import numpy_helper

from despre_kg.parsing.large.base import HEADS, LAYERS, WIDTH

Arrays = Mapping[str, np.ndarray]
# The pretrained layers that stand side by side in each product.
PRODUCTS = {
    "attend": [f"attention.self.{part}" for part in ("query", "key", "value")],
    "merge": ["attention.output.dense"],
    "widen": ["intermediate.dense"],
    "narrow": ["output.dense"],
}
_LIMIT = 63  # seven bits: processors without VNNI overflow when they sum eight-bit products

_PRODUCT = """
    {p}_centred = Sub({x}, {p}_mean)
    {p}_even = Mul({p}_centred, {p}_evener)
    {p}_size = Abs({p}_even)
    {p}_peak = ReduceMax <axes = [1]> ({p}_size)
    {p}_unit = Div({p}_even, {p}_peak)
    {p}_raw = com.microsoft.DynamicQuantizeMatMul({p}_unit, {p}_weights, {p}_scale)
    {p}_scaled = Mul({p}_raw, {p}_peak)
    {p} = Add({p}_scaled, {p}_bias)
"""
_LAYER = """
    {attend}
    parts{n} = Reshape(attend{n}, by_head)
    turned{n} = Transpose <perm = [1, 2, 0, 3]> (parts{n})
    query{n}, key{n}, value{n} = Split <axis = 0> (turned{n})
    keys{n} = Transpose <perm = [0, 1, 3, 2]> (key{n})
    affinity{n} = MatMul(query{n}, keys{n})
    damped{n} = Mul(affinity{n}, damping)
    masked{n} = Add(damped{n}, mask)
    attention{n} = Softmax <axis = 3> (masked{n})
    seen{n} = MatMul(attention{n}, value{n})
    back{n} = Transpose <perm = [0, 2, 1, 3]> (seen{n})
    joined{n} = Reshape(back{n}, by_piece)
    {merge}
    sum{n} = Add(x{n}, merge{n})
    middle{n} = LayerNormalization(sum{n}, first{n}_weight, first{n}_bias)
    {widen}
    active{n} = com.microsoft.Gelu(widen{n})
    {narrow}
    total{n} = Add(middle{n}, narrow{n})
    x{next} = LayerNormalization(total{n}, second{n}_weight, second{n}_bias)
"""
_GRAPH = """
<ir_version: 8, opset_import: ["" : 17, "com.microsoft" : 1]>
encoder (float[pieces, width] embedded, float[pieces, pieces] mask, int64[words] firsts)
    => (float[words, outputs] outputs) {{
    x0 = LayerNormalization(embedded, entry_weight, entry_bias)
    {layers}
    states = Gather(x{last}, firsts)
    outputs = Gemm(states, output_weights, output_bias)
}}
"""
_INPUTS = {"attend": "x", "merge": "joined", "widen": "middle", "narrow": "active"}


def write_encoder(base: Arrays, ours: Arrays, path: Path) -> None:
    """Write the graph, from the pretrained weights and those of large.npz."""
    layers = [
        _LAYER.format(
            n=n,
            next=n + 1,
            **{p: _PRODUCT.format(p=f"{p}{n}", x=f"{x}{n}") for p, x in _INPUTS.items()},
        )
        for n in range(LAYERS)
    ]
    model = onnx.parser.parse_model(_GRAPH.format(layers="".join(layers), last=LAYERS))
    values: dict[str, np.ndarray] = {
        "by_head": np.array([-1, 3, HEADS, WIDTH // HEADS], np.int64),
        "by_piece": np.array([-1, WIDTH], np.int64),
        "damping": np.array((WIDTH // HEADS) ** -0.5, np.float32),
    }
    for n in range(LAYERS):
        for name, parts in PRODUCTS.items():
            weights = np.vstack([base[f"encoder.layer.{n}.{part}.weight"] for part in parts])
            values |= _product(f"{name}{n}", weights, ours)
    for name in {name for node in model.graph.node for name in node.input} & ours.keys():
        values.setdefault(name, ours[name].astype(np.float32))
    model.graph.initializer.extend(
        numpy_helper.from_array(values[name], name) for name in sorted(values)
    )
    path.write_bytes(model.SerializeToString())


def _product(name: str, pretrained: np.ndarray, ours: Arrays) -> dict[str, np.ndarray]:
    up, down, bias, mean, spread = (
        ours[f"{name}_{part}"].astype(float) for part in ("up", "down", "bias", "mean", "spread")
    )
    weights = pretrained + up @ down
    evener = np.sqrt(np.abs(weights).max(axis=0) / spread)
    evened = weights / evener
    scale = np.abs(evened).max(axis=1) / _LIMIT
    floats = {"evener": evener, "scale": scale, "bias": bias + weights @ mean}
    return {
        f"{name}_weights": np.round(evened.T / scale).astype(np.int8),
        **{f"{name}_{part}": value.astype(np.float32) for part, value in floats.items()},
    }

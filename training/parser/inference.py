"""The network as an ONNX graph that reads a padded batch of sentences.

onnxruntime rounds the input of an int8 product to 256 steps between its least and greatest value.
Left to the data, that range would make a sentence's scores depend on its batch. So the word
codes and every LSTM get two more units, which stay at the two ends of their range.
"""

import numpy as np
import onnx
from onnx import numpy_helper
from torch import Tensor, nn

from despre_kg.parsing.model import MAX_DISTANCE
from training.parser.network import ARC, HIDDEN, LABEL, Network

_SATURATED = 30.0
_NEVER = -1e4
ONNX_GATES = [0, 3, 1, 2]  # input, output, forget, cell, in PyTorch's numbering

_LAYER = """
    y{n} = LSTM <direction = "bidirectional", hidden_size = {units}>
        ({source}, w{n}, r{n}, b{n}, lengths, "", cells)
    sides{n} = Transpose <perm = [0, 2, 1, 3]> (y{n})
    h{n} = Reshape(sides{n}, joined)
"""
_GRAPH = """
<ir_version: 8, opset_import: ["" : 17]>
parser (int8[batch, length, codes] words, int32[batch] lengths) => (
    float[length, batch, tags] tags, float[batch, length, length] heads,
    float[batch, length, label] as_dependent, float[batch, length, label] as_head,
    float[batch, length, width] states
) {{
    by_place = Transpose <perm = [1, 0, 2]> (words)
    x = Cast <to = 1> (by_place)
    size = Shape(lengths)
    cell_shape = Concat <axis = 0> (one, size, one)
    cells = Expand(first_cells, cell_shape)
    {first}
    {second}
    tagged = Add(h0, h1)
    {third}
    summed = Add(tagged, h2)
    tag_product = MatMul(tagged, tag_weights)
    tags = Add(tag_product, tag_bias)

    states = Transpose <perm = [1, 0, 2]> (summed)
    role_product = MatMul(states, role_weights)
    roles = Add(role_product, role_bias)
    raw_dependent, raw_head, as_dependent, as_head = Split <axis = 2> (roles, role_widths)
    dependent = LeakyRelu <alpha = 0.1> (raw_dependent)
    head = LeakyRelu <alpha = 0.1> (raw_head)
    query_product = MatMul(dependent, query_weights)
    query = Add(query_product, query_bias)
    head_columns = Transpose <perm = [0, 2, 1]> (head)
    affinity = MatMul(query, head_columns)

    length = Shape <start = 1, end = 2> (words)
    count = Squeeze(length)
    at = Range(zero, count, step)
    column = Unsqueeze(at, one)
    offsets = Sub(at, column)
    shifted = Add(offsets, farthest)
    clipped = Clip(shifted, zero, last_bucket)
    is_root = Equal(at, zero)
    buckets = Where(is_root, root_bucket, clipped)
    arc_shape = Shape(affinity)
    all_buckets = Expand(buckets, arc_shape)
    distance_product = MatMul(dependent, distance_weights)
    distances = Add(distance_product, distance_bias)
    by_distance = GatherElements <axis = 2> (distances, all_buckets)

    wide_lengths = Cast <to = 7> (lengths)
    ends = Unsqueeze(wide_lengths, one_two)
    is_word = Less(at, ends)
    padding = Where(is_word, nothing, never)
    arcs = Add(affinity, by_distance)
    masked = Add(arcs, padding)
    heads = LogSoftmax <axis = 2> (masked)
}}
"""
# These read values with no fixed range, so they stay in floating point.
UNQUANTIZED = ["query_product", "affinity", "distance_product"]


def inference_graph(network: Network, code_scale: float) -> onnx.ModelProto:
    """Return the graph. A word's code, times `code_scale`, is the first LSTM's input."""
    units = HIDDEN + 2
    first, second, third = (
        _LAYER.format(n=n, units=units, source=source)
        for n, source in enumerate(("x", "h0", "tagged"))
    )
    model = onnx.parser.parse_model(_GRAPH.format(first=first, second=second, third=third))
    for node in model.graph.node:
        node.name = node.output[0]
    distance_bias = _array(network.distance.bias).copy()
    distance_bias[MAX_DISTANCE] = _NEVER  # no word is its own head
    floats = {
        "first_cells": np.tile([0.0] * HIDDEN + [_SATURATED, -_SATURATED], (2, 1, 1)),
        "tag_weights": np.vstack([_reading(network.tag), _reading(network.name_kind)]).T,
        "tag_bias": np.hstack([_array(network.tag.bias), _array(network.name_kind.bias)]),
        "role_weights": _reading(network.roles).T,
        "role_bias": _array(network.roles.bias),
        "query_weights": _array(network.bilinear.weight).T / 4,
        "query_bias": _array(network.bilinear.bias) / 4,
        "distance_weights": np.pad(_array(network.distance.weight).T, [(0, 0), (0, 1)]),
        "distance_bias": np.pad(distance_bias, (0, 1)),
        "nothing": 0,
        "never": _NEVER,
    }
    for n, layer in enumerate(network.layers):
        sides = [_side(layer, suffix, None if n else code_scale) for suffix in ("", "_reverse")]
        floats |= dict(zip((f"w{n}", f"r{n}", f"b{n}"), zip(*sides, strict=True), strict=True))
    integers = {
        "zero": 0,
        "step": 1,
        "one": [1],
        "one_two": [1, 2],
        "joined": [0, 0, 2 * units],
        "role_widths": [ARC] * 2 + [LABEL] * 2,
        "farthest": MAX_DISTANCE,
        "last_bucket": 2 * MAX_DISTANCE,
        "root_bucket": 2 * MAX_DISTANCE + 1,
    }
    for values, type_ in ((floats, np.float32), (integers, np.int64)):
        model.graph.initializer.extend(
            numpy_helper.from_array(np.array(value, type_), name) for name, value in values.items()
        )
    return model


def _array(tensor: Tensor) -> np.ndarray:
    return tensor.detach().numpy()


def widened(weights: np.ndarray, parts: int) -> np.ndarray:
    """Add two columns of zeros after each of some equal parts: no weight reads the added units."""
    return np.hstack([np.pad(part, [(0, 0), (0, 2)]) for part in np.hsplit(weights, parts)])


def _reading(layer: nn.Linear) -> np.ndarray:
    return widened(_array(layer.weight), 2)


def _side(layer: nn.Module, suffix: str, code_scale: float | None) -> tuple[np.ndarray, ...]:
    """Return one direction's input weights, recurrent weights and biases."""
    inputs, recurrent, *biases = (
        _array(getattr(layer, f"{name}_l0{suffix}"))
        for name in ("weight_ih", "weight_hh", "bias_ih", "bias_hh")
    )
    inputs = widened(inputs * code_scale, 1) if code_scale else widened(inputs, 2)
    bias = _gates((biases[0] + biases[1])[:, None]).reshape(4, -1)
    bias[:, -2:] = _SATURATED
    bias[-1, -1] = -_SATURATED
    return _gates(inputs), _gates(widened(recurrent, 1)), np.pad(bias.ravel(), (0, bias.size))


def _gates(weights: np.ndarray) -> np.ndarray:
    """Put the gates in ONNX's order, each with two more rows."""
    gates = np.vsplit(weights, 4)
    return np.vstack([np.pad(gates[at], [(0, 2), (0, 0)]) for at in ONNX_GATES])

"""Writes the teacher's own weights as large.npz, which despre_kg.parsing.large reads."""

from functools import partial
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from despre_kg.parsing.large.encoder import PRODUCTS
from training.arrays import save_arrays
from training.inventory import Inventory
from training.teacher.adapters import SCALE, Teacher
from training.teacher.piece_batches import PieceBatch


@torch.no_grad()
def ship(teacher: Teacher, inventory: Inventory, samples: list[PieceBatch], path: Path) -> None:
    """`samples` show the size of each channel, which rounding to int8 must know."""
    top = {name: dict(layer.named_parameters()) for name, layer in teacher.top.items()}
    outputs = [{part: teacher.tag_parts.T @ x for part, x in top["tag"].items()}]
    outputs += [top[name] for name in ("name_kind", "sense", "roles")]
    queries = [{part: x / 8 for part, x in top["bilinear"].items()}, top["distance"]]
    values = {"enclitic": teacher.enclitic, **_channels(teacher, samples)}
    for name, layers in (("output", outputs), ("query", queries), ("label", [top["label"]])):
        values[f"{name}_weights"] = torch.cat([layer["weight"] for layer in layers]).T
        values[f"{name}_bias"] = torch.cat([layer["bias"] for layer in layers])
    values |= {f"entry_{part}": x for part, x in teacher.entry.named_parameters()}
    for name, x in teacher.layers.named_parameters():
        number, module, part = name.split(".")
        values[f"{module}{number}_{part}"] = x * SCALE if part == "up" else x
    arrays = {
        name: x.detach().numpy().astype(np.float16 if x.dim() > 1 else np.float32)
        for name, x in values.items()
    }
    save_arrays(path, arrays | inventory.arrays())


def _channels(teacher: Teacher, samples: list[PieceBatch]) -> dict[str, Tensor]:
    """Return the mean of each product's input channels, and how far they stray from it."""
    seen: dict[str, list[Tensor]] = {}

    def keep(name: str, _: nn.Module, inputs: tuple[Tensor]) -> None:
        seen.setdefault(name, []).append(inputs[0].float())

    hooks = [
        layer.get_submodule(name).register_forward_pre_hook(partial(keep, f"{name}{number}"))
        for number, layer in enumerate(teacher.layers)
        for name in PRODUCTS
    ]
    for batch in samples:
        teacher.eval()(batch.ids, batch.enclitics, batch.firsts)
    for hook in hooks:
        hook.remove()
    values = {}
    for name, parts in seen.items():
        rows = torch.cat(parts)
        values[f"{name}_mean"] = rows.mean(0)
        values[f"{name}_spread"] = (rows - rows.mean(0)).pow(4).mean(0).pow(0.25) + 0.01
    return values

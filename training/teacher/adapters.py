"""The teacher: a frozen encoder with low-rank adapters, and the outputs on top of it."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn import functional

from despre_kg.parsing.large.base import HEADS, LAYERS, WIDTH, base_weights
from despre_kg.parsing.large.pieces import PAD
from despre_kg.parsing.model import MAX_DISTANCE, NAME_KINDS
from training.inventory import Inventory

RANK, SCALE = 32, 1.5
ARC, LABEL = 256, 160


class TeacherOutputs(NamedTuple):
    """Scores by sentence and word. `as_head` also has a row for the root."""

    tags: Tensor
    name_kinds: Tensor
    senses: Tensor
    arcs: Tensor
    as_dependent: Tensor
    as_head: Tensor


class Adapted(nn.Module):
    """Frozen linear layers side by side, plus a trained product of two thin matrices."""

    frozen: Tensor

    def __init__(self, base: Mapping[str, Tensor], names: list[str], dtype: torch.dtype) -> None:
        super().__init__()
        weight = torch.cat([base[name + ".weight"] for name in names])
        self.register_buffer("frozen", weight.to(dtype), persistent=False)
        rank = RANK * min(len(names), 2)
        self.bias = nn.Parameter(torch.cat([base[name + ".bias"] for name in names]))
        self.down = nn.Parameter(torch.empty(rank, weight.shape[1]))
        self.up = nn.Parameter(torch.zeros(weight.shape[0], rank))
        nn.init.kaiming_uniform_(self.down, a=math.sqrt(5))

    def forward(self, x: Tensor) -> Tensor:
        x = x.to(self.frozen.dtype)
        thin = functional.linear(x, self.down.to(x.dtype)) * SCALE
        wide = functional.linear(x, self.frozen, self.bias.to(x.dtype))
        return wide.addmm_(thin, self.up.to(x.dtype).T)


def _norm(base: Mapping[str, Tensor], name: str) -> nn.LayerNorm:
    norm = nn.LayerNorm(WIDTH)
    norm.load_state_dict({part: base[f"{name}.LayerNorm.{part}"] for part in ("weight", "bias")})
    return norm


class Layer(nn.Module):
    """One layer of the encoder. It reads the pieces of all the sentences as one list."""

    def __init__(self, base: Mapping[str, Tensor], name: str, dtype: torch.dtype) -> None:
        super().__init__()
        parts = [f"{name}.attention.self.{part}" for part in ("query", "key", "value")]
        self.attend = Adapted(base, parts, dtype)
        self.merge = Adapted(base, [f"{name}.attention.output.dense"], dtype)
        self.widen = Adapted(base, [f"{name}.intermediate.dense"], dtype)
        self.narrow = Adapted(base, [f"{name}.output.dense"], dtype)
        self.first = _norm(base, f"{name}.attention.output")
        self.second = _norm(base, f"{name}.output")

    def forward(self, x: Tensor, mask: Tensor) -> Tensor:
        parts = self.attend(x).float().view(len(mask), -1, 3, HEADS, WIDTH // HEADS)
        query, key, value = parts.permute(2, 0, 3, 1, 4).unbind()
        seen = functional.scaled_dot_product_attention(query, key, value, mask)
        x = self.first(x + self.merge(seen.transpose(1, 2).reshape(x.shape)))
        return self.second(x + self.narrow(functional.gelu(self.widen(x))))


class Teacher(nn.Module):
    """Only what is trained is in its `state_dict`."""

    pieces: Tensor
    places: Tensor
    tag_parts: Tensor

    def __init__(self, inventory: Inventory, dtype: torch.dtype) -> None:
        super().__init__()
        base = {name: torch.tensor(values) for name, values in base_weights().items()}
        places = base["embeddings.position_embeddings.weight"][PAD + 1 :]
        for name, values in (
            ("pieces", base["embeddings.word_embeddings.weight"]),
            ("places", places + base["embeddings.token_type_embeddings.weight"]),
            ("tag_parts", _tag_parts(inventory.tags)),
        ):
            self.register_buffer(name, values, persistent=False)
        self.enclitic = nn.Parameter(torch.zeros(WIDTH))
        self.entry = _norm(base, "embeddings")
        self.layers = nn.ModuleList(
            Layer(base, f"encoder.layer.{at}", dtype) for at in range(LAYERS)
        )
        self.top = nn.ModuleDict(
            {
                "tag": nn.Linear(WIDTH, len(self.tag_parts)),
                "name_kind": nn.Linear(WIDTH, len(NAME_KINDS)),
                "sense": nn.Linear(WIDTH, len(inventory.senses)),
                "roles": nn.Linear(WIDTH, 2 * ARC + 2 * LABEL),
                "bilinear": nn.Linear(ARC, ARC),
                "distance": nn.Linear(ARC, 2 * MAX_DISTANCE + 1),
                "label": nn.Linear(LABEL, len(inventory.labels)),
            }
        )
        for name in ("tag", "sense", "bilinear", "distance"):
            nn.init.zeros_(self.top[name].get_parameter("weight"))

    def forward(self, ids: Tensor, enclitics: Tensor, firsts: Tensor) -> TeacherOutputs:
        """`firsts` has the place of the root and of each word; 0 pads it."""
        x = self.pieces[ids] + self.places[: ids.shape[1]] + enclitics[..., None] * self.enclitic
        x, mask = self.entry(x).flatten(0, 1), (ids != PAD)[:, None, None]
        for layer in self.layers:
            x = layer(x, mask)
        x = x.view(*ids.shape, WIDTH).gather(1, firsts[..., None].expand(-1, -1, WIDTH))
        x, top = functional.dropout(x, 0.1, self.training), self.top
        dependent, head, as_dependent, as_head = top["roles"](x).split([ARC, ARC, LABEL, LABEL], -1)
        dependent, head = functional.leaky_relu(dependent, 0.1), functional.leaky_relu(head, 0.1)
        at = torch.arange(x.shape[1])
        offsets = at[None, :] - at[:, None]
        buckets = offsets.clamp(-MAX_DISTANCE, MAX_DISTANCE) + MAX_DISTANCE
        by_distance = top["distance"](dependent).gather(2, buckets.expand(len(x), -1, -1))
        barred = (offsets == 0) | ((firsts == 0) & (at > 0))[:, None]
        arcs = top["bilinear"](dependent) @ head.transpose(1, 2) / 8 + by_distance * (at > 0)
        words = x[:, 1:]
        return TeacherOutputs(
            top["tag"](words) @ self.tag_parts,
            top["name_kind"](words),
            top["sense"](words),
            (arcs - 1e4 * barred)[:, 1:].log_softmax(-1),
            as_dependent[:, 1:],
            as_head,
        )

    def freeze(self, layers: int) -> None:
        """Stop training the lowest layers, so that no gradient need reach them."""
        for part in (self.enclitic, self.entry, self.layers[:layers]):
            part.requires_grad_(False)

    def labels(self, outputs: TeacherOutputs, heads: Tensor) -> Tensor:
        """Score the labels of the given arcs."""
        chosen = outputs.as_head.gather(1, heads[..., None].expand(-1, -1, LABEL))
        return self.top["label"](functional.relu(outputs.as_dependent + chosen))


def _tag_parts(tags: list[str]) -> Tensor:
    """A tag scores as itself plus its UPOS and its features, so that rare ones are learnt too."""
    own = [{tag, *tag.replace(" ", "|").split("|")} for tag in tags]
    return torch.tensor([[0.5 * (part in o) for o in own] for part in sorted(set().union(*own))])

"""Starts the student from the teacher's most active units, which saves much of its training."""

import torch
from torch import Tensor, nn

from training.parser.network import Network

_SPREAD = 4.0  # standard deviations of an entry unit that fit between 0 and its limit


@torch.no_grad()
def prune_into(student: Network, teacher: Network, samples: list[Tensor]) -> None:
    """Set the student's weights. `samples` are batches of word vectors."""
    assert student.entry is not None
    wide, narrow = teacher.design, student.design
    activity = _activity(teacher, samples).view(2, -1)
    kept = [side.topk(narrow.hidden).indices for side in activity]  # forward, backward
    columns = torch.cat([kept[0], kept[1] + wide.hidden])

    first = dict(teacher.layers[0].named_parameters())
    stacked = torch.cat([first["weight_ih_l0"], first["weight_ih_l0_reverse"]])
    words = torch.cat([sample.flatten(0, 1) for sample in samples])
    # The entry keeps the directions in which the first layer's gates vary most.
    directions = torch.linalg.svd(words @ stacked.T, full_matrices=False).Vh[: narrow.entry]
    entry = directions @ stacked
    student.entry.weight.copy_(
        entry / (_SPREAD * (words @ entry.T).square().mean(0).sqrt())[:, None]
    )
    student.entry.bias.zero_()
    back = torch.linalg.lstsq(student.entry(words), words).solution.T
    student.root.copy_(teacher.root)

    for depth, (small, large) in enumerate(zip(student.layers, teacher.layers, strict=True)):
        for name, weights in large.named_parameters():
            units = kept[name.endswith("reverse")]
            gates = weights[torch.cat([units + gate * wide.hidden for gate in range(4)])]
            if name.startswith("weight_hh"):
                gates = gates[:, units]
            elif name.startswith("weight_ih"):
                gates = gates[:, columns] if depth else gates @ back
            getattr(small, name).copy_(gates)

    sizes = teacher.roles.weight.norm(dim=1).split([wide.arc] * 2 + [wide.label] * 2)
    dependent, head = (size.topk(narrow.arc).indices for size in sizes[:2])
    label = (sizes[2] + sizes[3]).topk(narrow.label).indices
    after = 2 * wide.arc
    roles = torch.cat([dependent, head + wide.arc, label + after, label + after + wide.label])
    every = slice(None)
    _copy(student.tag, teacher.tag, every, columns)
    _copy(student.name_kind, teacher.name_kind, every, columns)
    _copy(student.roles, teacher.roles, roles, columns)
    _copy(student.bilinear, teacher.bilinear, head, dependent)
    _copy(student.distance, teacher.distance, every, dependent)
    _copy(student.label, teacher.label, every, label)


def _activity(teacher: Network, samples: list[Tensor]) -> Tensor:
    """Return how much each unit varies, summed over the layers, which share their units' places."""
    total = torch.zeros(2 * teacher.design.hidden)
    for x in samples:
        for depth, layer in enumerate(teacher.layers):
            output = layer(x)[0]
            total += output.flatten(0, 1).std(dim=0)
            x = x + output if depth else output
    return total


def _copy(small: nn.Linear, large: nn.Linear, rows: Tensor | slice, columns: Tensor) -> None:
    small.weight.copy_(large.weight[rows][:, columns])
    small.bias.copy_(large.bias[rows])

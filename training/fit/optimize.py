"""The two optimisers: exact for the frames' weights, stochastic for the networks."""

from collections.abc import Callable, Sequence

import torch
from torch import Tensor

from training.fit.models import ClueLayers

BATCH, RATE = 128, 3e-3


def minimize(parameters: Sequence[Tensor], loss: Callable[[], Tensor]) -> None:
    """Minimise a loss over all the data at once."""
    optimizer = torch.optim.LBFGS(parameters, max_iter=60, line_search_fn="strong_wolfe")

    def step() -> Tensor:
        optimizer.zero_grad()
        value = loss()
        value.backward()
        return value

    optimizer.step(step)
    for parameter in parameters:
        parameter.requires_grad_(False)


def descend(
    network: ClueLayers, loss: Callable[[Tensor], Tensor], count: int, epochs: int, clue_rate: float
) -> None:
    """Train a network on `count` examples; `loss` takes the indices of a batch."""
    layers = [*network.words.parameters(), *network.output.parameters()]
    dense = torch.optim.AdamW(layers, RATE, weight_decay=0.05)
    network.train()
    steps = epochs * -(-count // BATCH)
    batches = (batch for _ in range(epochs) for batch in torch.randperm(count).split(BATCH))
    for step, batch in enumerate(batches):
        left = 1 - step / steps
        dense.param_groups[0]["lr"] = RATE * left
        network.clues.grad = None
        dense.zero_grad()
        loss(batch).backward()
        dense.step()
        # Plain descent moves a clue in proportion to its evidence, so rare ones stay small.
        with torch.no_grad():
            network.clues.add_(network.clues.grad, alpha=-clue_rate * left)  # type: ignore[arg-type]
    network.eval()

"""Saves training after each epoch, so that a stopped run resumes."""

from pathlib import Path

import torch
from torch import nn


def save_checkpoint(
    path: Path, epochs: int, module: nn.Module, optimizer: torch.optim.Optimizer
) -> None:
    """Write the state after some epochs."""
    path.parent.mkdir(parents=True, exist_ok=True)
    torch.save((epochs, module.state_dict(), optimizer.state_dict()), path)


def resume(path: Path, module: nn.Module, optimizer: torch.optim.Optimizer) -> int:
    """Load a checkpoint, and return the number of epochs done: 0 if there is none."""
    if not path.exists():
        return 0
    epochs, weights, state = torch.load(path)
    module.load_state_dict(weights)
    optimizer.load_state_dict(state)
    return epochs

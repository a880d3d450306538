"""Writes the package's .npz files."""

from pathlib import Path

import numpy as np

from despre_kg.parsing.wordlist import FORMAT_VERSION


def quantized(name: str, table: np.ndarray) -> dict[str, np.ndarray]:
    """Return a table as int8, with a scale for each row."""
    scale = np.maximum(np.abs(table).max(axis=1, keepdims=True), 1e-8).astype(np.float32) / 127
    return {name: np.round(table / scale).astype(np.int8), f"{name}_scale": scale}


def save_arrays(path: Path, arrays: dict[str, np.ndarray]) -> None:
    """Write arrays, compressed, with the format version."""
    np.savez_compressed(path, allow_pickle=False, version=np.array(FORMAT_VERSION), **arrays)

"""Writes the package's .npz files."""

from pathlib import Path
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

import numpy as np

from despre_kg.parsing.wordlist import FORMAT_VERSION


def quantized(name: str, table: np.ndarray) -> dict[str, np.ndarray]:
    """Return a table as int8, with a scale for each row."""
    scale = np.maximum(np.abs(table).max(axis=1, keepdims=True), 1e-8).astype(np.float32) / 127
    return {name: np.round(table / scale).astype(np.int8), f"{name}_scale": scale}


def save_arrays(path: Path, arrays: dict[str, np.ndarray]) -> None:
    """Write arrays with the format version.

    Tables of int8 are not compressed: they barely shrink, and inflating them slows every start.
    """
    with ZipFile(path, "w") as archive:
        for name, array in {"version": np.array(FORMAT_VERSION), **arrays}.items():
            entry = ZipInfo(f"{name}.npy")
            entry.compress_type = ZIP_STORED if array.dtype == np.int8 else ZIP_DEFLATED
            with archive.open(entry, "w") as file:
                np.lib.format.write_array(file, array, allow_pickle=False)

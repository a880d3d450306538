"""The one place that imports onnxruntime, so that its telemetry is off before it starts.

By default it writes a device id and sends events to its maker (see Privacy.md in its package).
A value that the user has given the variable stands. Child processes inherit the setting.
"""

import os
from importlib import import_module
from types import ModuleType

os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")

import onnxruntime  # noqa: E402, TID251

__all__ = ["onnxruntime", "quantization"]


def quantization() -> ModuleType:
    """Return onnxruntime's tools for quantising, which only training needs."""
    return import_module("onnxruntime.quantization")

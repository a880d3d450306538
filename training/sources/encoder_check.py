"""Checks the pretrained encoder, which the large parser downloads, against its pin."""

import hashlib

from huggingface_hub import try_to_load_from_cache

from training.sources.pins import LISTED


def check_encoder() -> bool:
    """Say whether the cached weights are ours. Return False if they are others."""
    pin = LISTED["encoder"]
    path = try_to_load_from_cache(pin["name"], pin["file"])
    if not isinstance(path, str):
        print(f"{pin['name']}: not downloaded yet, so not checked; training.teacher downloads it")
        return True
    with open(path, "rb") as file:
        is_ours = hashlib.file_digest(file, "sha256").hexdigest() == pin["sha256"]
    if is_ours:
        print(f"{pin['name']}: the same as what the shipped models used")
    else:
        print(f"{path}: NOT the weights that large.npz adapts, those of revision {pin['revision']}")
    return is_ours

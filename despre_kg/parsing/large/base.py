"""The pretrained encoder that the large parser adapts. It is fetched by name, once."""

import logging
from pathlib import Path

import huggingface_hub
import numpy as np
import orjson

from despre_kg.errors import InputError

NAME = "FacebookAI/xlm-roberta-base"
WIDTH, HEADS, LAYERS = 768, 12, 9  # of its twelve layers, the first nine are used
WEIGHTS, TOKENIZER = "model.safetensors", "tokenizer.json"
_log = logging.getLogger(__name__)


def base_file(name: str) -> Path:
    """Return a file of the encoder. The network is asked only if Hugging Face's cache lacks it."""
    if isinstance(cached := huggingface_hub.try_to_load_from_cache(NAME, name), str):
        return Path(cached)
    hub_log = logging.getLogger("huggingface_hub")
    level = hub_log.level
    hub_log.setLevel(logging.ERROR)  # it would report each failed attempt
    try:
        if name == WEIGHTS:
            huggingface_hub.get_hf_file_metadata(huggingface_hub.hf_hub_url(NAME, name))
            _log.warning("downloading %s (1.1 GB, MIT licence) from Hugging Face, once", NAME)
        return Path(huggingface_hub.hf_hub_download(NAME, name))
    except Exception as error:  # the client raises those of whichever HTTP library it uses
        cause = getattr(error, "strerror", None) or type(error).__name__
        raise InputError(
            f"the large parser could not download {NAME} from Hugging Face ({cause}); run it once "
            "with a network and 1.3 GB free, or set HF_HOME to a cache that holds the model"
        ) from None
    finally:
        hub_log.setLevel(level)


def base_weights() -> dict[str, np.ndarray]:
    """Map the weights into memory. The safetensors library would copy 770 MB of word vectors."""
    path = base_file(WEIGHTS)
    try:
        file = np.memmap(path, np.uint8, "r")
        start = 8 + int(file[:8].view("<u8")[0])
        return {
            name.removeprefix("roberta."): np.asarray(file[start:][slice(*entry["data_offsets"])])
            .view("<f4")
            .reshape(entry["shape"])
            for name, entry in orjson.loads(file[8:start].tobytes()).items()
            if name.startswith("roberta.")
        }
    except (OSError, ValueError, IndexError):
        raise InputError(
            f"{path.resolve()}: is damaged; delete it, and it is downloaded again"
        ) from None

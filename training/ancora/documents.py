"""Names AnCora's documents, and lists those that are used."""

import re
from pathlib import Path

_PARTS = Path(__file__).parents[1] / "data" / "ancora-parts.tsv"


def document_id(path: Path) -> str:
    """CESS-CAST-P/5_19981201_b.tbf.xml is CESS-CAST-P-19981201-5_b, as in UD."""
    name = re.sub(r"^(\d+)_(\d{8})", r"\2-\1", path.name.split(".")[0])
    return f"{path.parent.name}-{name}"


def listed_documents() -> list[list[str]]:
    """Return each one's id, its part in UD_Spanish-AnCora, and the sentences to leave out.

    Those also stand in a document that is measured on. UD's test documents are not listed.
    """
    return [line.split("\t") for line in _PARTS.read_text(encoding="utf-8").splitlines()[1:]]

"""Where the shipped files are, in a checkout and in an installed wheel."""

from pathlib import Path

DATA = Path(__file__).parents[1] / "data"
# The build copies the Turtle files and queries/ into data/; a checkout has them only at its root.
_EDITABLE = DATA if (DATA / "ontology.ttl").exists() else DATA.parent.parent
ONTOLOGY = _EDITABLE / "ontology.ttl"
GRAMMAR = _EDITABLE / "grammar.ttl"
QUERIES = _EDITABLE / "queries"
LEXICON = DATA / "lexicon.ttl.gz"

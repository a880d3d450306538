"""Writes a folder that Protégé opens offline."""

from pathlib import Path

from despre_kg.common.atomic import atomic_write
from despre_kg.common.resources import GRAMMAR, ONTOLOGY
from despre_kg.errors import InputError
from despre_kg.graph.vocabulary import FORMAT_VERSION, GR, GRAMMAR_IRI, ONTOLOGY_IRI, PREFIXES
from despre_kg.graph.xml_catalogs import CATALOG

COPY, GRAMMAR_COPY, EXTENSION = "ontology.ttl", "grammar.ttl", "extension.ttl"
_OWN_IRI = "http://example.org/mine"
_CATALOG = f"""\
<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<catalog prefer="public" xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
    <uri id="User Entered Import Resolution" name="{ONTOLOGY_IRI}" uri="{COPY}"/>
    <uri id="User Entered Import Resolution" name="{GRAMMAR_IRI}" uri="{GRAMMAR_COPY}"/>
</catalog>
"""
_HEADER = f"""
<{_OWN_IRI}> a owl:Ontology ;
    owl:imports <{ONTOLOGY_IRI}>, <{GRAMMAR_IRI}> ;
    dk:formatVersion {FORMAT_VERSION} .
"""


def create_project(folder: Path) -> None:
    """Write copies of the ontology and the grammar, an empty extension, and their catalog."""
    prefixes = {"my": _OWN_IRI + "#"} | {
        prefix: PREFIXES[prefix] for prefix in ("dk", "wn", "owl", "rdf", "rdfs", "skos", "xsd")
    }
    prefixes["gr"] = GR
    extension = "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in prefixes.items())
    files = {
        folder / COPY: ONTOLOGY.read_bytes(),
        folder / GRAMMAR_COPY: GRAMMAR.read_bytes(),
        folder / EXTENSION: (extension + _HEADER).encode(),
        folder / CATALOG: _CATALOG.encode(),
    }
    try:
        folder.mkdir(parents=True, exist_ok=True)
        taken = any(not path.name.startswith(".") for path in folder.iterdir())
    except OSError as error:
        raise InputError(f"{folder}: cannot be made a folder: {error.strerror}") from None
    if taken:
        raise InputError(
            f"{folder}: is not empty; name a new folder, since Protégé scans all that is in it"
        )
    try:
        for path, content in files.items():
            with atomic_write(path) as stream:
                stream.write(content)
    except InputError:
        for path in filter(Path.exists, files):  # half a project would block the next try
            path.unlink()
        raise

"""A catalog's entry is followed, or it is an error: never a quiet return to the shipped file."""

import shutil

import pytest

from despre_kg.errors import OntologyError
from despre_kg.graph.imports import read_layers
from despre_kg.graph.vocabulary import ONTOLOGY_IRI
from despre_kg.graph.xml_catalogs import CATALOG, local_path
from tests.support import MINIATURE

ENTRY = f'<uri name="{ONTOLOGY_IRI}" uri="%s"/>'


@pytest.fixture
def base(tmp_path, extension):
    """Returns the base that an extension gets with some entries. A copy lies in `lib`."""
    (tmp_path / "lib").mkdir()
    shutil.copy(MINIATURE, tmp_path / "lib" / "ontology")
    write(tmp_path / "lib" / "next.xml", ENTRY % "ontology")
    mine = extension(f"<urn:a> owl:imports <{ONTOLOGY_IRI}> .")

    def read(entries):
        write(tmp_path / CATALOG, entries)
        return read_layers(None, [mine])[0].path

    return read


def write(path, entries):
    namespace = "urn:oasis:names:tc:entity:xmlns:xml:catalog"
    path.write_text(f'<catalog xmlns="{namespace}">{entries}</catalog>', encoding="utf-8")


@pytest.mark.parametrize(
    "entries",
    [
        '<nextCatalog catalog="lib/next.xml"/>',
        f'<nextCatalog catalog="{CATALOG}"/><nextCatalog catalog="lib/next.xml"/>',
        '<rewriteURI uriStartString="https://w3id.org/despre-kg/" rewritePrefix="lib/"/>',
        '<delegateURI uriStartString="https://w3id.org/" catalog="lib/next.xml"/>',
        '<uriSuffix uriSuffix="/ontology" uri="lib/ontology"/>',
        ENTRY % r"lib\ontology",
    ],
)
def test_every_kind_of_entry_is_followed(base, tmp_path, entries):
    assert base(entries).samefile(tmp_path / "lib" / "ontology")


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        (ENTRY % "https://example.invalid/copy.ttl", "nothing is fetched"),
        (ENTRY % "", "name a local file"),
        (ENTRY % "file:/Q:/gone/copy.ttl", "Q:/gone/copy.ttl, which is missing"),
        ('<nextCatalog catalog="gone.xml"/>', "gone.xml, which is missing"),
        (f'<uri name="duplicate:{ONTOLOGY_IRI}" uri="lib/ontology"/>', "several files"),
    ],
)
def test_an_entry_that_cannot_be_followed_is_an_error(base, entries, message):
    with pytest.raises(OntologyError, match=f"{CATALOG}: .*{message}"):
        base(entries)


@pytest.mark.parametrize(
    "url", ["file://server/share/mi%20copia.ttl", "file:////server/share/mi copia.ttl"]
)
def test_a_windows_network_path_keeps_its_server(url):
    assert local_path(url) == "//server/share/mi copia.ttl"

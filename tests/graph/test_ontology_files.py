"""Reading ontologies as people and Protégé write them, with their imports and within limits."""

import gzip
import shutil
import socket
import unicodedata

import pytest
from pyoxigraph import RdfFormat, serialize

from despre_kg.errors import OntologyError
from despre_kg.graph import files, syntaxes
from despre_kg.graph.files import read_source
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.vocabulary import DK, NOUN, ONTOLOGY_IRI, PREFIXES
from despre_kg.graph.xml_catalogs import CATALOG
from tests.support import MINIATURE

MY, XSD = "http://example.org/mine#", PREFIXES["xsd"]
RDF = f'xmlns:rdf="{PREFIXES["rdf"]}" xmlns:rdfs="{PREFIXES["rdfs"]}"'
WORD = 'my:A rdfs:subClassOf dk:Food ; rdfs:label "piñón"@es .'
IMPORTING = f"<http://example.org/mine> a owl:Ontology ; owl:imports <{ONTOLOGY_IRI}> . {WORD}"
RDF_XML = f"""<?xml version="1.0" encoding="ENCODING"?>
<!DOCTYPE rdf:RDF [ <!ENTITY home "{ONTOLOGY_IRI}"> <!ENTITY dk "&home;#"> ]>
<rdf:RDF {RDF}><rdf:Description rdf:about="{MY}A">
<rdfs:subClassOf rdf:resource="&dk;Food"/><rdfs:label xml:lang="es">piñón</rdfs:label>
</rdf:Description></rdf:RDF>"""
OWL_XML = f"""<Ontology xmlns="{PREFIXES["owl"]}" xml:base="http://example.org/mine#">
<Prefix name="rdfs" IRI="{PREFIXES["rdfs"]}"/>
<SubClassOf><Class IRI="A"/><Class IRI="{DK}Food"/></SubClassOf>
<AnnotationAssertion><AnnotationProperty abbreviatedIRI="rdfs:label"/><IRI>A</IRI>
<Literal datatypeIRI="{PREFIXES["rdf"]}PlainLiteral">piñón</Literal></AnnotationAssertion>
</Ontology>"""


def classes_of(word, *extensions, ontology=MINIATURE):
    return [o.class_ for o in Knowledge(ontology, extensions).taxonomy.listed(word, NOUN)]


def own_frame(path):
    return next(f for f in Knowledge(MINIATURE, [path]).ontology.frames if f.iri == MY + "f")


def write_catalog(folder, entries):
    uris = "".join(f'<uri name="{name}" uri="{uri}"/>' for name, uri in entries.items())
    (folder / CATALOG).write_text(
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
        f'<group xml:base="">{uris}</group></catalog>'
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("syntax", ["turtle", "ntriples", "rdfxml", "owlxml"])
def test_content_tells_the_syntax_and_the_encoding(extension, syntax, encoding):
    path = extension(WORD, "mine.owl")
    text = {
        "turtle": path.read_text(encoding="utf-8"),
        "ntriples": serialize(read_source(path).quads, format=RdfFormat.N_TRIPLES).decode(),
        "rdfxml": RDF_XML.replace("ENCODING", encoding),
        "owlxml": OWL_XML,
    }[syntax]
    path.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert classes_of("piñón", path) == [MY + "A"]


@pytest.mark.parametrize(
    "label",
    ['"piñón"', '"piñón"@es-MX', '" PIÑÓN "@ES', unicodedata.normalize("NFD", '"Piñón"@es')],
)
def test_a_label_works_however_it_is_typed(extension, label):
    path = extension(f"my:A rdfs:subClassOf dk:Food ; rdfs:label {label} .")
    assert classes_of("piñón", path) == [MY + "A"]


@pytest.mark.parametrize("weight", ["2", "2.0", "2.0E0", '"2"', '" 2.0"@es', f'"2"^^<{XSD}float>'])
def test_a_weight_may_have_any_datatype(extension, weight):
    assert own_frame(extension(f"my:f dk:sense dk:con.7 ; dk:weight {weight} .")).weight == 2


@pytest.mark.parametrize(
    "slot",
    [
        "dk:agent dk:Food, dk:Person",
        "dk:agent dk:Food, dk:Person . dk:agent a owl:ObjectProperty . dk:Food a owl:Thing",
        f'dk:agent dk:Food, "{DK}Person"^^<{XSD}anyURI>',
        "dk:agent [ a owl:Class ; owl:unionOf (dk:Food dk:Person) ]",
        "a [ owl:onProperty dk:agent ; owl:someValuesFrom [ owl:unionOf (dk:Food dk:Person) ] ]",
        "dk:agent dk:Food ; rdfs:subClassOf [ owl:onProperty dk:agent ; owl:hasValue dk:Person ]",
    ],
)
def test_a_slot_may_be_an_annotation_a_property_or_a_class_expression(extension, slot):
    frame = own_frame(extension(f"my:f dk:sense dk:con.7 ; {slot} ."))
    assert frame.agent.classes == {DK + "Food", DK + "Person"}


BOMB = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
UNREADABLE = {
    "OWL functional syntax": "Prefix(:=<http://example.org/mine#>)\nOntology()",
    "Manchester syntax": "# mine\nPrefix: dk: <x>\nOntology: <y>",
    "OBO format": "format-version: 1.2",
    "JSON-LD": '[ {"@id": "x"} ]',
    "HTML": "<!DOCTYPE html><html></html>",
    "a PDF file": "%PDF-1.7",
    "gzip": gzip.compress(b""),
    "neither RDF/XML nor OWL/XML": "<?xml version='1.0'?><catalog/>",
    ":2: broken Turtle": "<a> <b> <c> .\n<a> <b> .",
    ":2: has an unresolved merge conflict": "<a> <b> <c> .\n<<<<<<< HEAD",
    ":2: broken XML": f"<rdf:RDF {RDF}>\n<rdf:Description></rdf:RDF>",
    "broken RDF/XML": f'<rdf:RDF {RDF}><rdf:Description rdf:about="a" rdf:ID="b"/></rdf:RDF>',
    "broken OWL/XML": OWL_XML.replace('name="rdfs"', 'name="other"'),
    ":2: byte 0xf1 is not utf-8": '<a> <b> "piñón" .\n'.encode() + b'<a> <b> "pi\xf1a" .',
    "nested more than 100": "<a> <b> " + "[ <b> " * 100_000,
    "100 levels deep": f"<rdf:RDF {RDF}>" + "<rdf:Description><rdf:value>" * 10_000,
    "triple term": "<a> <b> " + "<<( <a> <b> " * 100_000,
    "an IRI of more than": f"@prefix a: <http://example.org/{'a' * 5000}> .",
    "e3 expands to too much": f'<!DOCTYPE r [<!ENTITY e0 "ja">{BOMB}]><r>&e9;</r>',
    "e expands to too much": f'<!DOCTYPE r [<!ENTITY e "{"a" * 999}">]><r>{"&e;" * 50_000}</r>',
    "external or parameter entity": '<!DOCTYPE r [<!ENTITY e SYSTEM "other.txt">]><r>&e;</r>',
    "external DTD": '<!DOCTYPE r SYSTEM "other.dtd"><r/>',
}


@pytest.mark.parametrize("cause", UNREADABLE)
def test_an_unreadable_file_is_refused_with_its_cause(cli, tmp_path, cause):
    path, content = tmp_path / "mine.owl", UNREADABLE[cause]
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    status, _, error = cli("ontology", "check", path)
    assert status == 2 and error.count("\n") == 1
    assert str(path) in error and cause in error


def test_brackets_in_strings_and_comments_are_not_nesting(extension):
    many = "([<<~" * 200
    path = extension(f'# {many}\nmy:a\\( rdfs:comment "\\"{many}", """"{many}\n""", \'{many}\' .')
    assert len(read_source(path).quads) == 3


def test_an_oversized_file_is_refused(monkeypatch):
    monkeypatch.setattr(syntaxes, "MAX_TRIPLES", 50)
    with pytest.raises(OntologyError, match="more than 50 triples"):
        read_source(MINIATURE)
    monkeypatch.setattr(files, "MAX_BYTES", 1000)
    with pytest.raises(OntologyError, match="is larger than"):
        read_source(MINIATURE)


@pytest.mark.parametrize("top", ["dk:Food", "my:c0"])
def test_an_endless_chain_of_subclasses_is_refused(cli, extension, top):
    chain = "".join(f"my:c{n} rdfs:subClassOf my:c{n + 1} .\n" for n in range(500))
    path = extension(f"{chain} my:c500 rdfs:subClassOf {top} .")
    status, _, error = cli("ontology", "check", path, "--ontology", MINIATURE)
    assert status == 2 and "more than 100 subclasses deep" in error


@pytest.fixture
def project(tmp_path, extension):
    """An extension, and the copy that it imports, which lacks nearly all shipped frames."""
    copy = shutil.copy(MINIATURE, tmp_path / "mi copia.owl")
    write_catalog(tmp_path, {ONTOLOGY_IRI: "mi%20copia.owl"})
    return copy, extension(IMPORTING)


@pytest.mark.parametrize(
    ("ontology", "extensions"),
    [(None, [1]), (1, []), (0, [1]), (1, [1]), (None, [1, 0]), (None, [0, 1, 1])],
)
def test_an_imported_copy_replaces_the_shipped_ontology(project, ontology, extensions):
    knowledge = Knowledge(
        None if ontology is None else project[ontology], [project[at] for at in extensions]
    )
    assert len(knowledge.ontology.frames) == 2
    assert [s.path for s in knowledge.sources if s.quads] == list(project)


def test_the_catalog_is_among_the_files_read(project):
    assert Knowledge(None, [project[1]]).sources[-1].path.name == CATALOG


def test_a_chosen_ontology_stands_in_for_the_imported_one(project):
    sources = Knowledge(MINIATURE, [project[1]]).sources
    assert [source.path for source in sources] == [MINIATURE, project[1]]


def test_with_no_catalog_the_import_is_the_shipped_ontology(extension):
    knowledge = Knowledge(extension(IMPORTING))
    assert len(knowledge.ontology.senses) > 100 and "piñón" in knowledge.ontology.words


def test_a_missing_copy_is_not_replaced_in_silence(project):
    project[0].unlink()
    with pytest.raises(OntologyError, match="mi copia.owl, which is missing"):
        Knowledge(None, [project[1]])


def test_two_different_copies_are_refused(project):
    project[0].write_bytes(MINIATURE.read_bytes() + b"dk:Food rdfs:label 'pan' .")
    with pytest.raises(OntologyError, match="choose one with --ontology"):
        Knowledge(None, [project[1], MINIATURE])


def test_an_importer_lies_over_its_imports_even_in_a_circle(tmp_path, extension):
    write_catalog(tmp_path, {"urn:b": "b.ttl"})
    extension("<urn:b> owl:imports <urn:a> . dk:food_with_food dk:weight 7 . " + WORD, "b.ttl")
    first = extension(
        f"<urn:a> a owl:Ontology ; owl:imports <urn:b>, <{PREFIXES['skos']}> . "
        "dk:food_with_food dk:weight 9 ."
    )
    ontology = Knowledge(MINIATURE, [first]).ontology
    assert "piñón" in ontology.words
    assert [frame.weight for frame in ontology.frames] == [0.5, 9]


@pytest.mark.parametrize("syntax", ["turtle", "owlxml", "catalog"])
def test_an_import_is_never_fetched(tmp_path, extension, syntax):
    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}/other"
        path = extension(f"<urn:a> owl:imports <{'urn:b' if syntax == 'catalog' else url}> .")
        write_catalog(tmp_path, {"urn:b": url})
        if syntax == "owlxml":
            path.write_text(
                OWL_XML.replace("<Sub", f"<Import>{url}</Import><Sub"), encoding="utf-8"
            )
        with pytest.raises(OntologyError, match="nothing is fetched"):
            Knowledge(MINIATURE, [path])
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


def test_a_later_format_version_is_refused(extension):
    with pytest.raises(OntologyError, match="format version 2 is not 1"):
        Knowledge(MINIATURE, [extension("<urn:a> dk:formatVersion 2 .")])

"""`analyzer.graph` answers as a graph in rdflib's own store does."""

import gzip
import io
import pickle

import pytest
from rdflib import RDFS, SKOS, Graph, Literal, Namespace, URIRef
from rdflib.plugins.sparql import prepareQuery
from rdflib.plugins.sparql.operators import register_custom_function, unregister_custom_function
from rdflib.query import Result

from despre_kg.graph import lexicon, store, vocabulary
from despre_kg.graph.files import read_source
from despre_kg.graph.view import rdflib_graph

DK = Namespace(vocabulary.DK)
TURTLE = """
dk:con.7 skos:notation "con.7" ; rdfs:label "rasgo"@es ; dk:weight 2.5 ; dk:checked false .
dk:de.4 skos:notation "de.4" .
"""
OPTIONAL = "SELECT ?id ?label { ?s skos:notation ?id OPTIONAL { ?s rdfs:label ?label } }"


@pytest.fixture
def graphs(extension, tmp_path, monkeypatch):
    """Ours, with an empty lexicon, and a plain one."""
    (tmp_path / "lexicon.ttl.gz").write_bytes(gzip.compress(b""))
    for module in (lexicon, store):
        monkeypatch.setattr(module, "LEXICON", tmp_path / "lexicon.ttl.gz")
    monkeypatch.setattr(store, "with_grammar", list)  # which would add its own triples
    monkeypatch.setenv("DESPRE_KG_CACHE", str(tmp_path / "cache"))
    path = extension(TURTLE)
    return rdflib_graph([read_source(path)]), Graph().parse(path)


def test_a_plain_string_comes_back_plain(graphs):
    ours, plain = graphs
    assert ours.value(DK["con.7"], SKOS.notation) == Literal("con.7")
    assert set(ours) == set(plain) == set(pickle.loads(pickle.dumps(ours)))


@pytest.mark.parametrize(
    "query",
    [
        OPTIONAL,
        "CONSTRUCT WHERE { ?s ?p ?o }",
        "DESCRIBE dk:con.7",
        "ASK { ?s skos:notation 'de.4' }",
        "SELECT ?s ?id (COUNT(*) AS ?n) { ?s skos:notation ?id } GROUP BY ?s",
        "SELECT (dk:shout(?id) AS ?loud) { ?s skos:notation ?id }",
        prepareQuery(OPTIONAL, initNs={"skos": SKOS, "rdfs": RDFS}),
    ],
)
def test_queries_give_the_same_rows(graphs, query):
    register_custom_function(DK.shout, lambda text: Literal(text.upper()))
    try:
        ours, plain = (set(graph.query(query)) for graph in graphs)
    finally:
        unregister_custom_function(DK.shout)
    assert ours == plain != set()


@pytest.mark.parametrize("format_", ["xml", "json"])
def test_an_unbound_variable_is_left_out_of_results(graphs, format_):
    written = graphs[0].query(OPTIONAL).serialize(format=format_)
    assert (Literal("de.4"), None) in set(Result.parse(io.BytesIO(written), format=format_))


def test_the_size_follows_every_change(graphs):
    for graph in graphs:
        sizes = [len(graph)]
        for change in (
            lambda g: g.add((DK.a, RDFS.label, Literal("a"))),
            lambda g: g.parse(data="<urn:a> <urn:b> 1 .", format="turtle"),
            lambda g: g.addN([(DK.b, RDFS.label, Literal("b"), g)]),
            lambda g: g.update("DELETE WHERE { ?s skos:notation ?id }"),
            lambda g: g.remove((Literal("a"), URIRef("no IRI"), None)),
            lambda g: g.close(),
            lambda g: g.remove((None, None, None)),
        ):
            change(graph)
            sizes.append(len(graph))
        assert sizes == [5, 6, 7, 8, 6, 6, 6, 0] and not graph

import asyncio
import json
import select
import socket
import sys
import threading
from urllib.parse import urlencode

import pytest
import rdflib
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from SPARQLWrapper import GET, JSON, POST, POSTDIRECTLY, URLENCODED, SPARQLWrapper

from despre_kg.web.query_process import negotiate

DK = rdflib.Namespace("https://w3id.org/despre-kg/ontology#")
SPARQL = "application/sparql-query"
RUNAWAY = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"


def get(query, **parameters):
    return "/sparql?" + urlencode({"query": query, **parameters})


@pytest.fixture
def started(monkeypatch):
    """Notes the query processes, and sets `.event` once there is one."""

    class Started(list):
        event = threading.Event()

    processes, start = Started(), asyncio.create_subprocess_exec

    async def noting(*args, **options):
        processes.append(await start(*args, **options))
        processes.event.set()
        return processes[-1]

    monkeypatch.setattr(asyncio, "create_subprocess_exec", noting)
    return processes


@pytest.mark.parametrize(
    ("method", "encoding"), [(GET, URLENCODED), (POST, URLENCODED), (POST, POSTDIRECTLY)]
)
def test_sparqlwrapper_can_query_in_each_way_of_the_protocol(site, method, encoding):
    client = SPARQLWrapper(site.url + "/sparql", returnFormat=JSON)
    client.setMethod(method)
    client.setRequestMethod(encoding)
    client.setQuery("SELECT ?id { ?s dk:preposition dk:según ; skos:notation ?id } ORDER BY ?id")
    assert client.queryAndConvert()["results"]["bindings"][0]["id"]["value"] == "según.1"


def test_rdflib_reads_the_endpoint_as_a_graph(site):
    graph = rdflib.Graph(SPARQLStore(site.url + "/sparql"))
    assert graph.value(DK["con.7"], DK.preposition) == DK.con
    assert graph.query('ASK { ?entry dk:word "olla"@es }').askAnswer
    built = graph.query("CONSTRUCT WHERE { dk:con.7 dk:preposition ?p }").graph
    assert list(built) == [(DK["con.7"], DK.preposition, DK.con)]


def test_rdflib_may_name_its_default_graph(site):
    graph = rdflib.Dataset(SPARQLStore(site.url + "/sparql")).default_graph
    assert graph.value(DK["con.7"], DK.preposition) == DK.con
    assert site(get("ASK {}", **{"default-graph-uri": "urn:x-rdflib:default"})).status == 200


def test_results_come_as_tsv(site):
    answer = site(get("SELECT ?word {}", bind="word=sartén"), Accept="text/tab-separated-values")
    assert answer == (200, "text/tab-separated-values", '?word\n"sartén"@es\n')


def test_a_bare_get_describes_the_service(site):
    terms = rdflib.Namespace("http://www.w3.org/ns/sparql-service-description#")
    graph = rdflib.Graph().parse(site.url + "/sparql")
    service = graph.value(None, terms.endpoint, rdflib.URIRef(site.url + "/sparql"))
    assert graph.value(service, terms.supportedLanguage) == terms.SPARQL11Query


@pytest.mark.parametrize("media_type", ["text/turtle", "application/ld+json"])
def test_a_graph_comes_in_the_format_asked_for(site, media_type):
    answer = site(get("DESCRIBE dk:con.7"), Accept=media_type)
    graph = rdflib.Graph().parse(data=answer.text, format=answer.type)
    assert answer.type == media_type and (DK["con.7"], DK.preposition, DK.con) in graph


@pytest.mark.parametrize(
    ("accept", "chosen"),
    [
        ("", "a/b"),
        ("text/html, */*;q=0.8", "a/b"),
        ("*/*, text/csv", "text/csv"),
        ("a/b;q=0.2, Text/*; q=0.5", "text/csv"),
        ("a/b;q=0, */*", "text/csv"),
        ("a/b;q=high, text/csv;charset=utf-8", "text/csv"),
    ],
)
def test_the_accept_header_is_weighed(accept, chosen):
    assert negotiate(accept, ["a/b", "text/csv"]) == chosen


def test_a_bound_value_stays_text_even_in_csv(site):
    answer = site(get("SELECT ?word {}", bind="word==1+1 } #"), Accept="text/csv")
    assert answer == (200, "text/csv", "word\r\n'=1+1 } #\r\n")


@pytest.mark.parametrize(
    ("path", "body", "headers", "status", "message"),
    [
        ("/sparql?qurey=ASK{}", None, {}, 400, "exactly one query"),
        (get("ASK {}"), "ASK {}", {"Content-Type": SPARQL}, 400, "exactly one query"),
        (get("SELECT ?x {"), None, {}, 400, "broken SPARQL"),
        ("/sparql?query=%F1", None, {}, 400, "not UTF-8"),
        ("/sparql", b"\xf1", {"Content-Type": SPARQL}, 400, "not UTF-8"),
        ("/sparql", "ASK {}", {"Content-Type": "text/plain"}, 415, SPARQL),
        (get("ASK {}"), None, {"Accept": "image/png"}, 406, "text/csv"),
        (get("ASK {}", bind="olla"), None, {}, 400, "NAME=VALUE"),
        (get("ASK {}", **{"default-graph-uri": "urn:g"}), None, {}, 400, "default graph"),
        (get("CLEAR ALL"), None, {}, 400, "read-only"),
        ("/sparql?update=CLEAR+ALL", None, {}, 403, "read-only"),
        ("/sparql", "CLEAR ALL", {"Content-Type": "application/sparql-update"}, 403, "read-only"),
    ],
)
def test_a_bad_request_gets_one_line_on_its_cause(site, path, body, headers, status, message):
    answer = site(path, body, **headers)
    assert (answer.status, answer.type, answer.text.count("\n")) == (status, "text/plain", 1)
    assert message in answer.text


@pytest.mark.parametrize("query", ["ASK { SERVICE <URL> { ?s ?p ?o } }", "ASK FROM <URL> {}"])
def test_a_query_cannot_reach_another_server(site, query):
    with socket.create_server(("127.0.0.1", 0)) as other:
        answer = site(get(query.replace("URL", f"http://127.0.0.1:{other.getsockname()[1]}/")))
        assert answer.status == 400 and "is not allowed" in answer.text
        assert select.select([other], [], [], 0)[0] == []


def test_requests_and_results_have_size_limits(serve):
    with serve(request_bytes=1000, result_bytes=5000) as site:
        long = "ASK {}" + " " * 1000
        assert site(get(long)).status == 414
        assert site("/sparql", iter([long.encode()]), Content_Type=SPARQL).status == 413
        answer = site(get("SELECT * { ?s ?p ?o }"))
        assert answer.status == 400 and "larger than 5,000 bytes" in answer.text


def test_a_runaway_query_is_killed_at_the_time_limit(serve, started):
    with serve(query_seconds=0.7) as site:
        answer = site(get(RUNAWAY))
    assert answer.status == 503 and "stopped after 0.7 s" in answer.text
    assert started[0].returncode is not None


def test_a_runaway_query_stalls_nothing_and_ends_when_its_client_leaves(serve, started):
    with serve(query_seconds=600, queries_at_once=1) as site:
        client = site.send(get(RUNAWAY))
        assert started.event.wait(120)
        assert site("/analyze", '{"text": "Una olla de barro."}').status == 200
        assert started[0].returncode is None
        client.close()
        assert json.loads(site(get("ASK {}")).text)["boolean"] is True  # it had to wait its turn
        assert started[0].returncode is not None


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit")
def test_a_query_cannot_take_all_the_memory(serve):
    doublings = " ".join(f"BIND(CONCAT(?s{n}, ?s{n}) AS ?s{n + 1})" for n in range(9))
    half_a_gigabyte = f"""SELECT (STRLEN(?s9) AS ?n) {{ VALUES ?k {{ "{"a" * 1000}" }}
        BIND(CONCAT({", ".join(["?k"] * 1000)}) AS ?s0) {doublings} }}"""
    with serve(query_memory_bytes=400_000_000, query_seconds=120) as site:
        assert site(get("ASK {}")).status == 200
        answer = site(get(half_a_gigabyte))
    assert answer.status == 503 and "memory" in answer.text


def test_a_query_that_crashes_the_engine_leaves_the_server_up(site):
    nested = "ASK " + "{" * 100_000 + "}" * 100_000
    assert site("/sparql", nested, Content_Type=SPARQL).status in (400, 503)
    assert site(get("ASK {}")).status == 200

import csv
import io
import json
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
import rdflib
from rdflib.plugins.sparql import prepareQuery

from despre_kg.graph.named_queries import named_queries
from despre_kg.graph.vocabulary import DK, WN

MINE = """
my:Tlayuda a owl:Class ; rdfs:subClassOf dk:Food ; rdfs:label "Tlayuda"@es-MX .
my:spread a dk:Frame ; dk:sense dk:con.7 ; dk:agent my:Tlayuda ; dk:replacement "untado con"@es .
my:unused a dk:Sense ; dk:preposition dk:con ; dk:relation dk:relation.manner .
"""
MY = "http://example.org/mine#"

# For each named query: what to bind, and cells that one row must have.
ANSWERS = {
    "classes-of-word": ("word=tlayuda", {"class": DK + "Food", "share": "1"}),
    "expressions": ("word=pesar", {"expression": "a pesar de"}),
    "frames-of-sense": ("sense=con.7", {"frame": MY + "spread", "replacement": "untado con"}),
    "frames-with-class": (f"class={MY}Tlayuda", {"frame": MY + "spread", "slot": DK + "agent"}),
    "frames-with-word": ("word=soñar", {"sense": DK + "con.x1"}),
    "grammar-rules": ("", {"arc": "det"}),
    "hypernyms": ("word=Madrid", {"name": "city"}),
    "hyponyms": ("word=queso", {"hyponym": "requesón"}),
    "match": ("agent=tlayuda preposition=con passive=frijol", {"frame": MY + "spread"}),
    "meanings": ("word=banco", {"name": "bench", "topClass": "noun.artifact"}),
    "prepositions": ("", {"preposition": DK + "con", "senses": "9"}),
    "rules": ("", {"frame": MY + "spread"}),
    "senses": ("preposition=con", {"sense": "con.6", "relation": "company"}),
    "senses-of-relation": ("relation=material", {"sense": "de.4"}),
    "senses-without-frames": ("", {"sense": MY + "unused"}),
    "subclasses": ("class=Food", {"subclass": MY + "Tlayuda"}),
    "words-in-class": ("class=dk:Metal", {"word": "cobre"}),
}


@pytest.fixture
def select(cli):
    def run(*args, **options):
        status, out, err = cli("query", *args, "--format=csv", **options)
        assert status == 0, err
        return list(csv.DictReader(io.StringIO(out, newline="")))

    return run


def test_every_named_query_answers_its_question(select, extension):
    public = [q for q in named_queries().values() if not q.is_internal and not q.needs_data]
    assert [query.name for query in public] == list(ANSWERS)
    path = extension(MINE)
    for name, (binds, cells) in ANSWERS.items():
        rows = select(name, "--extend", path, *(f"--bind={bind}" for bind in binds.split()))
        assert any(cells.items() <= row.items() for row in rows), name


def test_named_queries_are_standard_sparql():
    for name in ("hypernyms", "match"):  # the most intricate; rdflib's parser is slow
        prepareQuery(named_queries()[name].text)


def test_a_class_and_its_words_agree_with_the_fast_path(select, analyzer):
    taxonomy = analyzer._knowledge.taxonomy
    members = {row["word"] for row in select("words-in-class", "--bind=class=dk:Condiment")}
    assert {"sal", "mostaza"} <= members
    assert "té" not in members  # WordNet would let it in, but the class excludes it
    for word in ("té", "mostaza", "banco", "cristal"):
        classes = taxonomy.lexeme(word, taxonomy.look_up([word], DK + "Noun")).classes
        found = {row["class"] for row in select("classes-of-word", f"--bind=word={word}")}
        assert found == {class_ for class_ in classes if not class_.startswith(WN)}


def test_the_listing_keeps_the_programs_own_queries_apart(cli):
    mine, _, programs = cli("query").out.partition("the program runs itself")
    assert "--bind word=olla" in mine and "made-of" in mine and "load-frames" not in mine
    assert "load-frames" in programs and "lexicon-words" in programs


def test_a_query_comes_from_a_file_or_standard_input(select, tmp_path):
    text = 'SELECT ("ñ" AS ?letter) {}'
    (tmp_path / "q.rq").write_text(text, encoding="utf-16")
    assert select(tmp_path / "q.rq") == select("-", stdin=text.encode()) == [{"letter": "ñ"}]


@pytest.mark.parametrize(
    "query",
    [
        "SELECT ?c { ?c skos:altLabel ?w }",
        "SELECT ?c { { SELECT ?c { ?c skos:altLabel $w } } }",
        "SELECT ?c { SELECT ?c WHERE { ?c skos:altLabel ?w } }",
        "SELECT ?c { VALUES ?p { skos:altLabel } { ?c ?p ?w } UNION { FILTER(!BOUND(?w)) } }",
        "SELECT ?c { # { ?w\n ?c skos:altLabel ?w FILTER(?w != '{ ?w') FILTER(0<1) } GROUP BY ?c",
        "SELECT ?c { VALUES ?c { wn:03400231-n wn:03990474-n } FILTER EXISTS { ?c ?p ?w } }",
    ],
)
def test_a_value_reaches_its_variable_wherever_it_is(select, query):
    found = {row["c"] for row in select(query, "--bind=w=sarte\u0301n")}
    assert WN + "03400231-n" in found and len(found) < 4  # frying pan


@pytest.mark.parametrize(
    ("typed", "term"),
    [
        ("olla", rdflib.Literal("olla", lang="es")),
        ("dk:Food", rdflib.URIRef(DK + "Food")),
        (f"<{MY}a>", rdflib.URIRef(MY + "a")),
        ("3", rdflib.Literal(3)),
        ('"con.7"', rdflib.Literal("con.7")),
        ('"pot"@en', rdflib.Literal("pot", lang="en")),
        ('a" } UNION { ?s ?p ?o } \\', rdflib.Literal('a" } UNION { ?s ?p ?o } \\', lang="es")),
    ],
)
def test_values_come_back_whole_in_sparql_json(cli, typed, term):
    out = cli("query", "SELECT ?v ?unbound {}", f"--bind=v={typed}", "--format=json").out
    assert list(rdflib.query.Result.parse(io.StringIO(out), format="json")) == [(term, None)]


def test_ask_and_construct(cli, select):
    assert json.loads(cli("query", "ASK { dk:Food a dk:Sense }", "--format=json").out) == {
        "head": {},
        "boolean": False,
    }
    query, bind = "CONSTRUCT { ?s dk:word ?w } WHERE { ?s a dk:Sense } LIMIT 1", "--bind=w=olla"
    graph = rdflib.Graph().parse(data=cli("query", query, bind).out, format="turtle")
    assert list(graph.objects()) == [rdflib.Literal("olla", lang="es")]
    assert select(query, bind)[0]["object"] == "olla"


@pytest.mark.parametrize("query", ["DESCRIBE ?x", "DESCRIBE ?x LIMIT 1", "DESCRIBE ?x WHERE {}"])
def test_describe_takes_a_bound_value(cli, query):
    assert "dk:preposition dk:con" in cli("query", query, "--bind=x=dk:con.7").out


def test_tsv_and_xml_keep_the_terms(cli):
    query, olla = 'SELECT ?a ?b { BIND("olla"@es AS ?a) }', rdflib.Literal("olla", lang="es")
    assert cli("query", query, "--format=tsv").out == '?a\t?b\n"olla"@es\t\n'
    out = cli("query", query, "--format=xml").out
    assert list(rdflib.query.Result.parse(io.BytesIO(out.encode()))) == [(olla, None)]


def test_terms_that_can_match_nothing_are_pointed_out(cli, caplog):
    query = 'ASK { ?s skos:altLabel "olla" ; rdfs:subClassOf dk:food ; dk:topClass "noun.food" }'
    assert cli("query", query)[:2] == (0, "false\n")
    word, term = caplog.messages
    assert 'write "olla"@es' in word and "did you mean dk:Food?" in term


def test_long_csv_is_whole(select):
    rows = select('SELECT (CONCAT("=\\"ñ\\n", STR(?s)) AS ?v) ?s { ?s a owl:Class } LIMIT 2000')
    assert len(rows) == 2000 and all(row["v"] == f"'=\"ñ\n{row['s']}" for row in rows)


def test_csv_holds_no_live_formula_but_keeps_numbers(select):
    rows = select('SELECT ?v { VALUES ?v { "=1+1" "@A1" " -x" "+a" "\\t=1" -1.5 "a,\\"\\nb" } }')
    assert [row["v"] for row in rows] == ["'=1+1", "'@A1", "' -x", "'+a", "'\t=1", "-1.5", 'a,"\nb']


def test_a_table_keeps_each_row_on_a_line(cli):
    out = cli("query", 'SELECT (dk:Food AS ?a) ("x\\ny\\u001b" AS ?b) ?c {}').out
    assert out.splitlines() == ["a        b     c", "dk:Food  x y   -"]


@pytest.fixture(scope="module")
def endpoint():
    """A local server, and the connections that it got."""
    calls = []

    class Handler(BaseHTTPRequestHandler):
        def handle(self):
            calls.append(self.client_address)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/", calls
        server.shutdown()


@pytest.mark.parametrize(
    "query",
    [
        "SELECT * { SERVICE <URL> { ?s ?p ?o } }",
        "ASK { FILTER EXISTS { sErViCe SILENT<URL>{} } }",
        "PREFIX : <URL> ASK { SERVICE:x{} }",
        "PREFIX : <URL> ASK { FILTER(1<2)SERVICE:x#>\n{} }",
        "ASK { \\u0053ERVICE <URL> {} }",
        "SELECT * FROM <URL> { ?s ?p ?o }",
        "SELECT * FROM NAMED <URL> { GRAPH ?g { ?s ?p ?o } }",
        "LOAD <URL>",
        "DELETE WHERE { ?s ?p ?o }",
    ],
)
def test_the_network_and_updates_are_refused(cli, endpoint, query):
    url, calls = endpoint
    status, out, err = cli("query", query.replace("URL", url))
    assert (status, out, calls, err.count("\n")) == (2, "", [], 1)


def test_the_refused_words_are_harmless_as_text(select):
    query = 'SELECT ?service { # SERVICE\n VALUES (?service ?from) { ("FROM a service" dk:from) } }'
    assert select(query) == [{"service": "FROM a service"}]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["hypernym"], "did you mean hypernyms?"),
        (["my query.rq"], "neither a file nor a named query"),
        (["# only a comment"], "the query is empty"),
        (["hypernyms"], "--bind word=olla"),
        (["hypernyms", "--bind=olla"], "VARIABLE=VALUE"),
        (["hypernyms", "--bind=word=a", "--bind=word=b"], "given twice"),
        (["subclasses", "--bind=class=my:Salsa"], "unknown prefix"),
        (["made-of"], "needs --data"),
        (["made-of", "--data=missing.ttl"], "missing.ttl: No such file"),
        (["ASK {}", "--bind=word=olla"], "no variable ?word"),
        (["ASK { BIND(1 AS ?x) }", "--bind=x=2"], "sets the value itself"),
        (["SELECT * {\n?s ?p }"], "line 2"),
        (["SELECT * { my:a ?p ?o }"], "unknown prefix my:"),
        (["SELECT count(*) { ?s a dk:Frame }"], "column 8: give the value a name, in paren"),
        (["SELECT COUNT(DISTINCT ?s) AS ?n { ?s a ?c }"], "(COUNT(DISTINCT ?s) AS ?n)"),
        (["SELECT (COUNT(*) ?n) { ?s a ?c }"], "end it with AS"),
        (["SELECT ?s ?c (COUNT(*) AS ?n) { ?s a ?c } GROUP BY ?s"], "?c is selected but not"),
        (["SELECT ?c (COUNT(*) AS ?n) { ?s a ?c }"], "add GROUP BY ?c"),
        (["SELECT * { ?s a ?c } GROUP BY ?c"], "in place of *"),
        (["SELECT ?x { <olla> rdfs:label ?x }"], 'write a word as "olla"@es'),
        (["SELECT ?x { ?x rdfs:label olla }"], 'write a word as "olla"@es'),
        (["SELECT ?x { ?x rdfs:label “olla”@es }"], "straight quotes"),
        (['SELECT ?x { ?x rdfs:label "olla@es }'], "quote is never closed"),
        (["SELECT ?s, ?c { ?s a ?c }"], "no commas"),
        (["SELECT ?s { ?s a/a* ?c\n ?s a ?d }"], "line 2, column 2: a full stop"),
        (["SELECT ?s { ?s a ?c FILTER(?c = 1 }"], "column 27: this ( is never closed"),
        (["SELECT ?s { ?s a ?c FILTER ?c = 1 }"], "in parentheses"),
        (["SELECT ?s { ?s a ?c FILTER(?c == 1) }"], "not =="),
        (["SELECT ?s { ?s a ?c LIMIT 1 }"], "after the closing brace"),
        (["SELECT ?s { ?s a ?c } LIMIT 1 ORDER BY ?s"], "the order is"),
        (["SELECT (dk:f(1) AS ?x) {}"], "not supported"),
        (["INSERT DATA { dk:a dk:b dk:c }"], "read-only"),
        (["ASK { \udcf1 }"], "UTF-8"),
    ],
)
def test_a_mistake_gets_one_clear_line(cli, arguments, message):
    status, out, err = cli("query", *arguments)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err


def test_a_query_starts_without_the_heavy_libraries():
    code = "import sys, despre_kg.cli.query; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"networkx", "numpy", "onnxruntime", "rdflib"}.intersection(loaded)

"""A rewritten query gives the rows of the query as written."""

from collections import Counter
from functools import partial

import pytest
from pyoxigraph import Literal, NamedNode, RdfFormat, Store

from despre_kg.graph.query_text.binding import bound
from despre_kg.graph.query_text.planning import planned
from despre_kg.graph.vocabulary import DK, QUERY_PREFIXES
from tests.support import PREFIXES

CLASSES = """
dk:Food rdfs:subClassOf dk:Thing ; skos:altLabel "comida"@es .
dk:Animal rdfs:subClassOf dk:Thing .
dk:Cheese rdfs:subClassOf dk:Food ; skos:altLabel "queso"@es, "requesón"@es .
dk:Hen rdfs:subClassOf dk:Food, dk:Animal ; skos:altLabel "gallina"@es ; rdfs:label "hen" .
dk:Dog rdfs:subClassOf dk:Animal ; skos:altLabel "perro"@es .
dk:turuleca a dk:Hen, dk:Cheese . dk:toby a dk:Dog .
"""
WORDS, FOOD = "?s skos:altLabel ?w", "rdfs:subClassOf* dk:Food"


@pytest.fixture(scope="module")
def run():
    store = Store()
    store.load(PREFIXES + CLASSES, RdfFormat.TURTLE)
    return partial(store.query, prefixes=QUERY_PREFIXES)


def table(results):
    return results.variables, Counter(map(tuple, results))


@pytest.mark.parametrize(
    "where",
    [
        f"{WORDS} ; {FOOD}",
        f"?s {FOOD}. # a comment }} \n {WORDS}.",
        f"{WORDS} ; rdfs:subClassOf+ dk:Food, dk:Animal ;",
        f"{WORDS} . dk:Food ^rdfs:subClassOf* $s",
        f"{WORDS} ; (rdfs:subClassOf|owl:equivalentClass)* <{DK}Food> FILTER(?w != 'a . b')",
        f"[] skos:altLabel ?w ; {FOOD}",
        f"_:b skos:altLabel ?w . _:b {FOOD}",
        f"?x a [ {FOOD} ]",
        f"?x a/{FOOD}",
        f"{WORDS} OPTIONAL {{ ?s rdfs:label ?name }} ?s {FOOD}",
        f"{WORDS} OPTIONAL {{ ?s {FOOD} BIND(true AS ?food) }}",
        f"{WORDS} MINUS {{ ?s {FOOD} }}",
        f"{{ ?s {FOOD} }} UNION {{ ?s rdfs:subClassOf+ dk:Animal }} VALUES ?n {{ 1 2 }}",
        f"{{ SELECT (COUNT(DISTINCT *) AS ?n) {{ [] skos:altLabel ?w ; {FOOD} }} }}",
        f"{WORDS} FILTER EXISTS {{ ?s {FOOD} }}",
        f"{WORDS} FILTER NOT EXISTS {{ ?s {FOOD} . }}",
        f"{WORDS} FILTER EXISTS {{ ?unbound {FOOD} }}",
        f"{WORDS} BIND(EXISTS {{ ?other skos:altLabel ?w ; {FOOD} }} AS ?food)",
        f"?x a [] FILTER(isIRI(?x) && NOT EXISTS {{ ?x a/{FOOD} }})",
        '?a skos:altLabel "perro"@es . ?b skos:altLabel "gallina"@es . '
        "?a rdfs:subClassOf* ?c . ?b rdfs:subClassOf* ?c",
        f"{WORDS} FILTER NOT EXISTS {{ ?x a dk:Cheese, ?s }}",
        f"{WORDS} FILTER EXISTS {{ [] a ?s, ?other FILTER(?other != ?s) }}",
        f"{WORDS} OPTIONAL {{ ?x a ?s }} FILTER EXISTS {{ ?x a ?c . ?c rdfs:label [] }}",
        f"{WORDS} ; rdfs:subClassOf* ?class",
        f"{WORDS} FILTER EXISTS {{ ?s rdfs:subClassOf* ?class }}",
        "?s skos:altLabel ?word ; rdfs:subClassOf+ ?c",
    ],
)
def test_a_query_is_rewritten_and_its_rows_stay_the_same(run, where):
    query = f"SELECT * {{ {where} }}"
    values = {"class": NamedNode(DK + "Food"), "word": Literal("queso", language="es")}
    plain, quick = bound(query, values), planned(query, values, run)
    assert quick["query"] != plain["query"]
    expected = table(run(**plain))
    assert expected[1] and table(run(**quick)) == expected


@pytest.mark.parametrize(
    "query",
    [
        "SELECT * { ?s rdfs:subClassOf* ?c }",
        "ASK { dk:Hen rdfs:subClassOf* dk:Food }",
        f"SELECT * {{ ?s rdfs:label|{FOOD} }}",
        f"SELECT * {{ ?s {FOOD} ; dk:list (1 2) }}",
        f"SELECT * {{ {WORDS} FILTER EXISTS {{ ?x {FOOD} FILTER(?x != ?s) }} }}",
        f"SELECT * {{ {WORDS} FILTER EXISTS {{ ?x {FOOD}, dk:Animal }} }}",
        f"SELECT * {{ {WORDS} . ?x a [] OPTIONAL {{ ?s {FOOD} . ?x a ?class }} }}",
        f"SELECT ('?s {FOOD}' AS ?text) {{}}",
    ],
)
def test_other_queries_stay_as_written(run, query):
    assert planned(query, {}, run)["query"] == query

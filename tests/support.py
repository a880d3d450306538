"""Places and texts that tests of several folders use."""

from pathlib import Path

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
TEST_DATA = ROOT / "tests" / "data"
MINIATURE = TEST_DATA / "miniature.ttl"

PREFIXES = """\
@prefix dk: <https://w3id.org/despre-kg/ontology#> .
@prefix my: <http://example.org/mine#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
"""

REVIEWS = """\
country,text
MX,Eva compró una olla de barro. Cenó con su hermano.
ES,Hay una mesa de madera.
ES,Pintó la puerta de rojo.
AR,Ven conmigo a pesar del frío.
"""

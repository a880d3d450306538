"""What the OWL API loads, loads here, and means the same."""

import pytest

from despre_kg.graph.files import read_source
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.vocabulary import DK, PREFIXES
from despre_kg.workbench.differences import differences
from tests.support import MINIATURE

MY = "http://example.org/mine#"
RDF_XML = f"""<rdf:RDF xmlns:rdf="{PREFIXES["rdf"]}" xmlns:rdfs="{PREFIXES["rdfs"]}" xml:lang="en">
<rdf:Description rdf:about="{MY}A"><rdfs:subClassOf rdf:resource="{DK}Food"/>%s</rdf:Description>
</rdf:RDF>"""
OWL_XML = f"""<Ontology xmlns="{PREFIXES["owl"]}" ontologyIRI="{MY[:-1]}">
<Prefix name="rdfs" IRI="{PREFIXES["rdfs"]}"/>%s</Ontology>"""
LABEL = '<rdfs:label xml:lang="es">guiso</rdfs:label>'
FOOD = "my:A rdfs:subClassOf dk:Food ;"


def classes(path):
    taxonomy = Knowledge(MINIATURE, [path]).taxonomy
    return set(taxonomy.lexeme("guiso", taxonomy.listed("guiso", DK + "Noun")).classes)


@pytest.mark.parametrize(
    "statements",
    [
        '<rdfs:label xml:lang="">guiso</rdfs:label>',
        '<rdfs:label xml:lang="es_ES">guiso</rdfs:label>',
        '<rdfs:label xml:lang="español">guiso</rdfs:label>',
        f'<rdfs:label rdf:datatype="{PREFIXES["rdf"]}PlainLiteral">guiso@es</rdfs:label>',
        LABEL + '<rdfs:comment xml:lang="example.org">nota</rdfs:comment>',
        LABEL + '<rdfs:seeAlso rdf:resource="http://example.org/mi receta"/>',
    ],
)
def test_loose_rdf_xml_is_read(tmp_path, statements):
    (tmp_path / "mine.owl").write_text(RDF_XML % statements, encoding="utf-8")
    assert DK + "Food" in classes(tmp_path / "mine.owl")


@pytest.mark.parametrize(
    "turtle",
    [
        f'{FOOD} rdfs:label "guiso"@es_ES ; rdfs:seeAlso <http://example.org/mi receta> .',
        f'{FOOD} rdfs:label "guiso@es"^^<{PREFIXES["rdf"]}PlainLiteral> .',
        'my:A rdfs:label "guiso" ; owl:equivalentClass [ owl:intersectionOf (dk:Food [ '
        "owl:onProperty my:has ; owl:someValuesFrom dk:Drink ]) ] .",
        f"{FOOD} owl:equivalentClass [ owl:unionOf (my:B my:C) ] . my:B rdfs:label 'guiso' .",
    ],
)
def test_loose_turtle_and_defined_classes_are_read(extension, turtle):
    assert DK + "Food" in classes(extension(turtle))


def test_three_equivalent_classes_are_all_equivalent(tmp_path):
    axioms = f"""<EquivalentClasses><Class IRI="#A"/><Class IRI="#B"/><Class IRI="{DK}Food"/>
    </EquivalentClasses><AnnotationAssertion><AnnotationProperty abbreviatedIRI="rdfs:label"/>
    <IRI>#A</IRI><Literal xml:lang="es_MX">guiso</Literal></AnnotationAssertion>"""
    (tmp_path / "mine.owx").write_text(OWL_XML % axioms, encoding="utf-8")
    assert DK + "Food" in classes(tmp_path / "mine.owx")


def test_a_swrl_rule_is_the_same_in_turtle_and_owl_xml(tmp_path, extension):
    atom = '<ClassAtom><Class IRI="#%s"/><Variable IRI="#x"/></ClassAtom>'
    rule = f"""<DLSafeRule><Annotation><AnnotationProperty abbreviatedIRI="rdfs:label"/>
    <Literal>R1</Literal></Annotation><Body>{atom % "A"}</Body><Head>{atom % "B"}</Head>
    </DLSafeRule>"""
    (tmp_path / "mine.owx").write_text(OWL_XML % rule, encoding="utf-8")
    turtle = """@prefix swrl: <http://www.w3.org/2003/11/swrl#> . my:x a swrl:Variable .
    [] a swrl:Imp ; rdfs:label "R1" ;
       swrl:body ([ a swrl:ClassAtom ; swrl:classPredicate my:A ; swrl:argument1 my:x ]) ;
       swrl:head ([ a swrl:ClassAtom ; swrl:classPredicate my:B ; swrl:argument1 my:x ]) ."""
    saved = [read_source(tmp_path / "mine.owx")]
    assert list(differences([read_source(extension(turtle))], saved)) == []
    changed = differences(saved, [read_source(extension(turtle.replace("my:B", "my:C")))])
    assert list(changed)[-1].startswith(f"  + rule (<{MY}A>(<{MY}x>)) → (<{MY}C>(<{MY}x>))")

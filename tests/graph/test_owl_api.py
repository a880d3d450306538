"""The ontology survives the OWL API, through which Protégé loads and saves."""

import os
import shutil
import subprocess
from collections import defaultdict
from pathlib import Path

import pytest

import despre_kg
from despre_kg.common.resources import ONTOLOGY
from despre_kg.graph.files import read_source
from despre_kg.graph.imports import read_layers
from despre_kg.graph.vocabulary import short
from despre_kg.graph.xml_catalogs import CATALOG
from despre_kg.workbench.differences import differences
from despre_kg.workbench.project import COPY, EXTENSION, GRAMMAR_COPY, create_project
from tests.support import TEST_DATA

JARS = Path("/usr/share/java")  # where Debian's libowlapi-java puts them
LIBRARIES = "owlapi-api owlapi-apibinding owlapi-impl owlapi-oboformat owlapi-parsers owlapi-rio "
LIBRARIES += "owlapi-tools rdf4j-*[a-z] atinject-jsr330-api caffeine commons-codec commons-io "
LIBRARIES += "commons-rdf-api guava hppcrt httpclient httpcore jsr305 slf4j-api slf4j-nop xz"
OWN = """
my:Tlayuda a owl:Class ; rdfs:subClassOf dk:Food ; rdfs:label "tlayuda"@es .
my:Salsa a owl:Class ; rdfs:subClassOf dk:Food ; rdfs:label "chintextle"@es-MX .
my:spread_with a owl:NamedIndividual, dk:Frame,
        [ a owl:Restriction ; owl:onProperty dk:sense ; owl:hasValue dk:con.7 ] ;
    dk:agent dk:Food ; dk:passive my:Salsa ; dk:replacement "untado con"@es .
dk:food_with_ingredient dk:weight 3.25 ; dk:agentExceptLemma "té"@es ; dk:replacement "" .
dk:a_veces owl:deprecated true .
my:positive a owl:NamedIndividual, dk:Frame ; dk:sense dk:en.x4 ;
    dk:verbObjectLemma "positivo"@es ; dk:verbSubjectExcept dk:Animal .
my:Salsa skos:altLabel "salsa de chapulín"@es .
my:tatemar a owl:NamedIndividual, dk:Word ; rdfs:label "tatemar"@es ;
    dk:inflectedForm "tatema"@es ; dk:abbreviation "tatem."@es .
my:al_filo_de a owl:NamedIndividual, dk:CompoundPreposition ; rdfs:label "al filo de"@es ;
    dk:relation dk:relation.time ; dk:passive dk:Time ; dk:replacement "cerca de"@es .
"""
TEXT = (
    "Comí una tlayuda con chintextle. Franz toma café con leche con su hermano. "
    "A veces viajo de Lima a Cuzco en tren por la mañana. Dejó la olla de barro sobre la mesa. "
    "Dio positivo en la prueba. Tatema pan con salsa de chapulín al filo del mediodía."
)


@pytest.fixture(scope="module")
def saved(tmp_path_factory, require):
    """A folder with a project as written and as saved in each syntax, and the DL violations."""
    require((JARS / "owlapi-api.jar").exists(), "Debian's libowlapi-java")
    require(shutil.which("javac"), "a JDK")
    folder = tmp_path_factory.mktemp("owlapi")
    create_project(written := folder / "written")
    with (written / EXTENSION).open("a", encoding="utf-8") as file:
        file.write(OWN)
    jars = [str(jar) for name in LIBRARIES.split() for jar in JARS.glob(f"{name}.jar")]
    program = TEST_DATA / "RoundTrip.java"
    java = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", os.pathsep.join(jars)]
    command = [*java, program, folder, written / COPY, written / GRAMMAR_COPY, written / EXTENSION]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return folder, done.stdout


@pytest.fixture(scope="module")
def original(saved):
    extension = saved[0] / "written" / EXTENSION
    return read_layers(None, [extension]), analyses(extension)


def analyses(extension):
    return [sentence.to_dict() for sentence in despre_kg.load(extend=extension)(TEXT).sentences]


def test_the_ontology_and_an_extension_are_in_owl_2_dl(saved):
    assert saved[1] == ""


@pytest.mark.parametrize("syntax", ["turtle", "rdfxml", "owlxml"])
def test_each_syntax_means_the_same_and_gives_the_same_analyses(saved, original, syntax):
    folder, (sources, expected) = saved[0] / syntax, original
    shutil.copy(saved[0] / "written" / CATALOG, folder)
    assert expected[0]["rewritten"] == "Comí una tlayuda untada con chintextle."
    assert analyses(folder / EXTENSION) == expected
    assert list(differences(sources, read_layers(None, [folder / EXTENSION]))) == []


def test_the_ontology_is_small_and_every_term_has_two_labels_and_a_comment():
    quads, said = read_source(ONTOLOGY).quads, defaultdict(set)
    for quad in quads:
        said[quad.subject].add((short(quad.predicate.value), getattr(quad.object, "language", "")))
    wanted = {("rdfs:label", "es"), ("rdfs:label", "en"), ("rdfs:comment", "en")}
    assert [term for term in said if not wanted <= said[term]] == []
    assert len(quads) < 40_000

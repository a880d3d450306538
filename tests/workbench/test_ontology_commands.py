"""`ontology init`, `diff` and `export`, and the manual's examples."""

import gzip
import re
import shlex

import pytest
from pyoxigraph import Store

from despre_kg.common.resources import LEXICON, ONTOLOGY
from despre_kg.graph.files import read_source
from despre_kg.graph.vocabulary import DK, PREFIXES, local_name
from despre_kg.workbench.export import FORMATS
from tests.support import DOCS, MINIATURE


def test_init_never_touches_a_folder_in_use(cli, tmp_path):
    (tmp_path / "extension.ttl").write_text("mine")
    status, _, error = cli("ontology", "init", tmp_path)
    assert status == 2 and "is not empty" in error
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
    assert cli("ontology", "init", tmp_path / "extension.ttl").status == 2


def test_a_project_can_be_moved_and_keeps_its_deletions(cli, tmp_path):
    assert cli("ontology", "init", tmp_path / "new").status == 0
    folder = (tmp_path / "new").rename(tmp_path / "mi ontología")
    text = (folder / "ontology.ttl").read_text(encoding="utf-8")
    text = re.sub(r"(?ms)^dk:a_veces a .*? \.\n\n", "", text, count=1)
    (folder / "ontology.ttl").write_text(text, encoding="utf-8")
    lines = cli("ontology", "diff", folder / "extension.ttl").out.splitlines()
    assert [line for line in lines if line.startswith(("removed", "changed"))] == [
        "removed dk:a_veces"
    ]


@pytest.fixture
def diff(cli, tmp_path):
    def run(old, new):
        paths = [tmp_path / "old.ttl", tmp_path / "new.ttl"]
        for path, turtle in zip(paths, (old, new), strict=True):
            path.write_text(MINIATURE.read_text(encoding="utf-8") + turtle, encoding="utf-8")
        return cli("ontology", "diff", *paths).out

    return run


def test_diff_ignores_order_spelling_and_what_editors_add(diff):
    old = """dk:f dk:weight 1.50 ; dk:agent dk:Food, dk:Person ; dk:agentLemma "soñar"@es .
        dk:A owl:disjointWith dk:B ; owl:equivalentClass [ owl:unionOf (dk:B dk:C) ] ."""
    new = """dk:A owl:equivalentClass [ owl:unionOf (dk:C dk:B) ] . dk:B owl:disjointWith dk:A .
        dk:f a owl:NamedIndividual ; dk:agentLemma "Son\u0303ar" ; dk:weight 1.5E0 ;
            dk:agent [ owl:unionOf (dk:Person dk:Food) ] ."""
    assert diff(old, new) == "no differences\n"


def test_diff_shows_the_format_version_as_an_integer(diff):
    assert diff("", "<urn:a> dk:formatVersion 1 .").endswith("+ dk:formatVersion 1\n")
    assert (
        diff('<urn:a> dk:formatVersion "1" .', "<urn:a> dk:formatVersion 1 .") == "no differences\n"
    )


def test_diff_shows_what_each_term_lost_and_gained(diff):
    old = "dk:f dk:weight 1 . dk:g dk:agent dk:Food ."
    new = "dk:f dk:weight 2 . dk:A rdfs:subClassOf [ owl:complementOf dk:Food ] ."
    assert diff(old, new).splitlines() == [
        "added dk:A",
        "  + rdfs:subClassOf [owl:complementOf dk:Food]",
        "changed dk:f",
        "  - dk:weight 1.0",
        "  + dk:weight 2.0",
        "removed dk:g",
        "  - dk:agent dk:Food",
    ]


@pytest.mark.parametrize("syntax", FORMATS)
def test_export_holds_all_layers_and_no_imports(cli, extension, tmp_path, monkeypatch, syntax):
    lines = gzip.decompress(LEXICON.read_bytes()).splitlines()
    drinks = [line for line in lines if line.startswith(b"@prefix") or b"wn:07881800-n" in line]
    (tmp_path / "drinks.gz").write_bytes(gzip.compress(b"\n".join(drinks)))
    monkeypatch.setattr("despre_kg.graph.lexicon.LEXICON", tmp_path / "drinks.gz")
    path = extension(f"<urn:a> owl:imports <{DK}> . dk:food_with_food dk:weight 7 .")
    target = tmp_path / "all.ttl"
    options = ("--ontology", MINIATURE, "--extend", path, "--format", syntax, "-o", target)
    assert cli("ontology", "export", *options).status == 0
    store = Store()
    store.bulk_load(path=target, format=FORMATS[syntax])
    assert store.query(
        """ASK { ?synset skos:altLabel "té"@es ; rdfs:subClassOf+ dk:Drink .
            wn:07881800-n skos:exactMatch <http://wordnet-rdf.princeton.edu/wn30/07881800-n> .
            dk:food_with_food dk:weight 7 .
            FILTER NOT EXISTS { dk:food_with_food dk:weight 2.5 }
            FILTER NOT EXISTS { [] owl:imports [] } }""",
        prefixes=PREFIXES,
    )


def test_export_never_overwrites_a_file_that_it_reads(cli, extension):
    path = extension("dk:food_with_food dk:weight 7 .")
    before = path.read_bytes()
    result = cli("ontology", "export", "--ontology", MINIATURE, "--extend", path, "-o", path)
    assert (result.status, path.read_bytes() == before) == (2, True)
    assert "mine.ttl: is an input" in result.err


@pytest.mark.parametrize("page", ["guides/protege.md", "reference/vocabulary.md"])
def test_the_manual_s_examples_print_what_it_shows(cli, extension, tmp_path, monkeypatch, page):
    """Each Turtle block is added to the extension; each console block is run."""
    monkeypatch.chdir(tmp_path)
    extension("")
    blocks = re.findall(r"(?s)```(turtle|console)\n(.*?)```", (DOCS / page).read_text("utf-8"))
    assert blocks
    for kind, block in blocks:
        if kind == "turtle":
            with next(tmp_path.glob("*/extension.ttl"), tmp_path / "mine.ttl").open("ab") as file:
                file.write(f"\n{block}".encode())
            continue
        for run in block.split("$ despre-kg ")[1:]:
            command, *shown = run.splitlines()
            status, out, error = cli(*shlex.split(command))
            assert status == any(re.search(r": E\d{3} ", line) for line in shown), error
            assert [line for line in shown if line not in [*out.splitlines(), "…"]] == [], out


def test_the_vocabulary_page_names_every_class_property_and_form():
    kinds = ("Class", "AnnotationProperty", "ObjectProperty", "Form", "DeterminerForm")
    page = set(re.findall(r"\w+", (DOCS / "reference/vocabulary.md").read_text(encoding="utf-8")))
    terms = {
        local_name(quad.subject.value)
        for quad in read_source(ONTOLOGY).quads
        if quad.subject.value.startswith(DK)
        and quad.predicate.value == PREFIXES["rdf"] + "type"
        and local_name(quad.object.value) in kinds
    }
    assert terms - page == set()

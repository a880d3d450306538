"""Files that version 0.1.0 wrote still open whole. Never write those in first_release/ again."""

import gzip
import shutil
import tarfile
from pathlib import Path

import pytest
import spacy

import despre_kg

STORED = Path(__file__).with_name("first_release")
pytestmark = pytest.mark.usefixtures("fixed_trees")


@pytest.fixture(scope="module")
def edited_copy(tmp_path_factory):
    """It says *elaborado con* for *hecho de*, lacks the frames of de.5, and has a rule more."""
    path = tmp_path_factory.mktemp("copy") / "ontology.ttl"
    path.write_bytes(gzip.decompress((STORED / "edited-ontology.ttl.gz").read_bytes()))
    return path


@pytest.fixture(scope="module")
def on_copy(edited_copy):
    return despre_kg.load(ontology=edited_copy)


def test_an_extension_keeps_its_word_its_rule_and_its_override():
    analyzer = despre_kg.load(extend=STORED / "extension.ttl")
    assert analyzer("Un pan con chintextle.").rewritten == "Un pan untado con chintextle."
    assert analyzer("Una mesa de madera.").rewritten == "Una mesa fabricada con madera."


def test_an_edited_copy_keeps_its_edits_and_its_deletions(on_copy):
    assert on_copy("Una mesa de madera.").rewritten == "Una mesa elaborada con madera."
    assert on_copy("Un vaso de agua.").prepositions[0].sense not in (None, "de.5")


def test_an_edited_copy_still_knows_the_words_of_the_forms(on_copy):
    texts = ("Nunca come con tenedor.", "Siempre come con tenedor.")
    ruled = [on_copy(text).prepositions[0].frame.endswith("#never_with") for text in texts]
    assert ruled == [True, False]


def test_an_extension_still_imports_the_copy_beside_it(edited_copy, tmp_path):
    for file in (edited_copy, STORED / "extension.ttl", STORED / "project/catalog-v001.xml"):
        shutil.copy(file, tmp_path)
    analyzer = despre_kg.load(extend=tmp_path / "extension.ttl")
    assert analyzer("Un pan con chintextle.").rewritten == "Un pan untado con chintextle."
    assert analyzer("Un vaso de agua.").prepositions[0].sense != "de.5"


def test_counts_are_read_and_merged(cli, tmp_path):
    """Their text has *beber* with *agua* and with *leche*, twice each."""
    counts, merged = STORED / "counts.npz", tmp_path / "merged.npz"
    assert cli("learn", counts, "-o", merged).status == 0
    for path in (counts, merged):
        words = despre_kg.load(statistics=path).words
        assert words.similar("agua")[0].word == "leche"


def test_a_turtle_analysis_answers_the_named_queries(cli):
    data = ("--data", STORED / "analysis.ttl")
    counted = cli("query", "sense-counts", *data).out
    assert "con.6" in counted and "de.4" in counted
    found = cli("query", "concordance", *data, "--bind", "sense=con.6").out
    assert "su hermano" in found and "barro" not in found


def test_a_saved_spacy_pipeline_keeps_its_extension_and_reads_its_saved_docs(tmp_path):
    with tarfile.open(STORED / "pipeline.tar.gz") as archive:
        archive.extractall(tmp_path, filter="data")
    nlp = spacy.load(tmp_path / "pipeline")
    assert nlp("Un pan con chintextle.")._.rewritten == "Un pan untado con chintextle."
    [doc] = spacy.tokens.DocBin().from_disk(STORED / "doc.spacy").get_docs(nlp.vocab)
    de = doc[2]._
    assert (de.sense, de.pp_head, de.pp_object) == ("de.4", doc[1], doc[3])
    assert (de.relation, de.replacement) == ("material", "fabricada con")
    assert doc._.rewritten == "Una olla fabricada con barro."
    assert [token._.sense for token in doc].count(None) == 4

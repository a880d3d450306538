"""The spaCy component and `--parser spacy:NAME`."""

import json
import pickle
import subprocess
import sys
from importlib.util import find_spec

import pytest
import spacy

import despre_kg
from benchmarks import other_parsers
from despre_kg.formats.conllu_reader import conllu_lines, read_conllu

Doc, DocBin = spacy.tokens.Doc, spacy.tokens.DocBin
pytestmark = pytest.mark.filterwarnings("ignore:.*W095")  # the model was made for an older spaCy

MODEL = "es_core_news_sm"
SPREAD = """
my:Salsa a owl:Class ; rdfs:subClassOf dk:Food ; rdfs:label "chintextle"@es .
my:spread a dk:Frame ; dk:sense dk:con.7 ; dk:agent dk:Food ; dk:passive my:Salsa ;
    dk:replacement "untado con"@es .
"""


def pipeline(**config):
    nlp = spacy.blank("es")
    nlp.add_pipe("despre", config=config)
    return nlp


@pytest.fixture(scope="module")
def nlp():
    return pipeline()


@pytest.fixture(scope="module")
def model(require):
    require(find_spec(MODEL), MODEL)
    return MODEL


def misparsed(nlp):
    """Two sentences, with white space as a head, and "de barro" wrongly on the verb."""
    return Doc(
        nlp.vocab,
        words=["Salió", "del", "cine", ".", "Compré", "\n", "una", "olla", "de", "barro", "."],
        spaces=[True, True, False, True, False, False, True, True, True, False, False],
        heads=[0, 2, 0, 0, 4, 4, 7, 5, 9, 4, 4],
        deps="ROOT case obl punct ROOT dep det obj case obl punct".split(),
    )


def test_the_component_mends_only_the_phrase(nlp):
    expected = [(token.head.i, token.dep_) for token in misparsed(nlp)]
    expected[9] = (7, "nmod")
    doc = nlp(misparsed(nlp))
    assert [(token.head.i, token.dep_) for token in doc] == expected
    assert [sentence.start for sentence in doc.sents] == [0, 4]


def test_results_are_on_the_doc_and_its_tokens(nlp):
    doc = nlp(misparsed(nlp))
    assert [(t.text, t._.relation) for t in doc if t._.sense] == [
        ("del", "origin"),
        ("de", "material"),
    ]
    de = doc[8]._
    assert (de.pp_head, de.pp_object, de.replacement) == (doc[7], doc[9], "hecha de")
    assert 0.5 < de.confidence <= 1
    assert [doc.text[p["start"] : p["end"]] for p in doc._.prepositions] == ["del", "de"]
    assert doc._.rewritten.endswith("Compré\nuna olla hecha de barro.")


def test_results_outlast_merged_tokens(nlp):
    doc = nlp("Una olla de barro.")
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:2])
    assert doc[1]._.pp_head.text == "Una olla"


def test_keep_tree_leaves_the_doc_as_it_was():
    nlp = pipeline(keep_tree=True)
    doc = nlp(misparsed(nlp))
    assert (doc[9].head.text, doc[9].dep_, doc[8]._.pp_head.text) == ("Compré", "obl", "Compré")
    assert doc[8]._.sense.startswith("de.")


def test_without_a_parser_the_built_in_one_reads_the_text(nlp):
    doc = nlp("Llueve.  Quiero sacarlo del cajón.")
    assert [(t._.pp_head.text, t.text, t._.pp_object.text) for t in doc if t._.sense] == [
        ("sacarlo", "del", "cajón")
    ]
    assert not doc.has_annotation("DEP")
    assert [nlp(text)._.rewritten for text in ("", " \n", "de")] == ["", " \n", "de"]


def test_a_sentencizers_boundaries_are_kept(nlp):
    doc = nlp.make_doc("Una olla\n\nde barro. Llueve.")
    doc = nlp(spacy.pipeline.Sentencizer()(doc))
    assert doc._.rewritten == "Una olla\n\nhecha de barro. Llueve."


def test_results_survive_serialisation(nlp):
    doc = nlp("Una olla de barro.")
    packed = DocBin(docs=[doc], store_user_data=True).to_bytes()
    for copy in (
        Doc(nlp.vocab).from_bytes(doc.to_bytes()),
        *DocBin().from_bytes(packed).get_docs(nlp.vocab),
        pickle.loads(pickle.dumps(doc)),
    ):
        assert list(copy._.prepositions) == doc._.prepositions
        assert (copy[2]._.relation, copy[2]._.pp_head.text) == ("material", "olla")


def test_several_processes_give_the_same_results(nlp):
    texts = ["Una olla de barro.", "Tomo café con leche.", "Llueve."]
    alone = [nlp(text)._.prepositions for text in texts]
    assert [doc._.prepositions for doc in nlp.pipe(texts, n_process=2, batch_size=1)] == alone
    # Where processes are spawned, the component reaches them as a pickle.
    copy = pickle.loads(pickle.dumps(nlp.get_pipe("despre")))
    assert copy(nlp.make_doc(texts[0]))._.prepositions == alone[0]


def test_a_saved_pipeline_carries_its_extension_and_loads_with_no_import(extension, tmp_path):
    path = extension(SPREAD)
    pipeline(extend=[str(path)]).to_disk(tmp_path / "saved")
    path.unlink()
    script = "import spacy; print(spacy.load('saved')('Un pan con chintextle.')._.rewritten)"
    run = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert run.stdout.decode().strip() == "Un pan untado con chintextle.", run.stderr


def test_the_benchmark_scores_documents_from_any_source(analyzer):
    conllu = analyzer("Compré una olla de barro.").to_conllu()
    treebank = list(read_conllu(conllu_lines(conllu), "gold"))
    assert other_parsers.scores(analyzer, [], treebank)["all"] == 100


def test_the_component_refuses_another_language():
    with pytest.raises(despre_kg.InputError, match="needs a Spanish pipeline, not 'en'"):
        spacy.blank("en").add_pipe("despre")


def test_spacy_as_the_parser_gives_split_words_and_true_offsets(model):
    analyzer = despre_kg.load(parser=f"spacy:{model}")
    text = "El nin\u0303o  salió del\u00a0cine. Ana compró una olla de ba\u00adrro.\nLlueve."
    first, second, _ = analyzer(text).sentences
    assert [word.text for word in first.words] == ["El", "niño", "salió", "de", "el", "cine", "."]
    assert [(word.head, word.deprel) for word in first.words[3:5]] == [(6, "case"), (6, "det")]
    (found,) = second.prepositions
    assert (found.head.text, found.relation) == ("olla", "material")
    assert second.text[found.object.start : found.object.end] == "ba\u00adrro"
    by_line = analyzer(text, lines=True).sentences
    assert [sentence.text for sentence in by_line] == text.split("\n")
    assert [word.head for word in by_line[0].words].count(0) == 1


def test_the_command_takes_a_spacy_pipeline(cli, model):
    result = cli("analyze", "Una olla de barro.", "--parser", f"spacy:{model}", "--format", "json")
    assert json.loads(result.out)["rewritten"] == "Una olla hecha de barro."


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("spacy:es_absent", "python -m spacy download es_absent"),
        ("spacy:blank:es", "has no parser"),
        ("spacy:blank:en", "not for Spanish"),
        ("spacy", "as in spacy:es_core_news_sm"),
    ],
)
def test_a_pipeline_that_cannot_serve_is_explained(cli, name, message):
    result = cli("analyze", "Llueve.", "--parser", name)
    assert result.status == 2 and message in result.err


def test_a_missing_spacy_is_explained(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "spacy", None)
    assert "pip install spacy" in cli("analyze", "Llueve.", "--parser", f"spacy:{MODEL}").err

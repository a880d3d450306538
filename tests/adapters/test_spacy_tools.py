"""The component among spaCy's own tools: matchers, merging, cutting, joining and saving."""

import shutil

import pytest
import spacy
from spacy.matcher import DependencyMatcher, Matcher
from spacy.tokens import Doc

import despre_kg
from despre_kg.common.resources import ONTOLOGY
from tests.trees import listed_trees

pytestmark = pytest.mark.usefixtures("fixed_trees")
TWO = "Cené con el alcalde. Compró una mesa de madera."


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("es")
    nlp.add_pipe("despre")
    return nlp


def parsed(nlp, words, heads, deps, pos):
    words = words.split()
    spaces = [after != "." for after in words[1:]] + [False]
    return Doc(nlp.vocab, words, spaces, heads=heads, deps=deps.split(), pos=pos.split())


def table(nlp, head=2):
    deps = f"ROOT det obj case {'nmod' if head else 'obl'} punct"
    pos = "VERB DET NOUN ADP NOUN PUNCT"
    return parsed(nlp, "Compró una mesa de madera .", [0, 2, 0, 4, head, 0], deps, pos)


def dinner(nlp):
    deps, pos = "ROOT case det obl punct", "VERB ADP DET NOUN PUNCT"
    return parsed(nlp, "Cené con el alcalde .", [0, 3, 3, 0, 0], deps, pos)


def merged(doc, start, end):
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[start:end])
    return doc


@pytest.mark.parametrize(
    "wanted",
    [
        {"relation_": "material"},
        {"sense_": {"IN": ["de.4", "de.5"]}},
        {"sense_": {"REGEX": "^de"}, "confidence_": {">": 0}},
    ],
)
def test_matchers_take_the_attributes_that_end_in_an_underscore(nlp, wanted):
    doc, matcher, by_tree = nlp(table(nlp)), Matcher(nlp.vocab), DependencyMatcher(nlp.vocab)
    matcher.add("made of", [[{"_": wanted}, {"POS": "NOUN"}]])
    assert [span.text for span in matcher(doc, as_spans=True)] == ["de madera"]
    preposition = {"RIGHT_ID": "de", "RIGHT_ATTRS": {"_": wanted}}
    noun = {"LEFT_ID": "de", "REL_OP": "<", "RIGHT_ID": "noun", "RIGHT_ATTRS": {}}
    by_tree.add("made of", [[preposition, noun]])
    assert [ids for _, ids in by_tree(doc)] == [[3, 4]]
    assert doc[0]._.sense is None


@pytest.mark.parametrize(("make", "chunk"), [(table, (1, 3)), (dinner, (2, 4)), (table, (1, 5))])
def test_merged_noun_chunks_change_no_reading(nlp, make, chunk):
    def reading(doc):
        [found] = doc._.prepositions
        return found["sense"], found["head"]["text"], found["object"]["text"], doc._.rewritten

    assert reading(nlp(merged(make(nlp), *chunk))) == reading(nlp(make(nlp)))


def test_a_phrase_is_mended_onto_a_merged_token(nlp):
    doc = nlp(merged(table(nlp, head=0), 1, 3))
    assert (doc[3].head.text, doc[3].dep_, doc[2]._.pp_head) == ("una mesa", "nmod", doc[1])


def test_a_span_as_a_doc_keeps_its_own_results(nlp):
    doc = nlp(TWO)[5:].as_doc(copy_user_data=True)
    assert [(t._.sense, t._.pp_head.text, t._.pp_object.text) for t in doc if t._.sense] == [
        ("de.4", "mesa", "madera")
    ]
    assert [(found["start"], found["end"]) for found in doc._.prepositions] == [(16, 18)]
    assert doc._.rewritten == "Compró una mesa hecha de madera."


def test_a_head_that_was_cut_off_is_none_even_after_a_join(nlp):
    cut = nlp(TWO)[8:].as_doc(copy_user_data=True)
    for doc in (cut, Doc.from_docs([nlp("Nunca come con tenedor."), cut])):
        de = doc[-3]._
        assert (de.sense, de.pp_head, de.pp_object.text) == ("de.4", None, "madera")
    assert [found["text"] for found in doc._.prepositions] == ["con", "de"]


@pytest.mark.filterwarnings("error")
def test_joined_docs_have_the_results_of_the_joined_text(nlp):
    joined = Doc.from_docs([nlp("Cené con el alcalde."), nlp("Compró una mesa de madera.")])
    whole = nlp(TWO)
    assert (joined._.prepositions, joined._.rewritten) == (whole._.prepositions, whole._.rewritten)


def test_the_docs_rewritten_text_is_the_analyzers(nlp, analyzer):
    text = "\n".join(listed_trees())
    assert nlp(text)._.rewritten == analyzer(text).rewritten != text
    assert nlp.make_doc(text)._.rewritten is None


def test_a_saved_pipeline_carries_what_its_extension_imports(cli, tmp_path):
    mine, saved = tmp_path / "mine", tmp_path / "saved"
    cli("ontology", "init", mine)
    edited = ONTOLOGY.read_text("utf-8").replace('"hecho de"@es', '"elaborado con"@es')
    (mine / "ontology.ttl").write_text(edited, "utf-8")
    (mine / "more.ttl").write_text(
        "@prefix dk: <https://w3id.org/despre-kg/ontology#> .\n"
        '<urn:f> a dk:Frame ; dk:sense dk:con.3 ; dk:passiveLemma "tenedor" .'
    )
    with (mine / "extension.ttl").open("a") as extension:
        extension.write("<http://example.org/mine> owl:imports <more.ttl> .")
    nlp = spacy.blank("es")
    nlp.add_pipe("despre", config={"extend": str(mine / "extension.ttl")})
    nlp.to_disk(saved)
    shutil.rmtree(mine)
    spacy.load(saved).to_disk(saved)  # a loaded pipeline can be saved again, even in place
    doc = spacy.load(saved)("Una mesa de madera. Siempre come con tenedor.")
    assert (doc[2]._.replacement, doc._.prepositions[1]["frame"]) == ("elaborada con", "urn:f")
    (saved / "despre" / "layers.json").write_text("[]")
    with pytest.raises(despre_kg.InputError, match="layers.json: is damaged"):
        spacy.load(saved)

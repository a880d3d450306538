"""`ontology suggest`."""

from collections import Counter

import pytest

import despre_kg
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.vocabulary import DK, NOUN
from despre_kg.learning.counts import OBJECT, tallied
from despre_kg.learning.storage import to_bytes
from despre_kg.workbench.ladders import Ladders
from despre_kg.workbench.suggestion.generalising import suggest_frames
from despre_kg.workbench.suggestion.survey import Pattern, Survey

PROPERTIES = "agentLemma passive sense weight headWeight formatVersion preposition relation"
# One sense with a default frame, so that every phrase is a gap whatever the shipped frames are.
BARE = """
dk:Frame a owl:Class ; rdfs:label "frame"@en .
dk:DefaultFrame a owl:Class ; rdfs:subClassOf dk:Frame .
dk:Preposition a owl:Class ; rdfs:label "preposition"@en .
dk:Relation a owl:Class ; rdfs:label "relation"@en .
dk:Sense a owl:Class ; rdfs:label "sense"@en .
dk:Noun a owl:Class ; rdfs:label "noun"@en .
dk:Verb a owl:Class ; rdfs:label "verb"@en .
dk:Food a owl:Class ; rdfs:subClassOf dk:Noun ; skos:altLabel "pan"@es, "queso"@es .
dk:de a dk:Preposition ; rdfs:label "de"@es .
dk:relation.material a dk:Relation ; skos:notation "material" .
dk:de.4 a dk:Sense ; skos:notation "de.4" ; dk:preposition dk:de ;
    dk:relation dk:relation.material .
dk:de_default a dk:DefaultFrame ; dk:sense dk:de.4 .
""" + "".join(
    f'dk:{name} a owl:AnnotationProperty ; rdfs:label "{name}"@en ; rdfs:comment "" .\n'
    for name in PROPERTIES.split()
)
VERBS = ("comer", "cocinar", "hornear", "masticar")
CORPUS = """Tengo un anillo de oro.
Tengo un anillo de plata.
Ella tiene un anillo de "cobre".
Ana come una tlayuda.
Ana cocinó una tlayuda.
Ana horneó una tlayuda.
Ana masticó una tlayuda.
"""


@pytest.fixture(scope="module")
def taxonomy():
    return Knowledge().taxonomy


@pytest.fixture
def counts_file(tmp_path):
    triples = {(f"{v}/v", OBJECT, f"{n}/n"): 2 for v in VERBS for n in ("pan", "queso")}
    path = tmp_path / "counts.npz"
    path.write_bytes(to_bytes(tallied(triples=triples | {("leer/v", OBJECT, "libro/n"): 50})))
    return path


@pytest.fixture
def frames(taxonomy):
    """Suggests frames for phrases such as "olla barro"; one that ends in * already has a frame."""

    def ladder(noun):
        lexeme = taxonomy.lexeme(noun, taxonomy.look_up([noun], NOUN))
        return Ladders(taxonomy).of(lexeme, "NOUN")

    def suggested(*phrases):
        patterns = Counter(
            Pattern("de", *map(ladder, phrase.strip("*").split()), DK + "de.4", "*" not in phrase)
            for phrase in phrases
        )
        return suggest_frames(Survey(patterns, examples=dict.fromkeys(patterns, [])), taxonomy, 3)

    return suggested


def test_one_repeated_phrase_stays_a_pair_of_lemmas(frames):
    (frame,) = frames(*["olla barro"] * 3)
    assert (frame.agent, frame.passive, frame.gaps) == ("olla", "barro", 3)
    assert frames(*["olla barro"] * 2) == []


def test_three_words_are_generalised_to_their_lowest_class(frames, taxonomy):
    (frame,) = frames("anillo cobre", "anillo cinc", "anillo aluminio")
    assert frame.agent == "anillo"
    assert DK + "Metal" in taxonomy.ancestors(frame.passive)


def test_both_slots_climb_together(frames, taxonomy):
    (frame,) = frames("camisa cobre", "falda cinc", "chaqueta aluminio")
    assert DK + "Clothing" in taxonomy.ancestors(frame.agent)


def test_unrelated_words_are_not_generalised(frames):
    assert frames("anillo cobre", "anillo tristeza", "anillo abogado") == []


def test_phrases_that_have_frames_stop_the_climb(frames):
    gaps = ["anillo cobre"] * 3 + ["anillo cinc", "anillo aluminio"]
    (frame,) = frames(*gaps, *["anillo cinc*", "anillo aluminio*"] * 2)
    assert frame.passive == "cobre"


def test_suggestions_pass_the_check_load_and_are_not_made_twice(
    cli, extension, counts_file, tmp_path
):
    base, corpus, output = extension(BARE), tmp_path / "corpus.txt", tmp_path / "new.ttl"
    corpus.write_text(CORPUS)
    command = "ontology", "suggest", corpus, "--ontology", base, "--statistics", counts_file
    assert cli(*command, "-o", output).status == 0
    turtle = output.read_text()
    assert "anillo de oro (1)" in turtle and '"Tengo un anillo [de] oro."@es' in turtle
    assert 'rdfs:subClassOf dk:Food ;\n    rdfs:label "tlayuda"@es' in turtle
    assert "Seen 4 times. Used like pan, queso." in turtle
    assert cli(*command, "--jobs", 2).out == turtle
    status, findings, _ = cli("ontology", "check", output, "--ontology", base)
    assert status == 0 and output.name not in findings
    (found,) = despre_kg.load(ontology=base, extend=output)("Vi un anillo de hierro.").prepositions
    assert "suggested#anillo_de_" in found.frame and found.decided_by == "frames"
    assert "\nnew:" not in cli(*command, "--extend", output).out


def test_an_empty_corpus_gives_an_empty_extension(cli, tmp_path):
    output = tmp_path / "new.ttl"
    assert cli("ontology", "suggest", "-", "-o", output).status == 0
    assert Knowledge(None, [output]).ontology.faults == []


def test_an_input_is_never_overwritten(cli, extension, tmp_path):
    corpus, mine = tmp_path / "corpus.txt", extension("")
    corpus.write_text(CORPUS)
    for output in (corpus, mine):
        before = output.read_text()
        status, _, err = cli("ontology", "suggest", corpus, "--extend", mine, "-o", output)
        assert (status, output.read_text()) == (2, before) and output.name in err


def test_a_modal_verb_is_not_an_unknown_word(cli):
    text = b"No puedo. Hace lo que puede. Quiere tuitear la foto."
    out = cli("ontology", "suggest", "-", "--min-count", 1, stdin=text).out
    assert "verb_tuitear" in out and "verb_poder" not in out


def test_a_users_abbreviation_ends_no_sentence(cli, extension):
    mine = extension('my:w a dk:Word ; rdfs:label "cacique"@es ; dk:abbreviation "caciq."@es .')
    text = "Dice el caciq. que quiere tuitear la foto del caciq. Pérez."
    command = "ontology", "suggest", "-", "--min-count", 1, "--extend", mine
    assert text in cli(*command, stdin=text.encode()).out


def test_a_noun_whose_neighbours_share_only_a_top_class_is_unplaced(cli, tmp_path):
    nouns = ("queso", "martillo", "abogado")
    triples = {(f"{v}/v", OBJECT, f"{n}/n"): 2 for v in VERBS for n in nouns}
    path = tmp_path / "counts.npz"
    path.write_bytes(to_bytes(tallied(triples=triples | {("leer/v", OBJECT, "libro/n"): 50})))
    out = cli("ontology", "suggest", "-", "--statistics", path, stdin=CORPUS.encode()).out
    assert 'rdfs:subClassOf new:UnplacedNoun ;\n    rdfs:label "tlayuda"@es' in out
    assert "Used like" in out

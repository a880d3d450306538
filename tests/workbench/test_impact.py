"""`despre-kg ontology impact`."""

import json
from collections import Counter

import pytest

from despre_kg.evaluation.labelled_prepositions import validated
from despre_kg.evaluation.marked_text import read_marked
from despre_kg.graph.knowledge import Knowledge
from despre_kg.workbench.bench import Bench
from despre_kg.workbench.impact.changes import changes_in, edited_frames
from despre_kg.workbench.impact.shipped import shipped_labels, touched_texts
from despre_kg.workbench.reach import Reach

COOKING = """my:cooking_for a dk:Frame ; dk:sense dk:por.x1 ; dk:agent dk:CookingVerb ;
    dk:passive dk:Duration ; dk:replacement "durante"@es .
my:unused a dk:Frame ; dk:sense dk:por.x1 ; dk:agentLemma "barbechar"@es ."""
FILLED = 'my:filled a dk:Frame ; dk:sense dk:de.5 ; dk:agentLemma "mesa" ; dk:weight 20 .'


@pytest.fixture
def changes(analyzer, extension):
    """The changes that some Turtle makes to a line of marked text."""

    def compare(turtle, line):
        labels, bench = read_marked([line], "line"), Bench(analyzer)
        pair = analyzer._knowledge, Knowledge(None, [extension(turtle)])
        documents = [bench.analyzer(knowledge)(labels[0].text) for knowledge in pair]
        edited = edited_frames(*(knowledge.ontology for knowledge in pair))
        return [change for _, change in changes_in(*documents, edited, labels)]

    return compare


def test_a_rule_for_durations_is_shown_to_spoil_a_frequency(cli, extension):
    out = cli("ontology", "impact", "--extend", extension(COOKING)).out
    assert out.startswith("cooking_for: ")
    _, before, after = out[out.index("broken   Cocino dos veces [por] semana.") :].split("\n")[:3]
    assert "quantity" in before and after.endswith('por.x1 time, on Cocino, "durante"')
    assert "Changes nothing here: unused\n" in out


def test_common_pairs_show_what_no_shipped_sentence_has(cli, extension):
    rule = 'my:resulting a dk:Frame ; dk:sense dk:en.x5 ; dk:agentLemma "depositar"@es .'
    out = cli("ontology", "impact", "--extend", extension(rule)).out
    assert "depositar en urna" in out.partition("resulting changes these common pairs")[2]
    assert "Changes nothing" not in out


TEXTS = ["Cuécelas por la noche.", "Cocino con Eva.", "Pasé por Lima.", "Dos llaves de zamak."]


@pytest.mark.parametrize(
    ("turtle", "touched"),
    [
        (COOKING.replace("dk:Duration", "dk:Time"), [0]),
        ("my:f a dk:Frame ; dk:sense dk:con.1 ; dk:passive dk:Person .", [1]),
        ("my:f a dk:Frame ; dk:sense dk:por.7 .", [0, 2]),
        ('dk:Metal skos:altLabel "llave"@es .', [3]),
        ("dk:CookingVerb rdfs:subClassOf dk:MotionVerb .", [0, 1]),
        (
            'my:e a dk:FixedPhrase ; rdfs:label "por la noche"@es ; dk:relation dk:relation.time .',
            [0],
        ),
    ],
)
def test_only_the_sentences_that_an_edit_may_touch_are_read(analyzer, extension, turtle, touched):
    after = Bench(analyzer).analyzer(Knowledge(None, [extension(turtle)]))
    edited = edited_frames(analyzer._knowledge.ontology, after._knowledge.ontology)
    found = touched_texts(TEXTS, analyzer, after, edited, Reach(TEXTS, after))
    assert found == [TEXTS[at] for at in touched]


def test_a_corpus_needs_no_labels_and_each_change_has_its_place(cli, extension, tmp_path):
    corpus = tmp_path / "corpus.txt"
    corpus.write_text("Vivo en Lima.\n\nCompré una mesa de madera.\n", encoding="utf-8")
    out = cli("ontology", "impact", corpus, "--extend", extension(FILLED), "--format", "json").out
    [change] = map(json.loads, out.splitlines())
    assert (change["before"]["sense"], change["after"]["sense"]) == ("de.4", "de.5")
    assert (change["verdict"], change["place"]) == ("changed", f"{corpus}, line 3")
    assert change["frame"].endswith("#filled")


@pytest.mark.parametrize(("sense", "verdict"), [("de.4", "broken"), ("de.5", "fixed")])
def test_the_label_gives_the_verdict(changes, sense, verdict):
    [change] = changes(FILLED, f"Compré una mesa [de {sense}] madera.")
    assert change.verdict == verdict


def test_a_new_expression_is_one_change_however_many_prepositions_it_has(changes):
    turtle = (
        'my:e a dk:FixedPhrase ; rdfs:label "de uvas a peras"@es ; dk:relation dk:relation.time .'
    )
    [change] = changes(turtle, "Viene [de uvas a peras time].")
    assert (change.before.words, change.after.words) == ("de", "de uvas a peras")
    assert change.frame.endswith("#e")


def test_a_change_that_no_edited_frame_made_is_laid_to_the_words(changes):
    turtle = 'dk:Metal skos:altLabel "zamak"@es .'
    [change] = changes(turtle, "Compré una llave [de de.4] zamak.")
    assert change.by_words and change.after.replacement == "hecha de"


@pytest.mark.parametrize(
    ("options", "message"),
    [([], "with --extend or --ontology"), (["--extend", "x", "--lines"], "--lines needs a CORPUS")],
)
def test_options_that_would_do_nothing_are_refused(cli, options, message):
    result = cli("ontology", "impact", *options)
    assert result.status == 2 and message in result.err


def test_the_shipped_sentences_have_nearly_every_sense_several_times(analyzer):
    ontology = analyzer._knowledge.ontology
    labels = validated(shipped_labels(), ontology)
    counts = Counter(sense for label in labels for sense in label.senses)
    assert sum(counts[sense.id] < 3 for sense in ontology.senses.values()) <= 5


def test_a_users_abbreviation_splits_the_text_on_their_side_alone(analyzer, extension):
    word = 'my:w a dk:Word ; rdfs:label "pizca"@es ; dk:abbreviation "pizc."@es .'
    bench, text = Bench(analyzer), "Añade una pizc. Ahora mismo."
    ontologies = Knowledge(None, [extension(word)]), analyzer._knowledge
    forms = [[w.text for w in bench.analyzer(k)(text).sentences[0].words] for k in ontologies]
    assert ["pizc." in words for words in forms] == [True, False]


def test_a_label_that_changes_nothing_is_named(cli, extension, tmp_path):
    corpus = tmp_path / "corpus.txt"
    corpus.write_text("Compré una mesa de zamaks.\n", encoding="utf-8")
    turtle = 'dk:Metal skos:altLabel "zamak"@es . dk:Dish skos:altLabel "milanesa"@es . '
    turtle += "my:f a dk:Frame ; dk:sense dk:de.7 ; dk:passive dk:Metal ."
    out = cli("ontology", "impact", corpus, "--extend", extension(turtle)).out
    assert "Labels that change nothing here: “milanesa” in dk:Dish\n" in out


def test_a_parser_is_refused_for_conllu(cli, extension, tmp_path):
    corpus = tmp_path / "corpus.conllu"
    corpus.write_text("1\tVen\tvenir\tVERB\t_\t_\t0\troot\t_\t_\n\n", encoding="utf-8")
    result = cli("ontology", "impact", corpus, "--extend", extension(FILLED), "--parser", "rules")
    assert "leave out --parser" in result.err

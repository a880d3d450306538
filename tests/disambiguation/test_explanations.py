"""An explanation says only what is true of the words, and its figures add up."""

import re

import pytest

import despre_kg
from despre_kg.graph.vocabulary import DK

TEXT = (
    "Corta el queso en cubos. Lo acusó de robo. Dejó la olla de barro sobre la mesa con su madre. "
    "Vio a un hombre con un telescopio en el parque de la ciudad por la tarde."
)


@pytest.fixture(scope="module")
def prepositions(analyzer):
    return analyzer(TEXT).prepositions


def test_a_path_has_only_classes_that_the_word_fits(prepositions):
    for found in prepositions:
        fitted = found._details.slot_classes()[found.object.id]
        shown = [
            DK + step for step in found.passive_path[1:] if re.fullmatch("[A-Z][A-Za-z]+", step)
        ]
        assert set(shown) <= set(fitted), found


def test_no_chain_is_climbed_to_prove_a_part_of_speech(extension):
    rule = "my:f a dk:Frame ; dk:sense dk:de.7 ; dk:agent dk:Verb ; dk:passive dk:Container ."
    [found] = despre_kg.load(extend=extension(rule))("Lo acusó de la cazuela.").prepositions
    assert found.agent_path == ("acusar", "Verb")
    assert found.passive_path[-1] == "Container"
    synsets = [step for step in found.passive_path if "wn:" in step]
    assert synsets and all(re.match(r"\w.* ‘.+’ \(wn:", step) for step in synsets)


def test_a_frame_that_knows_the_words_comes_before_a_heavier_one_for_any_noun(extension):
    frames = """my:sense a dk:Sense ; skos:notation "de.mine" ; dk:preposition dk:de ;
        dk:relation dk:relation.material ; rdfs:label "mine"@en .
    my:any a dk:Frame ; dk:sense my:sense ; dk:agent dk:Noun ; dk:weight 30 .
    my:pot a dk:Frame ; dk:sense my:sense ; dk:agent dk:Container ; dk:weight 28 .
    my:idle a dk:Frame ; dk:sense my:sense ; dk:agent dk:Container ; dk:passiveLemma "barro" ;
        dk:weight 0.1 ."""
    [found] = despre_kg.load(extend=extension(frames))("Compré una olla de barro.").prepositions
    assert "frame: pot (" in found.explain()


def test_where_the_statistics_decide_the_sense_that_they_overruled_is_shown(analyzer, extension):
    frame = 'my:f a dk:Frame ; dk:sense dk:en.6 ; dk:agentLemma "vivir" ; dk:weight {} .'
    [plain] = analyzer("Vive en Lima.").prepositions
    weight = plain._details._winner.candidate.matches.supports[0].weight + 0.1
    [found] = despre_kg.load(extend=extension(frame.format(weight)))("Vive en Lima.").prepositions
    assert found.decided_by == "statistics"
    assert re.search(r"(next best:|the frames alone would give) en\.6 time", found.explain())


def test_shares_shown_together_come_to_one_at_most(prepositions):
    for found in prepositions:
        rivals = [other.score for other in found.alternatives if other.sense != found.sense]
        heads = re.findall(r"^    \S+ +(\d\.\d\d)  ", found.explain(), re.MULTILINE)
        assert found.confidence + sum(rivals) <= 1 + 1e-9
        assert sum(map(float, heads)) <= 1 + 1e-9

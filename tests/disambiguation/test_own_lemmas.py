"""An extension can list a word's forms and its abbreviations."""

import pytest

import despre_kg
from tests.support import PREFIXES

MINE = """
my:desmelar a dk:Word ; rdfs:label "desmelar"@es ; dk:inflectedForm "desmiela"@es .
my:tatemar a dk:Word ; rdfs:label "tatemar"@es ; dk:inflectedForm "tatema"@es, "vino"@es .
my:cucharon a dk:Word ; rdfs:label "cucharón"@es ; dk:abbreviation "cucha."@es .
my:roasts a dk:Frame ; dk:sense dk:con.1 ; dk:agentLemma "tatemar"@es .
my:ladle_of a dk:Frame ; dk:sense dk:de.5 ; dk:agentLemma "cucharón"@es .
"""


@pytest.fixture(scope="module", params=["builtin", "rules"])
def mine(tmp_path_factory, request):
    path = tmp_path_factory.mktemp("lemmas") / "mine.ttl"
    path.write_text(PREFIXES + MINE, encoding="utf-8")
    return despre_kg.load(extend=path, parser=request.param)


def lemmas(analyzer, text):
    return [word.lemma for sentence in analyzer(text).sentences for word in sentence.words]


def test_a_listed_form_gets_its_lemma_and_matches_its_frames(mine):
    assert "desmelar" in lemmas(mine, "Ella desmiela los panales.")
    assert mine("Ella lo tatema con leña.").prepositions[0].frame.endswith("roasts")


def test_a_listed_form_takes_pronouns(mine):
    assert lemmas(mine, "Tatémalo con leña.")[:2] == ["tatemar", "él"]


def test_a_noun_that_is_spelt_like_a_listed_verb_stays(mine):
    assert "vino" in lemmas(mine, "Me gusta el vino tinto.")


def test_an_abbreviation_ends_no_sentence_and_stands_for_its_word(analyzer, mine):
    text = "Añade un cucha. de caldo."
    assert len(analyzer(text).sentences) == 2
    [sentence] = mine(text).sentences
    assert sentence.prepositions[0].frame.endswith("ladle_of")

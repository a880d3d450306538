"""Which heads are offered, and which forms a word has."""

from dataclasses import replace

import numpy as np
import pytest

import despre_kg
from despre_kg.disambiguation.disambiguator import Disambiguator
from despre_kg.graph.knowledge import Knowledge
from despre_kg.learning.strategy import load_strategy
from tests.trees import tree

# The stops make it long enough to be spared its hopeless heads.
LONG = tree(
    "Tomo café con leche" + " ." * 20,
    "Tomo:tomar/VERB/0/root café/NOUN/1/obj con/ADP/4/case leche/NOUN/2/nmod"
    + " ./PUNCT/1/punct" * 20,
)


@pytest.mark.parametrize(
    ("slots", "heads"),
    [
        ('dk:sense dk:de.4 ; dk:passiveLemma "jade"', [2]),
        ('dk:sense dk:con.3 ; dk:passiveLemma "jade"', [2]),
        ('dk:sense dk:con.3 ; dk:agentLemma "beber" ; dk:passiveLemma "leche"', [2]),
        ('dk:sense dk:con.3 ; dk:agentLemma "tomar" ; dk:passiveLemma "leche"', [2, 1]),
    ],
)
def test_a_rule_brings_back_a_hopeless_head_only_where_it_fits(extension, slots, heads):
    knowledge = Knowledge(extensions=[extension(f"my:rule a dk:Frame ; {slots} .")])
    _, [question] = Disambiguator(knowledge, load_strategy("combined")).questions(LONG)
    assert [candidate.head for candidate in question.candidates] == heads


@pytest.mark.parametrize(("head_weight", "heads"), [(0, [2]), (20, [2, 1])])
def test_an_unlikely_head_is_offered_only_if_its_frames_favour_it(extension, head_weight, heads):
    odds = LONG.head_scores.copy()
    odds[3, [1, 2]] = np.log([0.03, 0.97])  # for leche
    path = extension(f"""dk:food_with_ingredient dk:headWeight 10 .
        my:f a dk:Frame ; dk:sense dk:con.3 ; dk:agentLemma "tomar" ;
            dk:weight 1 ; dk:headWeight {head_weight} .""")
    disambiguator = Disambiguator(Knowledge(extensions=[path]), load_strategy("combined"))
    _, [question] = disambiguator.questions(replace(LONG, head_scores=odds))
    assert [candidate.head for candidate in question.candidates] == heads


@pytest.mark.usefixtures("fixed_trees")
@pytest.mark.parametrize(
    ("form", "words", "fits"),
    [
        ("dk:negated", "", [True, False]),
        ("dk:negated", 'dk:negated dk:formWord "siempre"@es .', [True, True]),
        ("my:habitual", 'my:habitual a dk:Form ; dk:formWord "Siempre"@es .', [False, True]),
    ],
)
def test_the_ontology_lists_the_words_of_a_form(extension, form, words, fits):
    rule = f"my:rule a dk:Frame ; dk:sense dk:con.3 ; dk:agentForm {form} ."
    document = despre_kg.load(extend=extension(rule + "\n" + words))(
        "Nunca come con tenedor. Siempre come con tenedor."
    )
    assert [found.decided_by == "rule" for found in document.prepositions] == fits


@pytest.mark.parametrize(
    ("turtle", "message"),
    [
        ('dk:negated dk:formWord "ni siquiera"@es .', "give one word"),
        ('dk:Food dk:formWord "pan"@es .', "is not a dk:Form"),
    ],
)
def test_a_form_word_that_could_have_no_effect_is_refused(extension, turtle, message):
    with pytest.raises(despre_kg.OntologyError, match=rf"mine\.ttl:6: .*{message}"):
        Knowledge(extensions=[extension(turtle)])


def test_importing_a_release_by_its_version_iri_gives_the_ontology_in_use(extension):
    path = extension("<urn:a> owl:imports <https://w3id.org/despre-kg/ontology/0.2.0> .")
    assert [s.path.name for s in Knowledge(extensions=[path]).sources] == [
        "ontology.ttl",
        path.name,
    ]

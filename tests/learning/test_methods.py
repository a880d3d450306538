"""Each formula, on a case small enough to work out on paper."""

import sys
from math import log

import pytest
from pytest import approx

from despre_kg import InputError
from despre_kg.graph.lexicon import Lexicon
from despre_kg.learning.counts import OBJECT, tallied
from despre_kg.learning.labelled import read_quadruples
from despre_kg.learning.methods.collins_brooks import CollinsBrooks
from despre_kg.learning.methods.preferences import BalancedPreferences, Preferences, top_classes
from despre_kg.learning.methods.svm import Features, Svm, fit
from despre_kg.learning.methods.thesaurus_backoff import ThesaurusBackoff
from despre_kg.learning.methods.triples import TripleScore
from despre_kg.learning.methods.wordnet_backoff import WordNetBackoff
from despre_kg.learning.quadruples import LabelledQuadruple, Quadruple
from despre_kg.learning.supervised import Weights
from despre_kg.learning.thesaurus import Thesaurus
from despre_kg.learning.wordnet import WordNet

# Ten triples, and so twenty with their inverses.
MEALS = tallied(
    triples={
        ("comer/v", "con", "tenedor/n"): 3,
        ("comer/v", "con", "pollo/n"): 1,
        ("comer/v", OBJECT, "pollo/n"): 2,
        ("arroz/n", "con", "pollo/n"): 2,
        ("vivir/v", "en", "casa/n"): 2,
    },
    frequencies={
        (term, "", ""): count
        for term, count in {
            "comer/v": 10,
            "arroz/n": 4,
            "pollo/n": 6,
            "sopa/n": 2,
            "tenedor/n": 5,
        }.items()
    },
)
CHICKEN = Quadruple.of("comer", "arroz", "con", "pollo")

# thing > tool > {fork, spoon}; thing > food > meat > chicken; thing > bird
WORDNET = WordNet(
    Lexicon(
        {
            "tenedor": "tenedor\tfork-n\t1",
            "cuchara": "cuchara\tspoon-n\t1",
            "pollo": "pollo\tchicken-n\t0.5\npollo\tbird-n\t0.5",
            "carne": "carne\tmeat-n\t1",
            "cosa": "cosa\tthing-n\t1",
        },
        {
            "thing-n": "thing",
            **{
                f"{name}-n": f"{name}\t{parent}-n"
                for name, parent in {
                    "tool": "thing",
                    "fork": "tool",
                    "spoon": "tool",
                    "food": "thing",
                    "meat": "food",
                    "chicken": "meat",
                    "bird": "thing",
                }.items()
            },
        },
    )
)


def scores(method, quadruple):
    return [evidence.score for evidence in method.weigh(quadruple)]


def training(text):
    return read_quadruples(text.split(";"), "training")


def test_s_is_the_count_of_the_triple():
    assert scores(TripleScore(MEALS.triples, "S"), CHICKEN) == [1, 2]


def test_s2_multiplies_by_the_heads_uses_with_the_preposition_and_abstains_on_a_tie():
    verdict = TripleScore(MEALS.triples).weigh(CHICKEN)
    assert [verdict.verb.score, verdict.noun.score] == [1 * 4, 2 * 2]
    assert verdict.site is None
    assert verdict.noun.reason == "|arroz con pollo| = 2, S2 = 4"


def test_ll3_sums_the_eight_cells():
    # Of 20: arroz 2, con 6, pollo 5. All three 2; con pollo alone 1; con alone 3; pollo alone 2.
    cells = [
        (2, 2 * 6 * 5),
        (1, 18 * 6 * 5),
        (3, 18 * 6 * 15),
        (2, 18 * 14 * 5),
        (12, 18 * 14 * 15),
    ]
    wanted = 2 * sum(seen * log(seen / (margins / 400)) for seen, margins in cells)
    assert scores(TripleScore(MEALS.triples, "LL3"), CHICKEN)[1] == approx(wanted)


def test_feat_adds_four_log_ratios():
    assert scores(TripleScore(MEALS.triples, "Feat"), CHICKEN) == approx(
        [log(6 / 20 * 1 / 20 * 4 / 6 * 3 / 5), log(6 / 20 * 2 / 20 * 2 / 2 * 3 / 5)]
    )


@pytest.mark.parametrize("formula", ["S", "S2", "LL3", "Feat"])
def test_a_seen_triple_beats_an_unseen_one_and_two_unseen_ones_tie(formula):
    method = TripleScore(MEALS.triples, formula)
    assert method.weigh(Quadruple.of("comer", "arroz", "con", "tenedor")).site == "verb"
    assert method.weigh(Quadruple.of("comer", "arroz", "con", "cuchara")).site is None


def test_wordnet_backoff_climbs_to_the_first_hypernym_with_a_score():
    verdict = WordNetBackoff(MEALS.triples, WORDNET).weigh(
        Quadruple.of("comer", "arroz", "con", "cuchara")
    )
    assert verdict.verb.score == approx(3 * 2 / 3)  # tool is second of fork's three nodes
    assert verdict.noun.score == approx(2 / 2 * 1 / 4 + 2 / 2 * 1 / 2)  # thing, from both senses
    assert verdict.verb.reason == "|comer con cuchara| = 0; tool (1 up) scores 2"


def test_wordnet_backoff_divides_by_the_triple_types_that_reach_a_node():
    method = WordNetBackoff(MEALS.triples, WORDNET)
    at_thing = (3 * 1 / 3 + 1 / 2 * 1 / 4 + 1 / 2 * 1 / 2) / 2
    assert scores(method, Quadruple.of("comer", "sopa", "con", "cosa")) == approx([at_thing, 0])


def test_wordnet_backoff_keeps_a_seen_count_and_abstains_on_an_unknown_word():
    method = WordNetBackoff(MEALS.triples, WORDNET)
    assert scores(method, CHICKEN) == [1, 2]
    assert method.weigh(Quadruple.of("comer", "arroz", "con", "chintextle")).site is None


# Of eight objects, I(beber, leche) = log(1·8 / (2·2)). So is every I, but that of a rare object.
DRINKS = tallied(
    triples={
        ("beber/v", OBJECT, "leche/n"): 1,
        ("beber/v", OBJECT, "agua/n"): 1,
        ("hervir/v", OBJECT, "leche/n"): 1,
        ("hervir/v", OBJECT, "huevo/n"): 1,
        ("freír/v", OBJECT, "huevo/n"): 1,
        ("freír/v", OBJECT, "pez/n"): 1,
        ("sacar/v", OBJECT, "agua/n"): 1,
        ("sacar/v", OBJECT, "@name/n"): 1,
        ("café/n", "con", "agua/n"): 5,  # the only triple with con, so its I is log 1
    }
).triples


def test_lins_similarity_is_shared_information_over_all_information():
    thesaurus = Thesaurus(DRINKS)
    assert thesaurus.neighbours("leche/n", 5) == [("agua/n", approx(0.5)), ("huevo/n", approx(0.5))]
    # pez has only freír, at log 4; huevo has freír and hervir, at log 2 each.
    assert thesaurus.neighbours("pez/n", 5) == [("huevo/n", approx(3 / 4))]
    assert thesaurus.neighbours("beber/v", 1) == [("hervir/v", approx(0.5))]


def test_the_cosine_compares_the_same_rows():
    assert Thesaurus(DRINKS).neighbours("pez/n", 5, cosine=True) == [("huevo/n", approx(2**-0.5))]


def test_classes_and_unseen_words_have_no_neighbours():
    thesaurus = Thesaurus(DRINKS)
    assert thesaurus.neighbours("@name/n", 5) == thesaurus.neighbours("mate/n", 5) == []
    assert [found.term for found in thesaurus.neighbours("agua/n", 5)] == ["leche/n"]


def test_thesaurus_backoff_multiplies_a_neighbours_count_by_its_similarity():
    method = ThesaurusBackoff(DRINKS)
    verdict = method.weigh(Quadruple.of("beber", "café", "con", "leche"))
    assert [verdict.verb.score, verdict.noun.score] == approx([0, 5 * 0.5])
    assert "with agua it is 5, × similarity 0.500" in verdict.noun.reason
    assert method.weigh(Quadruple.of("beber", "café", "con", "pez")).site is None


def test_preferences_divide_by_the_uses_of_head_and_class():
    classes = {"arroz/n": ["food"], "sopa/n": ["food"], "pollo/n": ["food", "animal"]}
    method = Preferences(MEALS, lambda term: classes.get(term, []))
    # food occurs 4 + 2 + 6 times, animal 6 and comer 10. Animal gives the better score.
    verdict = method.weigh(Quadruple.of("comer", "sopa", "con", "pollo"))
    assert [verdict.verb.score, verdict.noun.score] == approx([1 / (10 + 6), 2 / (12 + 6)])
    assert verdict.noun.reason == "[food] con [animal]: 2 / (12 + 6) = 0.111"
    assert method.weigh(Quadruple.of("comer", "sopa", "con", "tenedor")).site is None
    assert method.weigh(Quadruple.of("comer", "sopa", "tras", "pollo")).site is None


def test_balanced_preferences_divide_each_word_s_phrases_by_its_own_uses(monkeypatch):
    monkeypatch.setattr("despre_kg.learning.methods.preferences.PRIOR_USES", 2)
    counts = tallied(
        frequencies={("comer/v", "", ""): 8, ("sopa/n", "", ""): 18, ("pan/n", "", ""): 82},
        triples={("comer/v", "con", "cuchara/n"): 4, ("pan/n", "con", "cuchara/n"): 50},
    )
    classes = {"sopa/n": ["food"], "pan/n": ["food"], "cuchara/n": ["artifact"]}
    quadruple = Quadruple.of("comer", "sopa", "con", "cuchara")
    verdict = BalancedPreferences(counts, lambda term: classes.get(term, [])).weigh(quadruple)
    # Verbs have such a phrase in 4 uses of 8, and foods in 50 of 100, but sopa itself in none.
    assert [verdict.verb.score, verdict.noun.score] == approx([(4 + 1) / 10, (0 + 1) / 20])
    assert verdict.noun.reason == "sopa con [artifact]: (0 + 1.00) / (18 + 2) = 0.05"


def test_top_classes_come_from_wordnet_with_names_and_quantities():
    found = [top_classes(term) for term in ("pan/n", "@name/n", "@number/n", "comer/v")]
    assert found == [["food"], ["name"], ["quantity"], []]


@pytest.mark.parametrize(
    ("words", "noun_share", "site"),
    [
        ("comer arroz con pollo", 1, "noun"),  # the quadruple itself
        ("comer sopa con pollo", 1 / 2, "noun"),  # two triples; an even split goes to the noun
        ("comer pan con miel", 1 / 3, "verb"),  # three pairs
        ("ver arroz con tenedor", 0, "verb"),  # one triple
        ("ver mar con niebla", 1 / 4, "verb"),  # the preposition
    ],
)
def test_collins_brooks_backs_off_one_level_at_a_time(words, noun_share, site):
    method = CollinsBrooks(
        training(
            "comer arroz con pollo N; comer arroz con tenedor V; comer sopa con cuchara V;"
            "abrir puerta con llave V; ver mar desde casa V"
        )
    )
    verdict = method.weigh(Quadruple.of(*words.split()))
    assert (verdict.noun.score, verdict.site) == (approx(noun_share, abs=1e-6), site)


def test_collins_brooks_with_no_evidence_takes_the_noun_unless_there_is_a_parser():
    method = CollinsBrooks(training("ver mar desde casa V"))
    assert method.weigh(CHICKEN).site == "noun"
    assert method.weigh(CHICKEN._replace(parser_vote="verb")).site is None


def test_numbers_years_and_names_become_classes():
    assert Quadruple.of("Ganar", "3,5", "En", "1999")[:4] == (
        "ganar/v",
        "@number/n",
        "en",
        "@year/n",
    )
    assert Quadruple.of("ver", "mar", "desde", "Cádiz").object == "@name/n"


def test_svm_features_are_log_ratios_of_smoothed_counts():
    rarity = 4.5 / 10.5  # arroz against comer
    assert Features(MEALS, WORDNET).of_words(CHICKEN) == approx(
        {
            "bias": 1,
            "preposition con": 1,
            "triple ratio": log(1.5 / 2.5 * rarity),
            "preposition ratio": log(4.5 / 2.5 * rarity),
            "object ratio": log(3.5 / 2.5),
            "verb takes the preposition": 1,
        }
    )


def test_svm_counts_a_cousin_at_seven_tenths():
    found = Features(MEALS, WORDNET).of_words(Quadruple.of("comer", "arroz", "con", "cuchara"))
    assert found["triple ratio"] == approx(log((0.7 * 3 + 0.5) / 0.5 * 4.5 / 10.5))


def test_svm_adds_weighted_features_and_uses_the_sentence_when_it_has_one():
    words = {"preposition con": -1.0, "verb takes the preposition": 0.25}
    method = Svm(Features(MEALS, WORDNET), Weights(words, words | {"parser's vote": 2.0}))
    assert scores(method, CHICKEN) == [0.25, 1]
    verdict = method.weigh(CHICKEN._replace(parser_vote="verb"))
    assert (verdict.site, verdict.verb.score) == ("verb", 2.25)
    assert "parser's vote 2.00" in verdict.verb.reason
    assert method.weigh(CHICKEN._replace(preposition="tras")).site is None


def test_a_fitted_svm_carries_what_it_learnt_over_to_a_cousin():
    features = Features(MEALS, WORDNET)
    examples = training("comer arroz con pollo N; comer arroz con tenedor V") * 10
    method = Svm(features, fit(features, examples))
    assert method.weigh(Quadruple.of("comer", "arroz", "con", "cuchara")).site == "verb"
    assert method.weigh(CHICKEN).site == "noun"


def test_fitting_an_svm_says_what_it_lacks(monkeypatch):
    features, examples = Features(MEALS, WORDNET), [LabelledQuadruple(CHICKEN, "noun")]
    with pytest.raises(InputError, match="both verb and noun"):
        fit(features, examples)
    monkeypatch.setitem(sys.modules, "sklearn.svm", None)
    with pytest.raises(InputError, match="needs scikit-learn"):
        fit(features, examples)

"""queries/match.rq and the fast path behind `analyzer.match` must say the same."""

import random

import pytest

import despre_kg
from despre_kg.graph.lexicon import load_lexicon
from despre_kg.graph.querying import read_term, run_query
from despre_kg.graph.sparql import query_text
from despre_kg.graph.store import open_store
from despre_kg.graph.vocabulary import NOUN, VERB

MY = "http://example.org/mine#"


def by_query(store, *triple):
    bindings = dict(zip(("agent", "preposition", "passive"), map(read_term, triple), strict=True))
    return [row["frame"].value for row in run_query(store, query_text("match"), bindings)]


def by_fast_path(analyzer, *triple):
    return [match.frame for match in analyzer.match(*triple)]


def is_dictionary_word(analyzer, word):
    """Whether the parser's table of forms, which is not in the graph, adds nothing about a word."""
    taxonomy = analyzer._knowledge.taxonomy
    readings = [r for r in analyzer._disambiguator.lexemes._forms.readings(word) if r.form == word]
    in_graph = {
        slot
        for slot, part in (("NOUN", NOUN), ("V:inf", VERB))
        for origin in taxonomy.listed(word, part) + taxonomy.in_lexicon(word, part)
        if origin.word == word
    }
    return bool(in_graph) and {(r.lemma, r.cell) for r in readings} == {(word, s) for s in in_graph}


def sample_triples(analyzer, count, seed=1):
    """Triples aimed at frames, so that most match, and a share of words that a class excludes."""
    ontology, chance = analyzer._knowledge.ontology, random.Random(seed)
    lexicon = sorted(load_lexicon()._words)
    words = sorted({*ontology.words, *chance.sample(lexicon, 4000)})
    words = [word for word in words if is_dictionary_word(analyzer, word)]
    excluded = [word for word in ontology.excluded_words if is_dictionary_word(analyzer, word)]
    members = {}
    for word in words:
        for class_ in analyzer._disambiguator.lexemes.of_text(word).classes:
            members.setdefault(class_, []).append(word)

    def filler(slot):
        lemmas = [word for word in sorted(slot.lemmas) if is_dictionary_word(analyzer, word)]
        pools = [members.get(class_) for class_ in sorted(slot.classes | slot.excluded_classes)]
        aimed = [pool for pool in (lemmas, *pools) if pool] or [words]
        return chance.choice(chance.choice(aimed * 4 + [words, excluded]))

    for frame in chance.choices(ontology.frames, k=count):
        yield filler(frame.agent), frame.sense.preposition, filler(frame.passive)


def test_query_and_fast_path_agree_on_dictionary_words(analyzer):
    store, matched = open_store(), set()
    for triple in sample_triples(analyzer, 100):
        frames = by_query(store, *triple)
        assert sorted(frames) == sorted(by_fast_path(analyzer, *triple)), triple
        matched.update(frames)
    assert len(matched) > 60


CONDITIONS = """
@prefix wn: <https://w3id.org/despre-kg/wn30/> .
my:Lump a owl:Class ; rdfs:label "Pedrusco"@es-MX, "cachivache" ;
    skos:altLabel "zurulo\\u0301n"@es .
my:Same owl:equivalentClass my:Lump .
my:Pot a owl:Class ; dk:excludedWord "Cazuela" .
my:SmallPot rdfs:subClassOf my:Pot .
wn:03101986-n rdfs:subClassOf my:SmallPot ; skos:altLabel "tuperón"@es .
my:Seat a owl:Class .
wn:04161981-n rdfs:subClassOf my:Seat .

my:listed dk:sense dk:sin.1 ; dk:passive my:Same .
my:pot dk:sense dk:sin.1 ; dk:passive my:SmallPot .
my:seat dk:sense dk:sin.1 ; dk:passive my:Seat .
my:lemma dk:sense dk:sin.1 ; dk:passiveLemma "Permiso" .
my:except dk:sense dk:sin.1 ; dk:passive dk:Food ; dk:passiveExcept dk:Drink .
my:open dk:sense dk:sin.1 ; dk:passive dk:Drink ; dk:passiveForm dk:definite .
my:closed dk:sense dk:sin.1 ; dk:passive dk:Drink ; dk:passiveForm dk:coordinated .
my:paired dk:sense dk:sin.1 ; dk:passive dk:Drink ; dk:pairedWith dk:con .
my:but dk:sense dk:sin.1 ; dk:passiveLemma "permiso", "queso" ; dk:passiveExceptLemma "Permiso" .
my:off dk:sense dk:sin.1 ; dk:passive dk:Food ; owl:deprecated true .
my:transitive dk:sense dk:sin.1 ; dk:passive dk:Food ; dk:verbObject dk:Food .
my:alone dk:sense dk:sin.1 ; dk:passiveLemma "permiso" ; dk:verbObjectForm dk:absent .
my:Lump skos:altLabel "banco" ; dk:excludedWord "banco" .
my:infinitive dk:sense dk:sin.1 ; dk:passiveForm dk:infinitive .
"""


def test_both_honour_every_kind_of_condition(extension):
    path = extension(CONDITIONS)
    analyzer, store = despre_kg.load(extend=path), open_store(extensions=[path])
    expected = {
        "pedrusco": {"listed"},
        "cachivache": {"listed"},
        "zurulón": {"listed"},
        "sartén": {"pot"},
        "tuperón": {"pot"},
        "cazuela": set(),  # a cooking utensil in WordNet, but excluded
        "taburete": {"seat"},
        "banco": set(),  # a seat in under 15% of its uses
        "permiso": {"lemma", "alone"},
        "queso": {"except", "but"},
        "cerveza": {"open"},
        "dormir": {"infinitive"},
    }
    for word, frames in expected.items():
        for found in (
            by_query(store, "vivir", "sin", word),
            by_fast_path(analyzer, "vivir", "sin", word),
        ):
            mine = {frame.removeprefix(MY) for frame in found if frame.startswith(MY)}
            assert mine == frames, word


@pytest.mark.parametrize(
    ("triple", "sense"),
    [("olla de barro", "de.4"), ("Cortar CON cuchillo", "con.1"), ("soñar con viajar", "con.x1")],
)
def test_the_best_frame_comes_first(cli, triple, sense):
    names = ("agent", "preposition", "passive")
    binds = [f"--bind={name}={word}" for name, word in zip(names, triple.split(), strict=True)]
    assert cli("query", "match", *binds).out.splitlines()[1].split()[1] == f"dk:{sense}"

"""`ontology check`: a tiny extension for each code, laid over a miniature ontology."""

import json
import shutil

import networkx as nx
import pytest

from despre_kg.common.resources import ONTOLOGY
from despre_kg.errors import OntologyError
from despre_kg.graph.files import read_source
from despre_kg.graph.knowledge import Knowledge
from despre_kg.graph.lexicon import load_lexicon
from despre_kg.graph.vocabulary import GR, PREFIXES, WN
from despre_kg.workbench.findings import CODES
from tests.support import DOCS, MINIATURE

RULE = "my:f a dk:Frame ; dk:sense dk:con.7 ; dk:agent dk:Food ;"
RIVAL = "my:g a dk:Frame ; dk:sense dk:con.6 ;"
TWIN = "my:g a dk:Frame ; dk:sense dk:con.7 ;"
PHRASE = 'a dk:FixedPhrase ; rdfs:label "con todo" ; dk:relation dk:relation.company'
SENSE = "a dk:Sense ; dk:preposition dk:con ; dk:relation dk:relation.company"

# These also stop an analysis.
UNUSABLE = [
    (
        "E101",
        f"{RULE} dk:passive dk:Fod .",
        "f names the unknown class dk:Fod; did you mean dk:Food?",
    ),
    ("E101", f"{RULE} dk:passive my:Food .", "did you mean dk:Food?"),
    ("E101", f"{RULE} dk:passive dk:Fod . dk:Fod a owl:Class .", "did you mean dk:Food?"),
    ("E101", 'my:A rdfs:subClassOf dk:Drnk ; rdfs:label "a" .', "did you mean dk:Drink?"),
    ("E101", 'my:x a dk:FixedPhrse ; rdfs:label "con todo" .', "did you mean dk:FixedPhrase?"),
    ("E102", f"{RULE} dk:pasive dk:Food .", "did you mean dk:passive?"),
    ("E102", f"{RULE} my:passive dk:Food .", "did you mean dk:passive?"),
    ("E103", "my:f dk:sense dk:con7 .", "did you mean dk:con.7?"),
    ("E104", f"{RULE} dk:agentForm dk:plurals .", "did you mean dk:plural?"),
    ("E201", "my:f a dk:Frame ; dk:agent dk:Food .", "has no dk:sense; add one"),
    ("E201", "dk:food_with_fod dk:weight 3 .", "has no dk:sense"),
    ("E201", "my:food_with_food dk:weight 3 .", "did you mean dk:food_with_food?"),
    ("E202", 'my:x a dk:FixedPhrase ; rdfs:label "con todo" .', "has no dk:relation"),
    ("E202", 'my:w a dk:Word ; dk:inflectedForm "sofríe" .', "has no lemma"),
    ("E203", f"{RULE} dk:weight 1, 2 .", "2 values of dk:weight"),
    ("E204", f'{RULE} dk:passive "comida"@es .', "the text 'comida' as dk:passive"),
    ("E204", f"{RULE} dk:passiveLemma dk:Food .", "the term dk:Food as dk:passiveLemma"),
    ("E204", f"{RULE} dk:passive [ owl:complementOf dk:Food ] .", "class expression"),
    (
        "E204",
        f"{RULE} a [ owl:complementOf [ owl:onProperty dk:passive ; owl:hasValue dk:Food ] ] .",
        "class expression",
    ),
    ("E205", f'{RULE} dk:weight "1,5" .', "write a number such as 1.5"),
    ("E205", f'{RULE} dk:weight "" .', "write a number"),
]
SUSPECT = [
    ("E102", 'dk:Food skos:altlabel "pan" .', "did you mean skos:altLabel?"),
    ("E102", 'dk:Food dk:excludedWords "pan" .', "did you mean dk:excludedWord?"),
    ("E203", f"my:s {SENSE}, dk:relation.attribute .", "several values of dk:relation"),
    ("E206", f'my:s {SENSE} ; skos:notation "con.6" .', "has the id con.6"),
    ("E207", f"{RULE} dk:agentExcept dk:Noun .", "asks for dk:Food and excludes dk:Noun"),
    ("W208", f'{RULE} dk:agentLemma "casarse" .', "casarse"),
    ("W208", f'{RULE} dk:passiveLemma "limon" .', "did you mean “limón”?"),
    ("W208", f'{RULE} dk:passiveExceptLemma "cubos" .', "if you mean “cubo”, write that"),
    ("W208", f'{RULE} dk:agentLemma "dar positivo" .', "use dk:verbObjectLemma"),
    ("W210", f"{RULE} dk:relation dk:relation.company .", "only on a sense or expression"),
    ("W210", f"{RULE} dk:headWeight 2 .", "a rule always decides the head"),
    ("W210", "dk:Food dk:passiveExcept dk:Drink .", "this is no frame"),
    ("W210", 'dk:Food dk:excludedWord "martillo" .', "does not bring “martillo”"),
    ("W210", "dk:food_with_fod owl:deprecated true .", "did you mean dk:food_with_food?"),
    ("W210", 'dk:food_with_food owl:deprecated "sí" .', "neither true nor false"),
    ("W210", f"my:x {PHRASE} ; dk:pairedWith dk:con .", "only on a frame"),
    ("W211", "my:w a <http://www.w3.org/ns/lemon/ontolex#LexicalEntry> .", "OntoLex"),
    ("W211", "[] a <http://www.w3.org/2003/11/swrl#Imp> .", "SWRL rule"),
    ("W211", 'my:taco a dk:Food ; rdfs:label "taco" .', "an individual of dk:Food"),
    ("W304", 'dk:Food skos:altLabel "zorongollos" .', "write “zorongollo”"),
    ("W212", 'dk:Fod skos:altLabel "pan" .', "is no class; did you mean dk:Food?"),
    ("W212", 'my:Food skos:altLabel "pan" .', "is no class; did you mean dk:Food?"),
    ("W212", '<http://w3id.org/despre-kg/ontology#Food> skos:altLabel "pan" .', "dk: is <https"),
    ("W212", 'dk:Food <https://www.w3.org/2004/02/skos/core#altLabel> "pan" .', "skos: is <"),
    ("W304", 'dk:Food skos:altLabel "torta"@en .', "write @es"),
    ("W304", f"my:x {PHRASE.replace('con ', 'acabar con ')} .", "no other form of “acabar”"),
    ("W304", 'dk:Food skos:altLabel "nueces" .', "write “nuez”"),
    ("W209", "my:f a dk:DefaultFrame ; dk:sense dk:con.7 .", "dk:con has 2 default frames"),
    ("E301", "dk:Food rdfs:subClassOf dk:Drink .", "dk:Food is below dk:Drink"),
    ("E301", f"dk:Drink rdfs:subClassOf <{WN}07929519-n> .", "below wn:07929519-n"),  # coffee
    ("W302", 'my:A rdfs:subClassOf dk:Food ; rdfs:label "bread"@en .', "A has no words"),
    ("W303", 'my:A a owl:Class ; rdfs:label "pan" .', "below no slot class"),
    ("E401", f"{RULE} . {RIVAL} dk:agent dk:Food .", "gives con.7 and g gives con.6"),
    (
        "E401",
        f"{RULE} dk:passive dk:Noun . {RIVAL} dk:agent dk:Noun ; dk:passive dk:Person .",
        "dk:Food con dk:Person",
    ),
    ("W402", f"{RULE} . {TWIN} dk:agent dk:Food .", "g never decides"),
    (
        "W402",
        f"{RULE} . my:h dk:sense dk:con.7 ; dk:agent dk:Person . "
        f"{RIVAL} dk:agent dk:Food, dk:Person .",
        "wherever it matches, f or h wins",
    ),
    ("W403", "my:f dk:sense dk:con.7 .", 'decides every "con"'),
    ("E501", f'{RULE} dk:passive dk:Food ; skos:example "Vino [con] su hermano." .', "Vino [con]"),
    ("W502", 'dk:food_with_food skos:example "Vino [con] su hermano." .', "Vino [con]"),
]
GRAMMATICAL = [
    (
        "W510",
        f"""@prefix gr: <{GR}> . my:r a gr:Rule ; gr:priority 5999 ; gr:arc "obl" ;
        gr:side gr:right ; gr:head "VERB" ; gr:dependent "NounPhrase" .""",
        "r has no example",
    ),
]
ILLOGICAL = [
    (
        "E601",
        'my:A rdfs:subClassOf dk:Drink, dk:Person ; rdfs:label "a" ; a owl:Class .',
        "A can have no member, being dk:Drink and dk:Person",
    ),
    ("E602", f"{RULE} a owl:NamedIndividual, dk:Food .", "f is both dk:Frame and dk:Noun"),
]


@pytest.fixture
def java(require):
    require(shutil.which("java"), "Java")


@pytest.fixture
def check(cli, extension):
    return lambda turtle, *options: cli(
        "ontology", "check", extension(turtle), "--ontology", MINIATURE, *options
    )


def assert_only(code, message, result):
    assert {line.split()[1] for line in result.out.splitlines()[:-1]} == {code}
    assert message in result.out
    assert result.status == (code[0] == "E")


@pytest.mark.parametrize(("code", "turtle", "message"), UNUSABLE + SUSPECT)
def test_a_fault_is_reported_once_with_its_code(check, code, turtle, message):
    assert_only(code, message, check(turtle))


@pytest.mark.parametrize(("code", "turtle", "message"), GRAMMATICAL)
def test_a_fault_of_the_grammar_has_its_code(check, monkeypatch, code, turtle, message):
    # The shipped rules' examples need classes that the miniature lacks.
    monkeypatch.setattr("despre_kg.workbench.grammar_findings.failed_trials", lambda *_: [])
    assert_only(code, message, check(turtle))


@pytest.mark.usefixtures("java")
@pytest.mark.parametrize(("code", "turtle", "message"), ILLOGICAL)
def test_the_reasoner_names_what_breaks_disjointness(check, code, turtle, message):
    assert check(turtle).status == 0
    assert_only(code, message, check(turtle, "--reasoner"))


@pytest.mark.parametrize(("code", "turtle", "message"), UNUSABLE)
def test_a_broken_frame_stops_an_analysis(extension, code, turtle, message):
    with pytest.raises(OntologyError, match=r"mine\.ttl:6: ") as refusal:
        Knowledge(MINIATURE, [extension(turtle)])
    assert message in str(refusal.value)


def test_every_code_has_a_test_and_a_line_in_the_manual():
    cases = UNUSABLE + SUSPECT + GRAMMATICAL + ILLOGICAL
    assert {code for code, *_ in cases} == set(CODES.values())
    manual = (DOCS / "reference/ontology-files.md").read_text(encoding="utf-8")
    assert [code for code in CODES.values() if f"| {code} |" not in manual] == []


@pytest.mark.parametrize(
    "turtle",
    [
        "",
        "dk:Frame rdfs:subClassOf [ owl:onProperty dk:sense ; owl:someValuesFrom dk:Sense ] .",
        f"{RULE} . {RIVAL} dk:agent dk:Drink .",
        f"{RULE} . {RIVAL} dk:agent dk:Food ; dk:agentExcept dk:Drink .",
        f'{RULE} . {RIVAL} dk:agentLemma "café" .',
        f'{RULE} dk:verbObjectLemma "sopa" . {RIVAL} dk:agent dk:Food ; dk:verbObjectLemma "pan" .',
        f'{RULE} dk:agentExceptLemma "Buenos Aires", "análisis" ; dk:replacement "" .',
        'dk:food_with_food owl:deprecated true . dk:Food skos:altLabel "cuscús", "pan de molde" .',
        'my:w a dk:Word ; rdfs:label "cucharada" ; dk:abbreviation "cda." .',
        f'{RULE} dk:passive dk:Food ; skos:example "Tomo café [con] leche." .',
        'my:A owl:equivalentClass dk:Food ; a owl:Class ; rdfs:label "vianda" .',
    ],
)
def test_sound_extensions_pass(check, turtle):
    assert check(turtle)[:2] == (0, "0 errors, 0 warnings\n")


def test_all_findings_come_in_one_run_as_json(check, tmp_path):
    result = check(f"{RULE} dk:passive dk:Fod .\nmy:g a dk:Frame .", "--format", "json")
    found = [json.loads(line) for line in result.out.splitlines()]
    assert [(f["code"], f["term"], f["place"]) for f in found] == [
        ("E101", "http://example.org/mine#f", f"{tmp_path / 'mine.ttl'}:6"),
        ("E201", "http://example.org/mine#g", f"{tmp_path / 'mine.ttl'}:7"),
    ]


def test_the_reasoner_says_that_it_needs_java(check, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    result = check("", "--reasoner")
    assert result.status == 2 and "needs Java" in result.err


@pytest.mark.usefixtures("java")
def test_the_shipped_ontology_is_sound(cli, monkeypatch):
    # test_examples.py runs the examples.
    monkeypatch.setattr("despre_kg.workbench.check.failed_examples", lambda *_: [])
    assert cli("ontology", "check", "--reasoner")[:2] == (0, "0 errors, 0 warnings\n")


def test_no_synset_lies_below_two_disjoint_classes():
    lexicon, below = load_lexicon(), nx.DiGraph()
    synsets = [WN + synset for synset in lexicon._synsets]
    below.add_edges_from((above, s) for s in synsets for above in lexicon.hypernyms(s))
    links = [
        (q.subject.value, q.predicate.value, q.object.value) for q in read_source(ONTOLOGY).quads
    ]
    below.add_edges_from((o, s) for s, p, o in links if p == PREFIXES["rdfs"] + "subClassOf")
    pairs = [(s, o) for s, p, o in links if p == PREFIXES["owl"] + "disjointWith"]
    classes = {class_ for pair in pairs for class_ in pair}
    below.add_nodes_from(classes)
    members = {class_: nx.descendants(below, class_) for class_ in classes}
    assert pairs and [(a, b) for a, b in pairs if not members[a].isdisjoint(members[b])] == []

"""The grammar is part of the graph: it is extended, checked, queried and copied as frames are."""

import gzip
import re

import pytest

import despre_kg
from despre_kg.grammar.layering import grammar_and_faults
from despre_kg.graph.files import read_source
from despre_kg.graph.knowledge import Knowledge
from despre_kg.web.naming import names_in
from despre_kg.web.reloading import Workbench
from despre_kg.web.views import drawn
from despre_kg.workbench.project import EXTENSION, GRAMMAR_COPY, create_project
from tests.support import DOCS, MINIATURE, ROOT

TEXT = "Juan compró una manzana."
RULE = """my:food a gr:Rule ; gr:priority 5999 ; gr:arc "obl" ; gr:side gr:right ;
    gr:head "VERB" ; gr:dependent "NounPhrase" ; gr:dependentClass {} ;
    skos:example "Juan *compró una [manzana]."@es ."""
FRUIT = "wn:07705931-n"  # edible fruit


def label(analyzer, text=TEXT):
    return analyzer(text).sentences[0].words[3].deprel


@pytest.mark.parametrize("class_", ["dk:Food", FRUIT])
def test_an_added_rule_may_ask_for_any_class_through_hypernyms(grammar_file, class_):
    analyzer = despre_kg.load(parser="rules", extend=grammar_file(RULE.format(class_)))
    assert [label(analyzer), label(analyzer, "Juan compró una bicicleta.")] == ["obl", "obj"]


def test_a_rule_is_switched_off_or_changed_and_the_page_reloads_it(grammar_file, caplog):
    path = grammar_file("gr:object owl:deprecated true .")

    def shown():
        names = names_in("en", bench.state.knowledge)
        arc = drawn(bench.state.analyzer(TEXT), 800, names)[0]["arcs"][3]
        return arc["label"], arc["rule"]

    bench = Workbench(despre_kg.load(parser="rules", extend=path), lambda: Knowledge(None, [path]))
    assert shown() == ("obl", "gr:loose_after_verb")
    grammar_file('gr:object gr:arc "iobj" .')
    bench.poll(), bench.poll()
    assert shown() == ("iobj", "gr:object")
    assert "only --parser rules" not in caplog.text


def test_a_frame_of_the_user_s_hands_the_parser_its_head_and_gloss(grammar_file):
    path = grammar_file(
        """my:f a dk:Frame ; dk:sense dk:de.4 ; dk:agentLemma "comprar"@es ;
            dk:passiveLemma "madera"@es ; dk:gloss "pagando en"@es .
        my:paid a gr:Rule ; gr:priority 5999 ; gr:arc "obl:arg" ; gr:side gr:right ;
            gr:choice gr:frame ; gr:head "VERB" ; gr:dependent "gloss(pagando_en)" ."""
    )
    analyzer = despre_kg.load(parser="rules", extend=path, keep_tree=True)
    wood = analyzer("Compré una mesa de madera.").sentences[0].words[4]
    assert (wood.head, wood.deprel, wood.rule) == (1, "obl:arg", "http://example.org/mine#paid")


@pytest.mark.parametrize(
    ("turtle", "said"),
    [
        (RULE.format("dk:Fod"), "unknown class dk:Fod; did you mean dk:Food?"),
        ('gr:object gr:head "Verbl" .', "unknown tag or category Verbl; did you mean Verbal?"),
        ('gr:object gr:head "has(objt)" .', "unknown label objt; did you mean obj?"),
        ('gr:object gr:head "Numbr=Sing" .', "unknown feature Numbr; did you mean Number?"),
        ('gr:object gr:head "VERB | AUX" .', "cannot be read at '|'"),
        ("gr:object gr:head dk:Food .", "give a class with gr:headClass"),
        ('gr:object gr:arc "objeto" .', "use a UD label"),
        ('gr:object gr:priority "high" .', "write a number"),
        ("gr:object gr:side gr:up .", "use gr:left or gr:right"),
        ("gr:subject gr:choice gr:farthest .", "only gr:side gr:right can use"),
        ('gr:object gr:heda "VERB" .', "unknown property gr:heda; did you mean gr:head?"),
        ("gr:subjet owl:deprecated true .", "did you mean gr:subject?"),
        ("gr:Noun owl:deprecated true .", "only a rule can be"),
        ('gr:Verbal gr:pattern "Predicate" .', "is defined by itself"),
        ('my:Noun a gr:Category ; gr:pattern "NOUN" .', "has the name of another category"),
        ('my:r a gr:Rule ; gr:arc "obj" .', "has no gr:priority"),
    ],
)
def test_a_fault_is_named_with_its_mend(rules, grammar_file, monkeypatch, turtle, said):
    sources = [*rules._knowledge.sources, read_source(grammar_file(turtle))]
    monkeypatch.setattr(rules._knowledge, "sources", sources)
    assert said in grammar_and_faults(rules._knowledge)[1][0].message


def test_a_broken_grammar_is_refused_with_its_place(cli, grammar_file):
    path = grammar_file('gr:object gr:arc "objeto" .')
    result = cli("analyze", "--parser", "rules", "--extend", path, TEXT)
    assert result.status == 2 and f"{path}:6: gr:object has gr:arc 'objeto'" in result.err


def test_check_runs_the_examples_and_tells_what_happened_instead(cli, grammar_file):
    path = grammar_file(RULE.format("dk:Vehicle") + " gr:times owl:deprecated true .")
    result = cli("ontology", "check", path)
    (line,) = [line for line in result.out.splitlines() if line.startswith(str(path))]
    assert result.status == 1
    assert "E501 food fails" in line and "gr:object puts manzana (NOUN) under compró" in line


def test_the_manual_s_rule_passes_check_in_a_new_project(cli, tmp_path):
    create_project(tmp_path)
    [turtle] = re.findall(
        r"(?s)```turtle\n(.*?)```", (DOCS / "guides/grammar.md").read_text("utf-8")
    )
    with (tmp_path / EXTENSION).open("a", encoding="utf-8") as file:
        file.write(turtle)
    out = cli("ontology", "check", tmp_path / EXTENSION).out
    assert "0 errors" in out and EXTENSION not in out and "W3" not in out


def test_a_rule_deleted_from_a_project_s_copy_stays_deleted(tmp_path, caplog):
    create_project(tmp_path)
    despre_kg.load(extend=tmp_path / EXTENSION)
    assert not caplog.messages
    blocks = (tmp_path / GRAMMAR_COPY).read_text("utf-8").split("\n\n")
    kept = [block for block in blocks if not block.startswith("gr:object a ")]
    (tmp_path / GRAMMAR_COPY).write_text("\n\n".join(kept), "utf-8")
    assert label(despre_kg.load(parser="rules", extend=tmp_path / EXTENSION)) == "obl"
    despre_kg.load(extend=tmp_path / EXTENSION)
    assert "changes the grammar, which only --parser rules reads" in caplog.text


def test_an_ontology_without_the_grammar_s_classes_still_parses(caplog):
    assert label(despre_kg.load(parser="rules", ontology=MINIATURE)) == "obj"
    assert "lacks classes that the grammar asks for" in caplog.text


def test_a_copy_of_the_first_release_s_ontology_gets_the_shipped_grammar(tmp_path):
    stored = ROOT / "tests/promises/first_release/edited-ontology.ttl.gz"
    (copy := tmp_path / "ontology.ttl").write_bytes(gzip.decompress(stored.read_bytes()))
    document = despre_kg.load(parser="rules", ontology=copy)("Compré una mesa de madera.")
    assert document.rewritten == "Compré una mesa elaborada con madera."


def test_the_default_parser_does_not_read_the_grammar():
    assert [source.path.name for source in Knowledge().sources] == ["ontology.ttl"]


def test_query_lists_the_rules_in_the_parser_s_order(cli, rules):
    out = cli("query", "grammar-rules", "--format", "csv").out
    listed = [line.partition(",")[0] for line in out.splitlines()[1:]]
    assert listed == [rule.iri for rule in rules._parser.grammar.rules]


def test_workers_get_the_user_s_rules(cli, grammar_file, tmp_path):
    (corpus := tmp_path / "corpus.txt").write_text(TEXT, "utf-8")
    path = grammar_file('gr:object gr:arc "iobj" .')
    options = ("--parser", "rules", "--extend", path, "--format", "conllu", "--jobs", 2)
    assert "\t2\tiobj\t" in cli("analyze", *options, "-i", corpus).out

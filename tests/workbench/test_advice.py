"""What the commands advise is right."""

import re

from despre_kg.graph.knowledge import Knowledge
from despre_kg.workbench.odd_words import word_findings


def test_a_feminine_noun_made_from_an_adjective_is_a_lemma(extension):
    def findings(slot):
        turtle = f'my:f a dk:Frame ; dk:sense dk:en.x5 ; dk:{slot}Lemma "juliana"@es .'
        knowledge = Knowledge(None, [extension(turtle)])
        return list(word_findings(knowledge, knowledge.sources[-1].quads))

    assert not findings("passive")
    assert findings("agent")


def test_the_query_advised_for_an_unknown_sense_runs(cli, tmp_path):
    labels = tmp_path / "labels.txt"
    labels.write_text("Vino [con con.99] Ana.\n", encoding="utf-8")
    error = cli("ontology", "teach", labels, "-o", tmp_path / "taught.ttl").err
    [command] = re.findall("`despre-kg (.*)`", error)
    assert "con.7" in cli(*command.split()).out


def test_teach_repeats_the_options_that_it_taught_for(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("despre_kg.cli.teach.ShippedSentences.impact", lambda *_: None)  # slow
    labels = tmp_path / "labels.txt"
    labels.write_text("Compré una mesa [de de.5] madera.\n", encoding="utf-8")
    options = "--parser", "rules", "--strategy", "frames"
    out = cli("ontology", "teach", labels, "-o", tmp_path / "taught.ttl", *options).out
    assert out.endswith(f"{' '.join(options)} TEXT\n")

"""What the rule parser makes of plain sentences, and of anything at all."""

import pickle
import random
from dataclasses import replace

import pytest

from despre_kg.disambiguation.reporting.arc_reasons import arc_reasons
from despre_kg.parsing.trees import is_tree


def arcs(analyzer, text):
    words = analyzer(text).sentences[0].words
    return {w.text: (w.deprel, words[w.head - 1].text if w.head else None) for w in words}


@pytest.mark.parametrize(
    ("text", "word", "arc"),
    [
        ("Trabaja sólo en Madrid.", "sólo", ("advmod", "Madrid")),
        ("Empezó a trabajar con su padre.", "padre", ("obl", "trabajar")),
        ("Estoy de acuerdo con ella.", "ella", ("nmod", "acuerdo")),
        ("Salimos a pesar de la lluvia.", "pesar", ("fixed", "a")),
        ("La casa ha sido grande.", "ha", ("aux", "grande")),
        ("El hombre que vino ayer compró pan.", "hombre", ("nsubj", "compró")),
        ("Visitó Lima (una ciudad) en mayo.", "mayo", ("obl", "Visitó")),
        ("Visitó Lima (una ciudad) en mayo.", ")", ("punct", "ciudad")),
    ],
)
def test_arcs_follow_ud_s_guidelines(rules, text, word, arc):
    assert arcs(rules, text)[word] == arc


def test_the_tagger_s_heads_and_scores_play_no_part(rules, monkeypatch):
    text = "El presidente presentó la ley a los diputados, que la votaron en mayo."
    expected, model = rules(text), rules._builtin.model
    score = model.score

    def reversed_scores(sentences):
        return [
            found._replace(heads=-50 - found.heads, best_heads=[0] * len(found.best_heads))
            for found in score(sentences)
        ]

    monkeypatch.setattr(model, "score", reversed_scores)
    assert rules(text) == expected


def test_any_words_and_marks_give_one_tree(rules):
    pieces = 'de con que y el la casa Juan vino es ha comido se no más ( ) " - , ¿ ? 3 al'.split()
    chance = random.Random(15)
    texts = [" ".join(chance.choices(pieces, k=chance.randint(1, 25))) for _ in range(150)]
    for document in rules.pipe(["...", "( )", *texts], lines=True):
        assert is_tree([word.head for word in document.sentences[0].words]), document.text


def test_explain_names_the_rule_behind_each_arc(cli):
    out = cli("explain", "--parser", "rules", "Compré una mesa de madera.").out
    rows = [line.split()[:4] for line in out.partition("arcs (")[2].strip().splitlines()[1:]]
    assert len(rows) == 6 and all(row[3].startswith("gr:") for row in rows)
    assert ["una", "det", "mesa", "gr:determiner"] in rows
    assert "grammar: gr:framed_modifier: a frame gives" in out


def test_another_parser_s_arcs_have_no_rules(analyzer):
    assert arc_reasons(analyzer("Vive en Lima.").sentences[0]) == []


def test_rules_outlast_pickling_and_a_moved_word_says_so(rules):
    sentence = pickle.loads(pickle.dumps(rules("Compré una mesa."))).sentences[0]
    verb, article, *rest = sentence.words
    moved = replace(sentence, words=(verb, replace(article, head=1), *rest))
    assert "overruled" not in arc_reasons(sentence)[1].why
    assert "overruled" in arc_reasons(moved)[1].why

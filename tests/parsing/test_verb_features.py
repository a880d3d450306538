"""A verb keeps the network's features, unless its spelling rules them out."""

import pytest

from despre_kg.parsing.lemmas import possible_feats
from despre_kg.parsing.wordforms import verb_cell, verb_feats
from despre_kg.parsing.wordlist import load_word_list


@pytest.mark.parametrize(
    ("word", "lemma", "tagged", "right"),
    [
        ("Alquilé", "alquilar", "V:imp2s", "V:past1s"),
        ("hables", "hablar", "V:pres2s", "V:subj2s"),
        ("darías", "dar", "V:fut2s", "V:cond2s"),
        ("llego", "llegar", "V:past3s", "V:past3s"),  # llegó, typed without its accent
        ("cantamos", "cantar", "V:past1p", "V:past1p"),
        ("blorpé", "blorpar", "V:imp2s", "V:imp2s"),
    ],
)
def test_only_an_impossible_tense_or_mood_is_mended(word, lemma, tagged, right):
    feats = possible_feats(word, lemma, verb_feats(tagged), load_word_list().forms)
    assert verb_cell(feats) == right

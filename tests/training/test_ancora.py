"""Constituents to dependencies, on small trees of our own in AnCora's XML."""

import re
from xml.etree.ElementTree import fromstring

import pytest

from training.ancora.conllu_blocks import conllu_block
from training.ancora.conversion import convert

KNOWN = {word: [("ncms000", word)] for word in ("pie", "acuerdo", "manos")} | {
    "mayo": [("w", "mayo")]
}


def converted(brackets):
    """`(sp:cc (prep s=en/sps00))` has a function; a leaf is TAG=FORM/EAGLES[/LEMMA]."""
    xml, open_tags = "", []
    for token in re.findall(r"\(\S+|\)|[^\s()]+", f"(sentence {brackets})"):
        if token == ")":
            xml += f"</{open_tags.pop()}>"
        elif token[0] == "(":
            tag, _, func = token[1:].partition(":")
            xml += f'<{tag} func="{func}">' if func else f"<{tag}>"
            open_tags.append(tag)
        else:
            tag, form, eagles, *lemma = re.split("[=/]", token)
            xml += f'<{tag} wd="{form}" pos="{eagles}" lem="{(lemma or [form.lower()])[0]}"/>'
    return convert(fromstring(xml), KNOWN)


def arcs(brackets):
    return {w.form: (w.head and w.head.form, w.deprel) for w in converted(brackets).words}


def noun(form, tag="ncms000"):
    return f"(sn (grup.nom n={form}/{tag}))"


def phrase(preposition, form, func="cc"):
    return f"(sp:{func} (prep s={preposition}/sps00) {noun(form)})"


WORKS = "(grup.verb v=Trabaja/vmip3s0/trabajar)"
IS = "(grup.verb v=Está/vmip3s0/estar)"


def test_a_focus_adverb_hangs_from_the_noun():
    found = arcs(f"{WORKS} (sp:cc (sadv (grup.adv r=sólo/rg)) (prep s=en/sps00) {noun('Lima')})")
    assert found["Lima"] == ("Trabaja", "obl") and found["sólo"] == ("Lima", "advmod")


def test_an_adjunct_hangs_from_the_nearer_verb_of_a_chain():
    chain = "(grup.verb v=empezó/vmis3s0/empezar s=a/sps00 (infinitiu v=coser/vmn0000))"
    found = arcs(f"{phrase('En', 'mayo')} {chain} {phrase('con', 'hilo')}")
    assert found["coser"] == ("empezó", "xcomp")
    assert (found["mayo"], found["hilo"]) == (("empezó", "obl"), ("coser", "obl"))


@pytest.mark.parametrize(
    ("verb", "arc"), [("va/vmip3s0/ir", (None, "root")), ("ha/vaip3s0/haber", ("llover", "aux"))]
)
def test_ir_is_no_auxiliary(verb, arc):
    found = arcs(f"(grup.verb v={verb} s=a/sps00 (infinitiu v=llover/vmn0000))")
    assert found[verb[:2]] == arc


def test_an_idiom_is_an_ordinary_phrase():
    found = arcs(f"{WORKS} (sadv:cc (grup.adv r=de_pie/rg))")
    assert found["pie"] == ("Trabaja", "obl") and found["de"] == ("pie", "case")


def test_a_compound_preposition_is_fixed():
    found = arcs(f"{WORKS} {phrase('de_acuerdo_con', 'planos')}")
    assert found["acuerdo"] == found["con"] == ("de", "fixed")
    assert found["de"] == ("planos", "case")


def test_as_a_predicate_its_noun_takes_the_phrase():
    found = arcs(f"{IS} {phrase('de_acuerdo_con', 'Eva', 'atr')}")
    assert found["acuerdo"] == (None, "root") and found["Está"] == ("acuerdo", "cop")
    assert found["Eva"] == ("acuerdo", "nmod") and found["con"] == ("Eva", "case")


def test_a_loose_compound_keeps_its_inner_syntax_and_passes_on_the_article():
    found = arcs(f"{WORKS} {phrase('en_manos_del', 'azar')}")
    assert found["manos"] == ("Trabaja", "obl") and found["azar"] == ("manos", "nmod")
    assert (found["de"], found["el"]) == (("azar", "case"), ("azar", "det"))


def test_each_part_of_a_date_hangs_from_the_one_before():
    found = arcs("(sn (grup.nom w=3_de_mayo_de_2001/w))")
    assert (found["mayo"], found["2001"]) == (("3", "nmod"), ("mayo", "nmod"))


def test_an_article_that_heads_a_phrase_is_a_pronoun():
    inner = f"(grup.nom (sp (prep s=de/sps00) {noun('Eva')}))"
    article, _, name = converted(f"(sn (spec d=la/da0fs0/el) {inner})").words
    assert (article.upos, article.feats["PronType"]) == ("PRON", "Dem") and name.head is article


def test_enclitics_are_words_of_one_token():
    block = conllu_block(converted("(grup.verb v=Dámelo/vmm02s0/dar) f=./fp"), "s1").splitlines()
    assert block[1] == "# text = Dámelo."
    rows = [line.split("\t") for line in block[2:-1]]
    assert [row[1] for row in rows] == ["Dámelo", "Da", "me", "lo", "."]
    assert [row[7] for row in rows] == ["_", "root", "iobj", "obj", "punct"]


def test_a_sentence_with_no_words_is_refused():
    with pytest.raises(ValueError, match="no words"):
        converted("(sn )")

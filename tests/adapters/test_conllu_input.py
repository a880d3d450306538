"""Another parser's trees, given as CoNLL-U."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import despre_kg
from despre_kg.formats.output import WRITERS
from despre_kg.parsing.trees import find_cycle

AS_CONLLU = ("analyze", "--input-format", "conllu", "--format", "conllu")


def conllu(table):
    """Write rows whose columns are set apart by spaces; missing columns are `_`."""
    rows = [line.strip() for line in table.strip().splitlines()]
    return "".join(
        (row if row[:1] in "#" else "\t".join((row.split() + ["_"] * 10)[:10])) + "\n"
        for row in [*rows, ""]
    )


def rows_of(text):
    return [line.split("\t") for line in text.split("\n") if line[:1].isdigit()]


def without_misc(text):
    return [line.split("\t")[:9] for line in text.split("\n")]


# "de barro" is wrongly on the verb.
WRONG = conllu("""
    # sent_id = 7
    # text = Compré una olla de barro.
    1 Compré comprar VERB  vmis1s0 _ 0 root  0:root
    2 una    uno     DET   di0fs0  _ 3 det   3:det
    3 olla   olla    NOUN  ncfs000 _ 1 obj   1:obj    Sense=pot.n.01
    4 de     de      ADP   sps00   _ 5 case  5:case   Gloss=of
    5 barro  barro   NOUN  ncms000 _ 1 obl   1:obl:de SpaceAfter=No
    6 .      .       PUNCT fp      _ 1 punct 1:punct
""")
RICH = conllu("""
    # newdoc id = cartas

    # sent_id = a-1
    # text = Ana salió del cine y Eva también.
    # a free comment
    1   Ana     Ana     PROPN _ _                       2 nsubj  2:nsubj
    2   salió   salir   VERB  x Tense=Past|VerbForm=Fin 0 root   0:root
    3-4 del     _       _     _ _                       _ _      _         Note=kept
    3   de      de      ADP   _ _                       5 case   5:case
    4   el      el      DET   _ Definite=Def            5 det    5:det
    5   cine    cine    NOUN  _ _                       2 obl:lmod 2:obl:de
    6   y       y       CCONJ _ _                       7 cc     7.1:cc
    7   Eva     Eva     PROPN _ _                       2 conj   7.1:nsubj
    7.1 salió   salir   VERB  _ _                       _ _      2:conj    CopyOf=2
    8   también también ADV   _ _                       7 orphan 7.1:advmod SpaceAfter=No
    9   .       .       PUNCT _ _                       2 punct  2:punct
""")


@pytest.fixture(scope="module")
def keeping():
    return despre_kg.load(keep_tree=True)


def test_a_clearly_wrong_attachment_is_mended_in_both_graphs(analyzer):
    before, after = rows_of(WRONG), rows_of(analyzer.from_conllu(WRONG).to_conllu())
    assert after[4][6:] == ["3", "nmod", "3:nmod:de", "SpaceAfter=No"]
    assert after[3][9].startswith("Gloss=of|") and "Relation=material" in after[3][9]
    assert [after[at] for at in (0, 1, 2, 5)] == [before[at] for at in (0, 1, 2, 5)]


def test_a_mended_phrase_says_where_it_was(analyzer):
    (found,) = analyzer.from_conllu(WRONG).prepositions
    assert (found.parser_head.text, found.head.text) == ("Compré", "olla")
    assert "given tree +" in found.explain()


def test_keep_tree_changes_only_misc(cli):
    out = cli(*AS_CONLLU, "--keep-tree", stdin=WRONG.encode()).out
    assert without_misc(out) == without_misc(WRONG)
    assert "Sense=de." in rows_of(out)[3][9]


def test_either_of_two_plausible_heads_stands(analyzer):
    # The stops make the sentence long enough to have the whole margin.
    for head, label in (("1", "obl"), ("3", "nmod")):
        source = conllu(f"""
            1 Compré comprar VERB _ _ 0 root
            2 una    uno     DET  _ _ 3 det
            3 casa   casa    NOUN _ _ 1 obj
            4 en     en      ADP  _ _ 6 case
            5 el     el      DET  _ _ 6 det
            6 pueblo pueblo  NOUN _ _ {head} {label}
        """ + "".join(f"{id_} . . PUNCT _ _ 1 punct\n" for id_ in range(7, 31)))  # fmt: skip
        assert without_misc(analyzer.from_conllu(source).to_conllu()) == without_misc(source)


def test_everything_but_the_prepositions_misc_is_kept(cli):
    source = RICH + "# the end\n\n"
    out = cli(*AS_CONLLU, stdin=source.encode()).out
    (changed,) = set(out.split("\n")) - set(source.split("\n"))
    assert changed.startswith("3\tde\t") and "Relation=origin" in changed
    assert without_misc(out) == without_misc(source)


def test_our_own_output_comes_back_unchanged(analyzer):
    from_text = analyzer("Salió del cine a pesar de la lluvia. Compré una olla de barro.")
    for document in (from_text, analyzer.from_conllu(WRONG + RICH)):
        assert analyzer.from_conllu(document.to_conllu()).to_conllu() == document.to_conllu()


def test_a_space_at_the_end_of_a_line_does_not_get_into_misc(analyzer):
    out = analyzer.from_conllu(WRONG.replace("Gloss=of", "_ ")).to_conllu()
    assert rows_of(out)[3][9].startswith("Function=")


def test_an_earlier_runs_senses_are_replaced(analyzer):
    stale = WRONG.replace("Gloss=of", "Function=agent|Sense=de.99|Unit=x|Gloss=of")
    misc = rows_of(analyzer.from_conllu(stale).to_conllu())[3][9]
    assert misc.startswith("Function=noun_modifier|") and misc.endswith("|Gloss=of")
    assert "de.99" not in misc and "Unit" not in misc


def test_whole_contractions_and_enclitics_stay_whole(analyzer):
    source = conllu("""
        1 Quiere   querer  VERB _ _ 0 ROOT
        2 sacarlo  sacarlo VERB _ _ 1 xcomp
        3 del      del     ADP  _ _ 4 case
        4 cajón    cajón   NOUN _ _ 2 obl
        5 conmigo  yo      PRON _ _ 2 obl
    """)
    document = analyzer.from_conllu(source)
    assert [(p.lemma, p.head.lemma, p.object.text) for p in document.prepositions] == [
        ("de", "sacar", "cajón"),
        ("con", "sacar", "mí"),
    ]
    out = document.to_conllu()
    assert without_misc(out) == without_misc(source)
    assert ["Sense=" in row[9] for row in rows_of(out)] == [False, False, True, False, True]


def test_missing_lemmas_tags_and_features_are_guessed_but_not_written(analyzer):
    source = conllu("""
        1 Unas  _ _ _ _ 2 det
        2 ollas _ _ _ _ 0 root
        3 de    _ _ _ _ 4 case
        4 barro _ _ _ _ 2 nmod
    """)
    document = analyzer.from_conllu(source)
    assert document.rewritten == "Unas ollas hechas de barro\n"
    assert document.prepositions[0].head.lemma == "olla"
    assert without_misc(document.to_conllu()) == without_misc(source)


@pytest.mark.parametrize("labels", ["dobj prep pobj", "comp:obj udep comp:obj", "cd cc sn"])
def test_where_prepositions_head_their_phrases_the_preposition_moves(analyzer, labels):
    of_object, of_preposition, of_noun = labels.split()
    source = conllu(f"""
        1 Compré comprar v _ _ 0 sentence
        2 una    uno     d _ _ 3 spec
        3 olla   olla    n _ _ 1 {of_object}
        4 de     de      s _ _ 1 {of_preposition}
        5 barro  barro   n _ _ 4 {of_noun}
    """)
    document = analyzer.from_conllu(source)
    (found,) = document.prepositions
    assert (found.head.text, found.relation, found.object.text) == ("olla", "material", "barro")
    moved = source.replace(f"1\t{of_preposition}\t", f"3\t{of_preposition}\t")
    assert without_misc(document.to_conllu()) == without_misc(moved)


def test_several_roots_stay_roots(analyzer):
    source = WRONG.rstrip() + "\n" + conllu("7 Llueve llover VERB _ _ 0 root")
    heads = [row[6] for row in rows_of(analyzer.from_conllu(source).to_conllu())]
    assert heads == ["0", "3", "1", "5", "3", "1", "0"]


def test_a_very_long_sentence_gets_senses_and_keeps_its_tree(analyzer, caplog):
    source = conllu(
        "".join(
            f"{at} ollas olla NOUN _ _ {'1 conj' if at > 1 else '0 root'}\n"
            f"{at + 1} de de ADP _ _ {at + 2} case\n"
            f"{at + 2} hierro hierro NOUN _ _ {at} nmod\n"
            for at in range(1, 900, 3)
        )
    )
    document = analyzer.from_conllu(source)
    assert [found.relation for found in document.prepositions] == ["material"] * 300
    assert without_misc(document.to_conllu()) == without_misc(source)
    assert "not mended" in caplog.text


@pytest.mark.parametrize("format_", WRITERS)
def test_every_output_format_works(cli, format_):
    result = cli("analyze", "--input-format", "conllu", "--format", format_, stdin=WRONG.encode())
    assert (result.status, result.err) == (0, "")
    assert "hecha de" in result.out


def test_a_long_file_keeps_its_ids_and_its_line_numbers(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("despre_kg.corpus.chunks.CHUNK_CHARACTERS", 10_000)
    path = tmp_path / "trees.conllu"
    path.write_text(WRONG * 120, encoding="utf-16", newline="\r\n")
    assert cli(*AS_CONLLU, "-i", path).out.count("# sent_id = 7\n") == 120
    lines = cli(*AS_CONLLU, "-i", path, "--format", "json").out.splitlines()
    assert {json.loads(line)["start"] for line in lines} == {0}
    path.write_text(WRONG * 120 + "1\tsola\n", encoding="utf-8")
    assert f"{path}:1081: CoNLL-U has 10 columns" in cli(*AS_CONLLU, "-i", path).err


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("1 a a X _ _ 2 dep\n2 b b X _ _ 1 dep", ":1: the heads of this sentence do not make"),
        ("1 a a X _ _ 9 dep", ":1: the heads of this sentence do not make"),
        ("1 a a X", ":1: HEAD is '_'; the file must be parsed"),
        ("1 a a X _ _ 0 root\n3 b b X _ _ 1 dep", ":2: expected word 2"),
        ("1-2 al\n1 a a X _ _ 0 root", ":2: the sentence ends inside a multiword token"),
        ("1-1 al\n1 a a X _ _ 0 root", ":1: '1-1' is not a range"),
    ],
)
def test_broken_conllu_is_refused_with_its_line(analyzer, rows, message):
    with pytest.raises(despre_kg.InputError, match=message):
        analyzer.from_conllu(conllu(rows))


def test_parsed_input_takes_no_parser(cli):
    result = cli(*AS_CONLLU, "--parser", "stanza")
    assert result.status == 2 and "leave out --parser" in result.err


@st.composite
def any_forest(draw):
    def one_of(choices):
        return draw(st.sampled_from(choices.split()))

    order = draw(st.permutations(range(1, draw(st.integers(2, 12)))))
    heads = {id_: draw(st.sampled_from([*order[:at], 0])) for at, id_ in enumerate(order)}
    forms = "de de con al del a en como vía conmigo dámelo olla barro come pesar el 3 , _ Ana"
    labels = "case case nmod obl obl obj conj fixed flat cop aux root dep pobj prep _"
    return conllu(
        "".join(
            f"{id_} {one_of(forms)} _ {one_of('_ _ _ ADP NOUN VERB PROPN')} _ _ "
            f"{heads[id_]} {one_of(labels)}\n"
            for id_ in sorted(heads)
        )
    )


@settings(max_examples=100, derandomize=True, deadline=None, database=None)
@given(source=any_forest())
def test_any_forest_stays_one_and_only_heads_and_labels_change(analyzer, keeping, source):
    assert without_misc(keeping.from_conllu(source).to_conllu()) == without_misc(source)
    out = analyzer.from_conllu(source).to_conllu()
    assert analyzer.from_conllu(out).to_conllu() == out
    after = rows_of(out)
    assert find_cycle([0, *(int(row[6]) for row in after)]) is None
    for old, new in zip(rows_of(source), after, strict=True):
        assert old[:6] == new[:6]
        assert old[6:9] == new[6:9] or "0" != old[6] != new[6] != "0"


def test_a_sentence_exports_to_nltk(analyzer):
    graph = analyzer.from_conllu(WRONG).sentences[0].to_nltk()
    assert str(graph.tree()) == "(Compré (olla una (barro de)) .)"
    assert (("olla", "NOUN"), "nmod", ("barro", "NOUN")) in graph.triples()
    assert graph.nodes[4]["relation"] == "material"
    assert rows_of(graph.to_conll(10))[4][6:8] == ["3", "nmod"]

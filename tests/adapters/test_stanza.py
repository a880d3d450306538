"""`--parser stanza`, on Stanza's real documents. Its models need a download, so they are faked."""

import sys
from importlib import import_module
from importlib.util import find_spec, module_from_spec
from types import SimpleNamespace
from unittest.mock import MagicMock

import pytest

import despre_kg

# As Stanza's processors would leave them; "de barro" is wrongly on the verb.
SENTENCES = {
    "Salió del cine.": """
        1 Salió salir VERB 0 root
        2-3 del
        2 de de ADP 4 case
        3 el el DET 4 det
        4 cine cine NOUN 1 obl
        5 . . PUNCT 1 punct""",
    "Compré una olla de barro.": """
        1 Compré comprar VERB 0 root
        2 una uno DET 3 det
        3 olla olla NOUN 1 obj
        4 de de ADP 5 case
        5 barro barro NOUN 1 obl
        6 . . PUNCT 1 punct""",
}


def entries(sentence, offset):
    """Return a sentence as the dictionaries that Stanza builds a document from."""
    found, end, last_of_token = [], 0, 0
    for row in SENTENCES[sentence].strip().splitlines():
        ids, text, *rest = row.split()
        entry = {"id": tuple(map(int, ids.split("-"))), "text": text}
        if rest:
            entry |= {"lemma": rest[0], "upos": rest[1], "head": int(rest[2]), "deprel": rest[3]}
        if entry["id"][0] > last_of_token:
            start, last_of_token = sentence.index(text, end), entry["id"][-1]
            end = start + len(text)
            entry |= {"start_char": offset + start, "end_char": offset + end}
        found.append(entry)
    return found


@pytest.fixture
def stanza(monkeypatch, require):
    """The package with its real Document class, but without its pipelines, which need PyTorch."""
    spec = require(find_spec("stanza"), "Stanza")
    loaded, package = set(sys.modules), module_from_spec(spec)
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(sys.modules, "stanza", package)
        for name in ("torch", "torch.nn"):
            patch.setitem(sys.modules, name, MagicMock())
        document = import_module("stanza.models.common.doc").Document
    for name in set(sys.modules) - loaded:
        if name.startswith("stanza."):
            monkeypatch.setitem(sys.modules, name, sys.modules.pop(name))

    def parse(text):
        return document([entries(s, text.index(s)) for s in SENTENCES if s in text], text=text)

    bulk = SimpleNamespace(bulk_process=lambda texts: list(map(parse, texts)))
    package.Pipeline = MagicMock(return_value=bulk)
    monkeypatch.setitem(sys.modules, "stanza", package)
    return package


def test_stanzas_trees_get_senses_and_are_mended(stanza):
    text = "Salió  del cine. Compré una olla\nde barro."
    document = despre_kg.load(parser="stanza")(text)
    assert [
        (p.text, p.relation, p.head.text, p.parser_head.text) for p in document.prepositions
    ] == [
        ("del", "origin", "Salió", "Salió"),
        ("de", "material", "olla", "Compré"),
    ]
    assert document.rewritten.endswith("Compré una olla\nhecha de barro.")
    assert "2-3\tdel\t" in document.to_conllu()


def test_a_line_is_one_tree_even_if_stanza_cuts_it(stanza):
    analyzer = despre_kg.load(parser="stanza", keep_tree=True)
    (sentence,) = analyzer(" ".join(SENTENCES), lines=True).sentences
    assert [word.head for word in sentence.words] == [0, 4, 4, 1, 1, 1, 8, 6, 10, 6, 6]


def test_missing_models_are_explained_and_never_downloaded(cli, stanza):
    stanza.Pipeline.side_effect = FileNotFoundError("resources.json")
    result = cli("analyze", "Llueve.", "--parser", "stanza")
    assert result.status == 2 and "stanza.download('es')" in result.err
    assert stanza.Pipeline.call_args.kwargs["download_method"] is None


def test_a_missing_stanza_is_explained(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "stanza", None)
    assert "pip install stanza" in cli("analyze", "Llueve.", "--parser", "stanza").err

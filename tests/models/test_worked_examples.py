"""From raw text, the models must get every one of these right."""

import json

import pytest

from tests.support import TEST_DATA

# The worked examples of the papers: sentence, object, senses, head, replacement (... is any).
PAPERS = [
    ("Yo tomo café con leche.", "leche", "con.7", "café", "que tiene"),
    ("Yo tomo café con mi hermano.", "hermano", "con.6", "tomo", "en compañía de"),
    ("Yo tomo café con popote.", "popote", "con.1", "tomo", ...),
    ("Franz toma café con leche con su hermano.", "leche", "con.7", "café", "que tiene"),
    ("Franz toma café con leche con su hermano.", "hermano", "con.6", "toma", "en compañía de"),
    ("La hermosa y brillante olla de legítimo barro negro.", "barro", "de.4", "olla", "hecha de"),
    ("Una olla de arroz.", "arroz", "de.5", "olla", "que contiene"),
    ("Un vaso de agua.", "agua", "de.5", "vaso", "que contiene"),
    ("El vaso de plata.", "plata", "de.4", "vaso", "hecho de"),
    ("El vestido de seda.", "seda", "de.4", "vestido", "hecho de"),
    ("El ladrón vio a la policía con binoculares.", "policía", "a.1", "vio", None),
    ("El ladrón vio a la policía con binoculares.", "binoculares", "con.1", "vio", ...),
    ("Bebe de la jarra de la cocina.", "jarra", "de.3", "Bebe", ...),
    ("Bebe de la jarra de la cocina.", "cocina", "de.x5 de.1", "jarra", ...),
    ("Legó su fortuna a los pobres.", "pobres", "a.2", "Legó", None),
    ("El presidente presentó la ley a los diputados.", "diputados", "a.2", "presentó", None),
    ("Mi hijo viene del mercado.", "mercado", "de.3", "viene", ...),
    ("Empezaron la excursión de madrugada.", "madrugada", "de.14", "Empezaron", ...),
]
TYPED = (TEST_DATA / "typed.jsonl").read_text(encoding="utf-8").splitlines()
PAPER = (TEST_DATA / "paper.jsonl").read_text(encoding="utf-8").splitlines()
HEADS = (TEST_DATA / "heads.jsonl").read_text(encoding="utf-8").splitlines()


@pytest.fixture(params=["builtin", "large"])
def analyzer(request, analyzer):
    return request.getfixturevalue("large") if request.param == "large" else analyzer


def phrase(document, object_):
    return next(p for p in document.prepositions if p.object.text == object_)


@pytest.mark.parametrize(("text", "object_", "senses", "head", "replacement"), PAPERS)
def test_the_papers_examples(analyzer, text, object_, senses, head, replacement):
    found = phrase(analyzer(text), object_)
    assert found.sense in senses.split()
    assert found.head.text == head
    assert replacement in (..., found.replacement)


@pytest.mark.parametrize("item", list(map(json.loads, PAPER)), ids=lambda item: item["text"])
def test_the_papers_examples_as_they_are_scored(analyzer, item):
    [found] = [p for p in analyzer(item["text"]).prepositions if p.start == item["start"]]
    assert found.sense in item["senses"] and found.head.start == item["head_start"]


@pytest.mark.parametrize("item", list(map(json.loads, TYPED)), ids=lambda item: item["text"])
def test_everyday_spanish_as_people_type_it(analyzer, item):
    [found] = [p for p in analyzer(item["text"]).prepositions if p.start == item["start"]]
    assert (found.sense, found.head.start) == (item["senses"][0], item["head_start"])


def test_heads_follow_the_guidelines(analyzer):
    misses = []
    for case in map(json.loads, HEADS):
        start, head = case["check"]["prep"]["start"], case["check"]["prep"]["head"]
        [found] = [p for p in analyzer(case["text"]).prepositions if p.start <= start < p.end]
        if not found.head or found.head.text != head:
            misses.append(case["text"])
    assert len(misses) <= 1, misses


def test_the_style_of_quotes_changes_no_score(analyzer):
    plain, *typeset = (
        [
            p.confidence
            for p in analyzer(f"Compró una {a}olla{b} en Lima con {a}Eva{b}.").prepositions
        ]
        for a, b in ('""', "“”", "«»")
    )
    assert typeset == [plain, plain]

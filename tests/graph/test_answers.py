"""What is kept of the shipped ontology between runs."""

import pytest

from despre_kg.errors import OntologyError
from despre_kg.graph import answers
from tests.support import PREFIXES


@pytest.fixture
def ship(tmp_path, monkeypatch):
    """Write a file that stands for the shipped ontology, and return the words read from it."""
    path = tmp_path / "ontology.ttl"
    monkeypatch.setattr(answers, "ONTOLOGY", path)
    monkeypatch.setenv("DESPRE_KG_CACHE", str(tmp_path / "cache"))

    def words(turtle):
        path.write_text(f"{PREFIXES} dk:formWord a owl:AnnotationProperty . {turtle}", "utf-8")
        return [row[-1] for row in answers.shipped_answers()[1]("load-words")]

    return words


POT = 'dk:Pot a owl:Class ; rdfs:label "olla"@es .'


def test_an_unchanged_ontology_is_not_queried_again(ship, monkeypatch):
    assert ship(POT) == ["olla"]
    monkeypatch.setattr(answers, "layered_store", None)
    assert ship(POT) == ["olla"]


def test_an_edit_in_place_counts_at_once(ship):
    assert ship(POT) == ["olla"]
    assert ship(POT.replace("olla", "cazo")) == ["cazo"]


def test_a_broken_edit_is_refused_with_its_place(ship):
    ship(POT)
    with pytest.raises(OntologyError, match=r"ontology\.ttl:\d+: broken Turtle"):
        ship(POT + " dk:Pan a")

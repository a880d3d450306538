"""The routes of the first release keep their places and their keys."""

import json


def test_the_routes_of_the_first_release_answer(site):
    assert site("/")[:2] == (200, "text/html")
    assert json.loads(site("/sparql?query=ASK%7B%7D").text)["boolean"] is True
    assert site("/sparql", "ASK {}", Content_Type="application/sparql-query").status == 200
    assert json.loads(site("/status").text).keys() >= {"version", "files", "error", "limits"}
    body = json.dumps({"text": "Una olla de barro.", "lines": False})
    analysis = json.loads(site("/analyze", body, Content_Type="application/json").text)
    assert analysis.keys() >= {"rewritten", "sentences"}

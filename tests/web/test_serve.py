import argparse
import gc
import json
import os
import re
import shlex
import shutil
import signal
import socket
import subprocess
import sys
import weakref

import pytest

from despre_kg.cli.serve import configure
from tests.support import DOCS

MANUAL = (DOCS / "reference/http.md").read_text(encoding="utf-8")
POT = "Una olla de barro."


def test_the_analysis_route_gives_what_the_command_gives(site, cli):
    text = "Tomo café con leche\nUna olla de barro"
    answer = json.loads(site("/analyze", json.dumps({"text": text, "lines": True})).text)
    written = cli("analyze", "--lines", "--format", "json", text).out
    assert answer["sentences"] == list(map(json.loads, written.splitlines()))
    assert answer["rewritten"] == "Tomo café que tiene leche\nUna olla hecha de barro"


@pytest.mark.parametrize("text", ["", "\ud83d con \x00"])
def test_odd_text_comes_back_as_it_went(site, text):
    assert json.loads(site("/analyze", json.dumps({"text": text})).text)["rewritten"] == text


@pytest.mark.parametrize(
    "body", ["olla", "[]", "{}", '{"text": 1}', '{"text": "a", "line": true}', "[" * 5000]
)
def test_a_bad_body_is_answered_with_an_example(site, body):
    answer = site("/analyze", body)
    assert answer.status == 400 and 'send JSON such as {"text"' in answer.text


def test_a_long_text_is_sent_to_the_command(site):
    answer = site("/analyze", json.dumps({"text": "a" * 20_001}))
    assert answer.status == 413 and "despre-kg analyze" in answer.text


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "localhost:9999"}, 200),
        ({"Host": "localhost:9999", "Origin": "http://localhost:9999"}, 200),
        ({"Host": "other.test"}, 403),
        ({"Host": "localhost.other.test"}, 403),
        ({"Origin": "http://other.test"}, 403),
        ({"Sec-Fetch-Site": "cross-site"}, 403),
    ],
)
def test_only_requests_meant_for_this_machine_are_answered(site, headers, status):
    assert site("/status", **headers).status == status


def test_only_the_named_site_is_let_in_and_only_to_ask(serve):
    guest = {"Origin": "https://yasgui.test", "Sec-Fetch-Site": "cross-site"}
    with serve(allowed_origin=guest["Origin"]) as site:
        with site.send("/sparql", **guest).getresponse() as answer:
            assert answer.status == 200
            assert answer.headers["Access-Control-Allow-Origin"] == guest["Origin"]
        assert site("/status", **guest).status == 403
        assert site("/sparql", Origin="https://yasgui.test.other.test").status == 403
        assert site("/sparql", Host="other.test", **guest).status == 403


def test_an_origin_is_one_site_as_a_browser_spells_it():
    parser = argparse.ArgumentParser(exit_on_error=False)
    configure(parser)
    assert parser.parse_args([]).allow_origin is None
    given = parser.parse_args(["--allow-origin=HTTPS://Yasgui.test:443/editor#query"])
    assert given.allow_origin == "https://yasgui.test"
    for text in ("*", "null", "yasgui.test", "file:///a.html", "https://*.test", "http://a:b"):
        with pytest.raises(argparse.ArgumentError, match="not one site"):
            parser.parse_args(["--allow-origin", text])


def test_no_file_outside_the_page_is_served(site):
    assert site("/page/../app.py").status == site("/page/%2e%2e/app.py").status == 404


def settle(workbench):
    workbench.poll()
    workbench.poll()
    return workbench.state


def test_a_save_by_rename_is_loaded_and_a_broken_one_keeps_the_last_good(
    workbench, extension, rule, tmp_path
):
    path, first = tmp_path / "mine.ttl", workbench.state
    path.unlink()
    workbench.poll()
    assert workbench.state is first  # a save is under way
    extension(rule, "mine.tmp").replace(path)
    good = settle(workbench)
    assert good.analyzer(POT).prepositions[0].sense == "de.5" and good.version != first.version
    assert settle(workbench) is good

    extension("my:broken dk:sense")
    broken = settle(workbench)
    assert "mine.ttl:6" in broken.error
    assert (broken.analyzer, broken.version) == (good.analyzer, good.version)
    assert settle(workbench) is broken

    extension("")
    mended = settle(workbench)
    assert mended.error is None and mended.analyzer(POT).prepositions[0].sense == "de.4"


def test_imported_files_are_watched_even_if_broken_from_the_start(
    workbench, extension, rule, tmp_path
):
    (tmp_path / "catalog-v001.xml").write_text(
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
        '<uri name="http://example.org/more" uri="more.ttl"/></catalog>'
    )
    extension("my:broken dk:sense", "more.ttl")
    extension("<http://example.org/mine> a owl:Ontology ; owl:imports <http://example.org/more> .")
    assert "more.ttl" in settle(workbench).error
    extension("", "more.ttl")
    assert settle(workbench).error is None
    extension(rule, "more.ttl")
    assert settle(workbench).analyzer(POT).prepositions[0].sense == "de.5"


def test_a_reload_keeps_the_parser_that_the_server_started_with(workbench, extension, rule):
    parser = workbench.state.analyzer._parser
    extension(rule)
    analyzer = settle(workbench).analyzer
    assert analyzer._parser is parser and analyzer(POT).prepositions[0].sense == "de.5"


def test_a_reload_frees_the_ontology_that_it_replaces(workbench, extension, rule):
    old = weakref.ref(workbench.state.knowledge.taxonomy)
    extension(rule)
    gc.disable()  # the command collects only seldom
    try:
        settle(workbench)
        assert old() is None
    finally:
        gc.enable()


def test_options_for_reading_a_corpus_need_one(cli):
    result = cli("serve", "--port=0", "--text-field=review")
    assert result.status == 2 and "need --data" in result.err


def test_a_port_in_use_is_named(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = cli("serve", "--port", port)
    assert result.status == 2
    assert result.err == f"despre-kg: error: port {port} is in use; choose another with --port\n"


def test_the_missing_extra_is_named(cli, monkeypatch):
    monkeypatch.delitem(sys.modules, "despre_kg.web.server")
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    result = cli("serve")
    assert result.status == 2 and "needs uvicorn" in result.err and ".[serve]" in result.err


@pytest.mark.skipif(os.name != "posix", reason="sends SIGINT")
def test_the_command_serves_the_manuals_examples_and_stops_quietly(capsys, require):
    require(shutil.which("curl"), "curl")
    command = [sys.executable, "-m", "despre_kg", "serve", "--port", "0"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, **pipes) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]
            manual = MANUAL.replace("http://127.0.0.1:8000", address).replace("\\\n", "")
            examples = re.findall(r"^\$ (curl .*)\n([^$`]*)", manual, re.MULTILINE)
            assert len(examples) == 2
            for call, shown in examples:
                output = subprocess.check_output([*shlex.split(call), "--noproxy", "*"], text=True)
                assert output.startswith(shown.partition("…")[0])
            exec(re.search(r"```python\n(from SPARQL.*?)```", manual, re.DOTALL)[1], {})
            assert capsys.readouterr().out == "con\n"
        finally:
            server.send_signal(signal.SIGINT)
        assert "Traceback" not in server.communicate()[1] and server.returncode == 130


def test_the_manual_states_every_limit(site):
    limits = json.loads(site("/status").text)["limits"]
    for name, value in limits.items():
        assert f"| `{name}` | {value:,} |" in MANUAL

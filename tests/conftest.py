import io
import os
import sys
from typing import NamedTuple

import pytest

import despre_kg
from despre_kg.cli import main
from despre_kg.parsing.builtin import BuiltinParser
from tests.support import PREFIXES
from tests.trees import with_listed_trees


class Result(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    """Keeps the tests out of the user's cache, unless one is named."""
    with pytest.MonkeyPatch.context() as patch:
        if "DESPRE_KG_CACHE" not in os.environ:
            patch.setenv("DESPRE_KG_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def require():
    """Returns what was found. If nothing was, the test is skipped, or fails where CI is set."""

    def check(found, name):
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        return found or stop(f"needs {name}, which .ci/run installs")

    return check


@pytest.fixture(scope="session")
def analyzer():
    return despre_kg.load()


@pytest.fixture(scope="session")
def large(require):
    """The analyzer with the large parser. Only CI downloads the encoder for the tests' sake."""
    from huggingface_hub import try_to_load_from_cache

    from despre_kg.parsing.large.base import NAME, WEIGHTS

    require(os.environ.get("CI") or try_to_load_from_cache(NAME, WEIGHTS), NAME)
    return despre_kg.load(parser="large")


@pytest.fixture
def fixed_trees(monkeypatch):
    """The built-in parser gives the sentences of data/trees.txt their written trees."""
    monkeypatch.setattr(BuiltinParser, "parse_all", with_listed_trees(BuiltinParser.parse_all))


@pytest.fixture
def extension(tmp_path):
    """Writes Turtle, after five lines of prefixes, and returns the file."""

    def write(turtle, name="mine.ttl"):
        path = tmp_path / name
        path.write_text(PREFIXES + turtle, encoding="utf-8")
        return path

    return write


@pytest.fixture
def cli(capsys, monkeypatch):
    """Runs the command in this process."""

    def run(*args, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        status = main([str(arg) for arg in args])
        return Result(status, *capsys.readouterr())

    return run


@pytest.fixture
def quick_cli(cli, analyzer, monkeypatch):
    """Like `cli`, but `analyze` uses the default analyzer that is already loaded."""
    monkeypatch.setattr("despre_kg.cli.analyze.load_analyzer", lambda args: analyzer)
    return cli

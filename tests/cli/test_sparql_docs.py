"""Runs the examples of docs/guides/sparql.md."""

import re
import shlex

from despre_kg.graph.named_queries import named_queries
from tests.support import DOCS

PAGE = (DOCS / "guides/sparql.md").read_text(encoding="utf-8")
_COMMAND = re.compile(r"""^\$ despre-kg ((?:'[^']*'|[^'\n])*)\n((?:[^$].*\n)*)""", re.MULTILINE)


def test_commands_print_what_the_page_shows(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "reviews.csv").write_text(re.search(r"(?s)```csv\n(.*?)```", PAGE)[1], "utf-8")
    examples = _COMMAND.findall("".join(re.findall(r"```console\n(.*?)```", PAGE, re.DOTALL)))
    assert len(examples) == PAGE.count("$ despre-kg")
    for command, shown in examples:
        status, out, _ = cli(*shlex.split(command))
        pattern = ".*".join(re.escape(" ".join(part.split())) for part in shown.split("…"))
        assert status == 0 and re.fullmatch(pattern, " ".join(out.split())), f"{command}\n{out}"


def test_python_example_runs():
    (example,) = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)
    exec(example, {})


def test_every_named_query_is_on_the_page():
    for name, query in named_queries().items():
        assert query.is_internal or f"`{name}`" in PAGE

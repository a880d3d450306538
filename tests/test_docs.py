"""The README and the API page say what the product does."""

import re
import shlex

import pytest

from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)


def without_scores(line):
    """A confidence changes with every refit."""
    return re.sub(r"\b[01]\.\d\d\b", "?", line)


@pytest.mark.usefixtures("fixed_trees")
@pytest.mark.parametrize("page", ["README.md", "docs/reference/api.md"])
def test_python_examples_print_what_their_comments_say(page, capsys):
    [code] = blocks(page, "python")
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"^print\(.*  # (.*)", code, re.M)


def test_the_readmes_first_command_prints_its_table(cli):
    command, *expected = blocks("README.md", "console")[0].splitlines()
    out = cli(*shlex.split(command.partition("bin/despre-kg ")[2])).out
    assert [*map(without_scores, out.strip().splitlines())] == [*map(without_scores, expected)]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    prose = re.sub(r"`[^`\n]+`", "", page.read_text("utf-8"))
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)", prose):
        file = page.parent / target if target else page
        assert file.exists(), target
        assert not anchor or anchor in anchors(file), f"{target}#{anchor}"


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}

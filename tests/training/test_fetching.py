"""Sources are fetched at their pins, here from a repository in a folder."""

import lzma
import os
import subprocess
from dataclasses import replace

import pytest

from training.labels.keys import key_of
from training.sources.__main__ import fetch_all, prepare
from training.sources.held_out import HeldOut
from training.sources.pins import PublicSource

VERSIONS = {
    "2020": "Fue a Lima en tren con su madre.\n",
    "2021": "Fue a Lima en barco con su madre.\n",
    "2022": "Fue a Lima en avión con su madre.\n",
}


def git(folder, *arguments, year="2020"):
    date = f"{year}-06-01T00:00:00Z"
    env = os.environ | {"GIT_AUTHOR_DATE": date, "GIT_COMMITTER_DATE": date}
    settings = ["-c", "user.name=a", "-c", "user.email=a@example.org", "-c", "commit.gpgsign=false"]
    return subprocess.check_output(["git", "-C", folder, *settings, *arguments], env=env).decode()


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    home = tmp_path_factory.mktemp("owner") / "trips"
    (home / "docs").mkdir(parents=True)
    git(home, "init", "-q")
    for year, text in VERSIONS.items():
        (home / "docs" / "a.md").write_bytes(text.encode())
        git(home, "add", ".")
        git(home, "commit", "-qm", year, year=year)
        git(home, "tag", "-am", year, f"r{year}")
    output = "text/genres/technical.txt.xz"
    return PublicSource("trips", "Trips", home.as_uri(), "CC0", ["**/*.md"], "marked_up", output)


def fetched(source, folder, **pin):
    fetch_all([replace(source, **pin)], folder)
    return (folder / "trips/docs/a.md").read_text("utf-8")


def id_of(source, name):
    return git(source.home.removeprefix("file://"), "rev-parse", name).strip()


def test_a_tag_a_commit_and_a_day_each_give_their_version(source, tmp_path):
    assert fetched(source, tmp_path / "a", revision="r2020") == VERSIONS["2020"]
    assert fetched(source, tmp_path / "b", revision=id_of(source, "HEAD~")) == VERSIONS["2021"]
    assert fetched(source, tmp_path / "c", until="2022-01-01") == VERSIONS["2021"]


def test_a_blob_gives_that_very_file_or_else_the_day_decides(source, tmp_path):
    blob = id_of(source, "r2020:docs/a.md")
    assert fetched(source, tmp_path / "a", until="2030-01-01", blob=blob) == VERSIONS["2020"]
    assert fetched(source, tmp_path / "b", until="2030-01-01", blob="1" * 40) == VERSIONS["2022"]


@pytest.mark.parametrize("pin", [{"revision": "r1999"}, {"until": "1999-01-01"}])
def test_a_pin_that_is_not_there_is_reported_and_leaves_nothing(source, tmp_path, capsys, pin):
    fetch_all([replace(source, **pin)], tmp_path)
    failure = capsys.readouterr().out.partition("could not be fetched")[2]
    assert "1999" in failure
    assert not any(tmp_path.iterdir())


def test_a_folder_that_is_there_is_left_alone(source, tmp_path, capsys):
    fetched(source, tmp_path, revision="r2020")
    assert fetched(source, tmp_path, revision="r2022") == VERSIONS["2020"]
    assert "is there already" in capsys.readouterr().out


def test_a_dev_sentence_that_was_edited_since_is_found_in_the_history(source, tmp_path, capsys):
    source = replace(source, until="2030-01-01")
    fetch_all([source], tmp_path)
    sentences = (VERSIONS["2020"].strip(), "Nunca estuvo en Lima.")
    held = HeldOut({"sentence": key_of(text), "source": "trips"} for text in sentences)
    assert prepare([source], tmp_path, tmp_path / "data", held)
    assert "1 dev sentences were not found" in capsys.readouterr().out
    for name, year in (("held-out.txt.xz", "2020"), (source.output, "2022")):
        assert lzma.decompress((tmp_path / "data" / name).read_bytes()).decode() == VERSIONS[year]

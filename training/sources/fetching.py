"""Gets a source from its git repository, at its pin, and reads the past versions of its files."""

import os
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from training.sources.pins import PublicSource


class FetchError(Exception):
    """Git is missing, or says why it failed."""


def _git(folder: Path, *arguments: str) -> bytes:
    # Converted line ends would change every hash, and a moved repository asks for a password.
    command = ["git", "-C", str(folder), "-c", "core.autocrlf=false", *arguments]
    try:
        done = subprocess.run(
            command, capture_output=True, env=os.environ | {"GIT_TERMINAL_PROMPT": "0"}
        )
    except FileNotFoundError:
        raise FetchError("git is not installed") from None
    if done.returncode:
        raise FetchError(done.stderr.decode(errors="replace").strip().partition("\n")[0])
    return done.stdout


def fetch(source: PublicSource, folder: Path) -> str:
    """Make the source's folder and return its commit. A failure leaves no folder."""
    draft = folder / f"{source.name}.part"
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir(parents=True)
    try:
        _git(draft, "init", "--quiet")
        _git(draft, "checkout", "--quiet", commit := _pinned_commit(source, draft))
    except FetchError:
        shutil.rmtree(draft, ignore_errors=True)
        raise
    draft.rename(folder / source.name)
    return commit


def _pinned_commit(source: PublicSource, clone: Path) -> str:
    if source.revision:
        _git(clone, "fetch", "--quiet", "--depth=1", source.home, source.revision)
        return _git(clone, "rev-parse", "FETCH_HEAD^{commit}").decode().strip()
    branches = ("HEAD:refs/remotes/default", "refs/heads/*:refs/remotes/origin/*")
    _git(clone, "fetch", "--quiet", source.home, *branches)
    choices = [("--first-parent", f"--until={source.until}T00:00:00Z", "-1", "remotes/default")]
    if source.blob:  # the oldest commit that touches a blob is the one that brought it
        choices.insert(0, ("--all", "--topo-order", "--reverse", f"--find-object={source.blob}"))
    for choice in choices:
        if commits := _git(clone, "log", "--format=%H", "--no-patch", *choice).split():
            return commits[0].decode()
    raise FetchError(f"it has no commit before {source.until}")


def has_history(source: PublicSource, folder: Path) -> bool:
    """Whether it was fetched with its past. One pinned to a revision is not."""
    return bool(source.until) and (folder / source.name / ".git").exists()


def past_files(source: PublicSource, folder: Path) -> Iterator[Path]:
    """Yield each version that its files have had on any branch, newest first, as a passing file."""
    clone = folder / source.name
    patterns = (f":(glob){pattern}" for pattern in source.files)
    options = ("--all", "--raw", "--no-abbrev", "--no-renames", "--diff-filter=AM", "--format=")
    changes = _git(clone, "log", *options, "--", *patterns).decode().splitlines()
    with TemporaryDirectory() as scratch:
        for blob in dict.fromkeys(change.split()[3] for change in changes if change):
            (path := Path(scratch, blob)).write_bytes(_git(clone, "cat-file", "blob", blob))
            yield path
            path.unlink()

"""Times whole processes. Needs a POSIX system."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from resource import struct_rusage
from typing import Any, NamedTuple


class Usage(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float


def timed(command: Sequence[str | Path], **options: Any) -> Usage:
    """Run a command with its output dropped, and exit if it fails. `options` are `Popen`'s."""
    began = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, **options)
    _, status, usage = os.wait4(process.pid, 0)
    return _usage(process, status, usage, began)


def timed_in_turns(started: Sequence[tuple[subprocess.Popen[bytes], float]]) -> list[Usage]:
    """Let processes run to their ends one at a time, each for its number of seconds a turn.

    A shared machine's speed drifts by a quarter within seconds. In turns, all feel it alike.
    """
    began, done = time.perf_counter(), dict[int, Usage]()
    try:
        for process, _ in started:
            os.kill(process.pid, signal.SIGSTOP)
        while waiting := [pair for pair in started if pair[0].pid not in done]:
            for process, seconds in waiting:
                os.kill(process.pid, signal.SIGCONT)
                time.sleep(seconds)
                os.kill(process.pid, signal.SIGSTOP)
                ended, status, usage = os.wait4(process.pid, os.WNOHANG)
                if ended:
                    done[ended] = _usage(process, status, usage, began)
    finally:
        for process, _ in started:
            process.kill()
    return [done[process.pid] for process, _ in started]


def _usage(
    process: subprocess.Popen[bytes], status: int, usage: struct_rusage, began: float
) -> Usage:
    process.returncode = status
    if status:
        sys.exit(f"failed: {process.args!r}")
    peak = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Usage(time.perf_counter() - began, usage.ru_utime + usage.ru_stime, peak)

"""Reads SubRip and WebVTT subtitles, in which a sentence may run over several cues."""

import html
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import pysubs2

from despre_kg.errors import InputError
from despre_kg.readers.opened import OpenFile, Record, Records

_LONGEST_SILENCE = 5_000  # milliseconds, within a sentence
_INNER_TIME = re.compile(r"<\d[\d:.]+>")
_TURN = re.compile(r"(?:[-–—]|>>)\s*")
_DOTS_BEFORE = re.compile(r"^(?:\.{2,}|…)\s*")
_DOTS_AFTER = re.compile(r"\s*(?:\.{2,}|…)$")
_STOP = re.compile(r"[.!?…♪\])][\"»”’]*$")


class _Cue(NamedTuple):
    number: int
    begins: int
    ends: int
    text: str


def read(file: OpenFile) -> Records:
    """Yield a record for each cue. With `lines`, each cue is one sentence."""
    cues = list(_cues(file))
    has_stops = any(_STOP.search(cue.text) for cue in cues)
    runs_on = False
    for cue, following in pairwise([*cues, None]):
        assert cue
        text, end = _DOTS_BEFORE.sub("", cue.text) if runs_on else cue.text, "\n\n"
        if following and not file.options.lines:
            end = _between(cue, following, has_stops)
        runs_on = end == " "
        times = {"begins": _clock(cue.begins), "ends": _clock(cue.ends)}
        yield Record(_DOTS_AFTER.sub("", text) if runs_on else text, cue.number, times, end)


def _between(cue: _Cue, following: _Cue, has_stops: bool) -> str:
    """Return a space where the sentence goes on, and a line end where its words must tell."""
    if following.begins - cue.ends > _LONGEST_SILENCE or _TURN.match(following.text):
        return "\n\n"
    rest = _DOTS_BEFORE.sub("", following.text)
    is_open = not _STOP.search(_DOTS_AFTER.sub("", cue.text))
    if is_open and (rest != following.text or (has_stops and rest[:1].islower())):
        return " "
    return "\n"


def _cues(file: OpenFile) -> Iterator[_Cue]:
    text = file.text().lstrip()
    is_vtt = text.startswith("WEBVTT") or not re.search(r"\d:\d\d?:\d\d?[,.]\d+ *-->", text)
    with file.read_as("subtitles"):
        source = _timed_blocks(text) if is_vtt else text
        events = pysubs2.SSAFile.from_string(source, "vtt" if is_vtt else "srt")
    if text and not events and not text.startswith("WEBVTT"):
        raise InputError(f"{file.name}: has no timed cues; for prose, give --input-format text")
    shown: list[str] = []
    for number, event in enumerate(events, 1):
        lines = [" ".join(line.split()) for line in html.unescape(event.plaintext).split("\n")]
        lines = list(filter(None, lines))
        if broken := next((line for line in lines if re.search(r"\d:\d.*->.*\d:\d", line)), None):
            raise InputError(f"{file.name}: after cue {number}, {broken!r} is not a valid timing")
        # Rolling captions show each line again, above the next one.
        is_rolling = is_vtt and lines[:1] == shown[-1:] and _INNER_TIME.search(text)
        new, shown = lines[1:] if is_rolling else lines, lines or shown
        if new:
            apart = " " if file.options.lines else "\n\n"
            joined = "".join((apart if _TURN.match(line) else " ") + line for line in new)
            yield _Cue(number, event.start, event.end, joined.strip())


def _timed_blocks(vtt: str) -> str:
    """Leave out comments, styles and the names of cues, which the library would take for speech."""
    blocks = re.split(r"\n\n+|\n[ \t]+\n(?=NOTE|.*\n?.*-->)", _INNER_TIME.sub("", vtt))
    timed = (re.search(r"^.*\d *-+>(?s:.*)", block, re.MULTILINE) for block in blocks)
    return "\n\n".join(found[0] for found in timed if found)


def _clock(milliseconds: int) -> str:
    return "{:02}:{:02}:{:02}.{:03}".format(*pysubs2.time.ms_to_times(milliseconds))

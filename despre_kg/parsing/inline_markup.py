"""A text without its emphasis, links, tags and footnote marks, and the way back from it."""

import html
import re
from bisect import bisect_right
from typing import NamedTuple

from despre_kg.common.spelling import INVISIBLE
from despre_kg.parsing.tokens import Span

_BLOCKS = "p|div|li|ul|ol|h[1-6]|tr|td|th|table|blockquote|hr|body|html"
_INLINE = "a|b|i|u|s|em|strong|span|font|small|big|mark|code|sub|sup|cite|q|del|ins|br"
_ATTRIBUTES = r"[ ]+[\w:-]+=[^<>\r\n]{1,800}"
_ENTITY = r"&(?:[a-zA-Z]\w{1,9}|\#\d{1,7}|\#[xX][0-9a-fA-F]{1,6});"
_TAG = rf"""</?(?i:{_BLOCKS}|{_INLINE})[ ]?/?> | </[a-zA-Z][\w:-]{{0,30}}>
    | <(?P<name>[a-zA-Z][\w:-]{{0,30}}+)(?:{_ATTRIBUTES}>|>(?=[^\r\n]{{0,500}}?</(?P=name)>))"""
_EMPHASIS = r"(?:(?<!\*)\*{1,3}(?!\*)|(?<!_)_{1,3}(?!_)|(?<!~)~~(?!~)|(?<!`)``?(?!`))"
_FOOTNOTE = r"""
      (?:(?<=[^\s(\[])|(?<=[.!?][ ]))
      \[(?:\^?\d{1,3}(?:[,–-][ ]?\d{1,3}){0,9}|(?:nota|n\.?)[ ]\d\d?|cita[ ]requerida)\](?!\()
    | (?<=[.,;!?»”])\[[a-z]\] | (?<=[^\W\d_]{3}[.!?])\(\d\d?\)
    | (?:(?<=[.,;:!?»”"])|(?<=[^\W\d_]{4}))[¹²³⁰⁴-⁹]{1,3}(?!\w)
    | <sup>[\[(]?[\d,–-]{1,12}[\])]?</sup>
    | (?<=[a-zñáéíóú]{4}\.)\d\d?(?:[,–-]\d\d?){0,9}(?=[ ][A-ZÁÉÍÓÚ¿¡])
    | (?<=[^\W\d_][.,])\d{1,3}(?=\u200b) | (?<=\u200b)\d{1,3}(?=\u200b)"""
_MARKUP = re.compile(
    rf"""(?=[*_~`<\[\]&{{(!\d¹²³⁰⁴-⁹:])(?:
      (?P<address>://[^\s<>"\]]{{0,900}}[^\s<>"\]*_~`.,;:!?)])
    | (?P<entity>{_ENTITY})
    | (?:(?P<footnote>{_FOOTNOTE})
      | (?P<tag>{_TAG} | <!--[^\r\n]{{0,800}}?--> | \{{\\an?\d\}}
          | \[/?(?i:[biu]|url|quote|color)(?:=[^\]\s]{{1,800}})?\](?<!\w\[[biu]\]))
      | (?P<link>(?<!\w)!?\[(?=[^\[\]\r\n]{{1,300}}\]\([^\s)]))
      | (?P<target>\]\((?:[^\s()]|\([^\s()]{{0,99}}\)){{1,800}}+(?:[ ]"[^"\r\n]{{0,99}}")?\))
      | (?P<opening>(?<![^\W_])(?<![.,!?)]){_EMPHASIS}(?=[^\s.,;:!?)]))
      | (?P<closing>(?<=\S){_EMPHASIS}(?![^\W_]))
      )[{INVISIBLE}]{{0,9}})""",
    re.VERBOSE,
)
_BLOCK_TAG = re.compile(rf"</?(?:({_BLOCKS})|br)\b", re.IGNORECASE)
_INSIDE_WORD = re.compile(r"<[^<>]*>|\[[^\[\]]*\]|[*`]|\]\(.*\)")
_ENDS_PAIRING = re.compile(r"\n\s*\n|\.[\r\n]|\r\r")
_PAIRED = 600  # characters, at most, between two marks of emphasis


class Markup(NamedTuple):
    """The span of a token that is markup, and not a word."""

    start: int
    end: int


class Unmarked:
    """`text` reads as a browser would show it. `marks` are what was left out, in order.

    Those that open something are in `opening` too: they belong with the word that follows.
    """

    def __init__(self, original: str) -> None:
        self.marks: list[Markup] = []
        self.opening: set[Markup] = set()
        self._starts: list[int] = []  # in `text`, from which a word's start or end has shifted
        self._ends: list[int] = []
        self._shifts = [0]
        parts, done = [], 0
        for match in _paired(original):
            shown = _shown(match)
            if shown is None:
                continue
            parts += [original[done : match.start()], shown]
            done = match.end()
            self._shifts.append(self._shifts[-1] + len(match[0]) - len(shown))
            self._starts.append(done - self._shifts[-1])
            self._ends.append(self._starts[-1] + (not shown))
            if not shown.strip():
                self.marks.append(Markup(*match.span()))
                if _opens(match):
                    self.opening.add(self.marks[-1])
        self.text = "".join([*parts, original[done:]]) if parts else original

    def in_original(self, spans: list[Span]) -> list[Span]:
        """Map spans of `text`. Markup at the edge of one stays outside it."""
        if not self._starts:
            return spans
        shifts, starts, ends = self._shifts, self._starts, self._ends
        return [
            (start + shifts[bisect_right(starts, start)], end + shifts[bisect_right(ends, end)])
            for start, end in spans
        ]


def without_markup(token: str) -> str:
    """Return a word that has tags or entities inside it, as it reads."""
    if len(token) < 4 or token[0] in "<[]*`" or "://" in token:
        return token
    return re.sub(_ENTITY, lambda found: html.unescape(found[0]), _INSIDE_WORD.sub("", token))


def _paired(text: str) -> list[re.Match[str]]:
    """Find the markup. An underscore, a tilde or half a link counts only with its partner."""
    found: list[re.Match[str]] = []
    waiting: dict[str, re.Match[str]] = {}
    for match in _MARKUP.finditer(text):
        kind, signs = match.lastgroup, match[0].rstrip(INVISIBLE)
        if kind not in ("link", "target", "opening", "closing") or not signs.strip("*"):
            found.append(match)
        elif kind in ("link", "opening"):
            waiting["]" if kind == "link" else signs] = match
        elif (first := waiting.pop("]" if kind == "target" else signs, None)) and (
            match.start() - first.end() <= _PAIRED
            and not _ENDS_PAIRING.search(text, first.end(), match.start())
            and not (signs == "__" and text[match.end() : match.end() + 1] == "(")
        ):
            found += [first, match]
    return sorted(found, key=re.Match.start)


def _shown(match: re.Match[str]) -> str | None:
    """Return what stands in the place of some markup: one character at most. None if it stays."""
    kind, text = match.lastgroup, match.string
    if kind == "address":
        return None
    if kind == "entity":
        character = html.unescape(match[0])
        if len(character) != 1:
            return None
        return " " if character.isspace() else "" if character in INVISIBLE else character
    if kind == "tag" and (block := _BLOCK_TAG.match(match[0])):
        return "\u2029" if block[1] else "\u2028"
    is_note = kind == "footnote" and text[match.end() : match.end() + 1].isalnum()
    return " " if is_note else ""


def _opens(match: re.Match[str]) -> bool:
    if match.lastgroup == "tag":
        return match[0][1] != "/" and not match[0].lower().startswith("<br")
    return match.lastgroup in ("link", "opening")

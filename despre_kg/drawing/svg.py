"""A sentence as SVG: each preposition's head and sense above the words, and the tree below.

Looks are plain attributes, with no style sheet and no ids, so a picture can be put anywhere.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from despre_kg.document import Preposition, Sentence
from despre_kg.drawing.layout import Arc, Route, break_rows, route, text_width
from despre_kg.drawing.markup import escape, tag
from despre_kg.parse import Word

WIDTH = 900
# Ink and tint. They go by position, so that neighbouring prepositions never share one.
_COLOURS = (
    ("#0b6e75", "#dff3f2"),
    ("#b2470e", "#fdebdc"),
    ("#5b3fb5", "#ece7fb"),
    ("#2c6e27", "#e4f3df"),
    ("#b0246b", "#fce4ef"),
    ("#1a5cb8", "#e1edfc"),
)
_SENSELESS = "#4a5361", "#eef0f3"
_TEXT, _GREY, _LINE = "#1c2330", "#626c7a", "#aab2bd"
_MARGIN, _ROW_GAP, _BAND = 20, 26, 30
_WORD_SIZE, _LABEL_SIZE, _LEADING = 18, 12, 14
_LONGEST_TEXT = 30


@dataclass(frozen=True, slots=True)
class _Look:
    """An arc's label and colours. `owner` is its preposition's index; the tree's have none."""

    lines: tuple[str, ...]
    ink: str = _GREY
    tint: str = "#fff"
    owner: int | None = None
    dashed: bool = False

    def arc(self, head: int, dependent: int, cut_cost: float) -> Arc:
        width = max(text_width(line, _LABEL_SIZE) for line in self.lines)
        if self.owner is None:
            return Arc(head, dependent, width, _LEADING * len(self.lines), cut_cost)
        return Arc(head, dependent, width * 1.04 + 16, _LEADING * len(self.lines) + 8, cut_cost)


def sentence_svg(sentence: Sentence, width: float = WIDTH, dashed: str = "parser’s choice") -> str:
    """Return a picture of a sentence, broken into rows of about `width` pixels.

    `dashed` is the label of an arc that the parser alone had chosen.
    """
    looks = dict(_arcs(sentence, dashed))
    widths = {word.id: text_width(_clip(word.text), _WORD_SIZE) for word in sentence.words}
    rows = break_rows(widths, [*looks, *_glue(sentence)], width - 2 * _MARGIN)
    parts, top, right = list[str](), float(_MARGIN), 0.0
    for row in rows:
        seen = dict(_in_row(sentence, looks, row))
        above = route([arc for arc, look in seen.items() if look.owner is not None], row)
        below = route([arc for arc, look in seen.items() if look.owner is None], row)
        stems = [(r.end, a.width / 2) for a, r in (above | below).items() if r.start is None]
        boxes = stems + [(x, widths[id_] / 2) for id_, x in row.items()]
        left = _MARGIN - min(x - half for x, half in boxes)
        right = max(right, left + max(x + half for x, half in boxes) + _MARGIN)
        if parts:
            y = top - _ROW_GAP / 2
            parts.append(tag("line", x1="2%", x2="98%", y1=y, y2=y, stroke="#eceef1"))
        top += _depth(above) + _BAND / 2
        drawn = [_arc(arc, way, seen[arc]) for arc, way in (below | above).items()]
        parts.append(
            tag(
                "g",
                *(line for line, _ in drawn),
                *(label for _, label in drawn),
                *_words(sentence, row, widths),
                transform=f"translate({left:.0f} {top:.0f})",
            )
        )
        top += _BAND / 2 + _depth(below) + _ROW_GAP
    right, bottom = round(right), round(top - _ROW_GAP + _MARGIN)
    return tag(
        "svg",
        tag("rect", width="100%", height="100%", rx=8, fill="#fff"),
        *parts,
        xmlns="http://www.w3.org/2000/svg",
        width=right,
        height=bottom,
        viewBox=f"0 0 {right} {bottom}",
        font_family="Helvetica, Arial, 'Liberation Sans', sans-serif",
        font_size=_LABEL_SIZE,
        text_anchor="middle",
        role="group",
        aria_label=" ".join(sentence.text.split()),
    )


def _clip(text: str) -> str:
    return text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 1] + "…"


def _colours(sentence: Sentence, at: int) -> tuple[str, str]:
    return _COLOURS[at % len(_COLOURS)] if sentence.prepositions[at].relation else _SENSELESS


def _id(word: Word | None) -> int:
    return word.id if word else 0


def _arcs(sentence: Sentence, dashed: str) -> Iterator[tuple[Arc, _Look]]:
    for word in sentence.words:
        if word.deprel != "punct":
            look = _Look((_clip(word.deprel),))
            yield look.arc(word.head, word.id, 1), look
    for at, found in enumerate(sentence.prepositions):
        if found.relation is None:
            continue
        (ink, tint), landing = _colours(sentence, at), found.words[0].id
        lines = [_clip(" ".join(filter(None, (found.sense, found.relation))))]
        lines += [_clip(found.gloss)] if found.gloss and found.gloss != found.replacement else []
        lines += [f"“{_clip(found.replacement)}”"] if found.replacement else []
        look = _Look(tuple(lines), ink, tint, at)
        yield look.arc(_id(found.head), landing, 3), look
        if found.parser_head != found.head:
            look = _Look((dashed,), ink, owner=at, dashed=True)
            yield look.arc(_id(found.parser_head), landing, 1), look


def _glue(sentence: Sentence) -> Iterator[Arc]:
    """Yield unseen arcs that keep a row from ending inside a token or a phrase."""
    for found in sentence.prepositions:
        yield Arc(found.words[0].id, _phrase(found)[-1], 0, 0, cut_cost=6)
    for word, following in zip(sentence.words, sentence.words[1:], strict=False):
        if following.start <= word.end:
            yield Arc(word.id, following.id, 0, 0, cut_cost=100)


def _in_row(
    sentence: Sentence, looks: dict[Arc, _Look], row: dict[int, float]
) -> Iterator[tuple[Arc, _Look]]:
    """Yield the arcs that land in a row. One that comes from another row names its head."""
    for arc, look in looks.items():
        if arc.dependent in row:
            if arc.head and arc.head not in row:
                arrow = "↑" if arc.head < arc.dependent else "↓"
                head = _clip(sentence.words[arc.head - 1].text)
                look = replace(look, lines=(*look.lines, f"{arrow} {head}"))
            yield look.arc(arc.head, arc.dependent, arc.cut_cost), look


def _depth(routes: dict[Arc, Route]) -> float:
    return max((way.level + arc.height / 2 for arc, way in routes.items()), default=0)


def _arc(arc: Arc, way: Route, look: _Look) -> tuple[str, str]:
    """Return an arc's line and its label, apart, since no line may cover a label."""
    side = 1 if look.owner is None else -1
    base, level, end = side * (_BAND / 2 + 1), side * (_BAND / 2 + way.level), way.end
    if way.start is None:
        path, middle = f"M{end:.1f} {level:.1f}", end
    else:
        bend, middle = 9 if end > way.start else -9, (way.start + end) / 2
        path = (
            f"M{way.start:.1f} {base:g}V{level - side * 9:.1f}q0 {side * 9} {bend} {side * 9}"
            f"H{end - bend:.1f}q{bend} 0 {bend} {-side * 9}"
        )
    stroke, weight = (_LINE, 1) if look.owner is None else (look.ink, 1.2 if look.dashed else 2)
    dashes = {"stroke_dasharray": "4 4"} if look.dashed else {}
    line = tag(
        "path",
        d=f"{path}V{base + side * 5:g}",
        fill="none",
        stroke=stroke,
        stroke_width=weight,
        **dashes,
    ) + tag("path", d=f"M{end:.1f} {base:g}l-3.5 {side * 7}h7z", fill=stroke)
    label = tag(
        "rect",
        x=middle - arc.width / 2 - 2,
        y=level - arc.height / 2,
        width=arc.width + 4,
        height=arc.height,
        rx=7,
        fill=look.tint,
    )
    for at, text in enumerate(look.lines):
        y = level + 4 + _LEADING * (at - (len(look.lines) - 1) / 2)
        bold = {"font_weight": "bold"} if side < 0 and not at and not look.dashed else {}
        label += tag("text", escape(text), x=middle, y=y, fill=look.ink, **bold)
    if look.owner is None:
        return line, label
    kind = "parser" if look.dashed else "sense"
    return (
        tag("g", line, class_=f"{kind}-arc", data_preposition=look.owner),
        tag("g", label, class_=kind, data_preposition=look.owner),
    )


def _words(sentence: Sentence, row: dict[int, float], widths: dict[int, float]) -> Iterator[str]:
    owners = {word.id: at for at, p in enumerate(sentence.prepositions) for word in p.words}
    for at, found in enumerate(sentence.prepositions):
        if ids := [id_ for id_ in _phrase(found) if id_ in row]:
            left, right = row[ids[0]] - widths[ids[0]] / 2, row[ids[-1]] + widths[ids[-1]] / 2
            yield tag(
                "rect",
                x=left - 6,
                y=-_BAND / 2,
                width=right - left + 12,
                height=_BAND,
                rx=7,
                fill=_colours(sentence, at)[1],
                class_="phrase",
                data_preposition=at,
            )
    for id_, x in row.items():
        word = sentence.words[id_ - 1]
        looks: dict[str, str | float] = {"fill": _TEXT}
        if (owner := owners.get(id_)) is not None:
            ink, _ = _colours(sentence, owner)
            looks = {"fill": ink, "font_weight": "bold", "data_preposition": owner}
        tip = tag("title", escape(f"{word.lemma} {word.upos}"))
        yield tag("text", escape(_clip(word.text)), tip, x=x, y=6, font_size=_WORD_SIZE, **looks)


def _phrase(found: Preposition) -> range:
    """Return the ids of the words from a preposition to its object."""
    return range(found.words[0].id, max(found.words[-1].id, found.object.id) + 1)

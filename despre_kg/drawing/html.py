"""Pictures with their captions, as parts of a page or as a whole one."""

from collections.abc import Sequence

from despre_kg.document import Sentence
from despre_kg.drawing.markup import escape, tag
from despre_kg.drawing.svg import sentence_svg

NOTEBOOK_SENTENCES = 50  # more would make a notebook slow to open
_MOST_WORDS_DRAWN = 1000  # layout takes time in the square of this, and a line may have any length

# HTML needs no closing tags for body and html, so a page is whole after any sentence.
PAGE_OPENING = """\
<!DOCTYPE html>
<html lang="es">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>despre_kg</title>
<style>
body { max-width: 960px; margin: 2em auto; padding: 0 1em; background: #f6f5f1; color: #1c2330;
  font: 16px/1.5 Helvetica, Arial, sans-serif }
figure { padding: 8px 8px 16px; background: #fff; border: 1px solid #e2e0d8; border-radius: 10px;
  break-inside: avoid; content-visibility: auto; contain-intrinsic-size: auto 300px }
summary { cursor: pointer; color: #626c7a; font-size: 14px }
pre { font-size: 13px }
</style>
<p lang="en">Above the words, an arc runs to each preposition from the word that it modifies;
a dashed one is the parser’s own choice, where that differed. Below is the dependency tree.</p>
"""


def heading_html(name: str) -> str:
    """Return the heading that opens one file among several."""
    return tag("h2", escape(name)) + "\n"


def sentence_html(sentence: Sentence) -> str:
    """Return a sentence's picture, its rewritten text and, folded away, the explanations."""
    caption = []
    if sentence.rewritten != sentence.text:
        caption.append(tag("p", "→ ", escape(sentence.rewritten), style="margin:0 0 4px"))
    if sentence.prepositions:
        why = escape("\n\n".join(found.explain() for found in sentence.prepositions))
        caption.append(
            tag("details", tag("summary", "Why"), tag("pre", why, style="overflow:auto"), lang="en")
        )
    drawn = len(sentence.words) <= _MOST_WORDS_DRAWN
    figure = tag(
        "figure",
        tag(
            "div",
            sentence_svg(sentence) if drawn else escape(sentence.text),
            style="overflow-x:auto",
        ),
        tag("figcaption", *caption, style="padding:0 20px;text-align:left;overflow-wrap:anywhere"),
        # Without these, Jupyter typesets what lies between two dollar signs as a formula.
        class_="tex2jax_ignore mathjax_ignore",
        style="margin:0 0 16px",
    )
    return figure + "\n"


def notebook_html(sentences: Sequence[Sentence]) -> str:
    """Return the first sentences, and say how many are left out."""
    shown = "".join(map(sentence_html, sentences[:NOTEBOOK_SENTENCES]))
    if len(sentences) <= NOTEBOOK_SENTENCES:
        return shown or tag("p", "(no sentences)")
    return shown + tag(
        "p",
        f"The first {NOTEBOOK_SENTENCES} of {len(sentences):,} sentences. "
        "Each item of <code>.sentences</code> draws itself.",
    )

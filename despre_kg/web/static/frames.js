// The ontology's senses and frames, and the card that shows a frame.

import { address, el, json } from "./dom.js";

export const inventory = { senses: [], frames: [] };

export async function loadInventory() {
  const { senses, frames } = await json("/page/inventory");
  const order = new Intl.Collator("es", { numeric: true }).compare;
  inventory.senses = senses.sort((a, b) => order(a.id, b.id));
  // Rules, then evidence from the heaviest, then the default, then expressions.
  const rank = (frame) => ["rule", "evidence", "default", "compound", "fixed"].indexOf(frame.kind);
  inventory.frames = frames.sort((a, b) => rank(a) - rank(b) || b.weight - a.weight);
}

export const senseLink = (id) => el("a.id", { href: address("browse", { sense: id }) }, id);

export function frameCard(frame) {
  const row = (name, ...value) => [el("dt", name), el("dd", value)];
  const rows = frame.spellings
    ? [row("words", frame.spellings.map(word)), row("relation", frame.relation)]
    : [
        row("agent", slot(frame.agent)),
        row("passive", slot(frame.passive)),
        frame.paired.length > 0 && row("paired with", frame.paired.map(word)),
        frame.replacement && row("becomes", el("q", { lang: "es" }, frame.replacement)),
      ];
  return el(
    "article.frame",
    el(
      "h4",
      el("code", { title: frame.iri }, frame.name),
      el(`span.badge.${frame.kind}`, kind(frame)),
    ),
    frame.labels.length > 0 && !frame.spellings && el("p.labels", frame.labels.join(" · ")),
    el("dl", rows, row("file", el("span.quiet", frame.file))),
    frame.examples.map(example),
  );
}

function kind(frame) {
  if (frame.kind === "evidence") return `weight ${frame.weight > 0 ? "+" : ""}${frame.weight}`;
  return { compound: "compound preposition", fixed: "fixed phrase" }[frame.kind] ?? frame.kind;
}

const word = (text) => el("span.chip.word", { lang: "es" }, text);

function slot({ classes, lemmas, forms, except }) {
  const link = ({ iri, name }) => {
    const href = address("sparql", { example: "words-in-class", class: iri });
    return el("a.chip", { href, title: "List the words in this class" }, name);
  };
  return [
    classes.map(link),
    lemmas.map(word),
    classes.length + lemmas.length === 0 && el("span.quiet", "any word"),
    forms.length > 0 && el("span.condition", `must be ${forms.join(", ")}`),
    except.length > 0 && el("span.condition", `except ${except.join(", ")}`),
  ];
}

// Square brackets mark the preposition in an example.
export function example(text) {
  const parts = text.split(/[[\]]/);
  return el(
    "a.example",
    { href: address("analyze", { text: parts.join("") }), lang: "es", title: "Analyze this" },
    parts.map((part, at) => (at % 2 ? el("b", part) : part)),
  );
}

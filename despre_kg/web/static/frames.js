// The ontology's senses and frames, and the card that shows a frame.

import { address, el, json } from "./dom.js";
import { language, t } from "./language.js";

export const inventory = { senses: [], frames: [], names: {} };

// The name of a relation, a function, a form or a class. In English that is its code.
export const named = (code, kind = "relation", english = code) =>
  inventory.names[kind]?.[code] ?? english;

export const shortName = (iri) => iri.split(/[#/]/).pop();

export async function loadInventory() {
  const { senses, frames, names } = await json(`/page/inventory?language=${language}`);
  inventory.names = names;
  const order = new Intl.Collator("es", { numeric: true }).compare;
  inventory.senses = senses.sort((a, b) => order(a.id, b.id));
  // Rules, then evidence from the heaviest, then the default, then expressions.
  const rank = (frame) => ["rule", "evidence", "default", "compound", "fixed"].indexOf(frame.kind);
  inventory.frames = frames.sort((a, b) => rank(a) - rank(b) || b.weight - a.weight);
}

export const senseLink = (id) => el("a.id", { href: address("browse", { sense: id }) }, id);

export const SLOTS = {
  agent: t("agent (head)"),
  passive: t("passive (object)"),
  verbObject: t("verb’s object"),
  verbSubject: t("verb’s subject"),
};

export function frameCard(frame) {
  const row = (name, ...value) => [el("dt", name), el("dd", value)];
  const isShown = ([name, conditions]) =>
    Object.values(conditions).some((list) => list.length > 0) ||
    (!frame.spellings && (name === "agent" || name === "passive"));
  const slots = Object.entries(frame.slots).filter(isShown);
  const rows = [
    frame.spellings && row(t("words"), frame.spellings.map(word)),
    frame.spellings && row(t("relation"), named(frame.relation)),
    slots.map(([name, conditions]) => row(SLOTS[name], slot(conditions))),
    frame.paired.length > 0 && row(t("paired with"), frame.paired.map(word)),
    frame.gloss && row(t("gloss"), el("q", { lang: "es" }, frame.gloss)),
    frame.replacement && row(t("becomes"), el("q", { lang: "es" }, frame.replacement)),
    frame.replace_if?.length > 0 && row(t("only if"), frame.replace_if.join(", ")),
    frame.replace_unless?.length > 0 && row(t("unless"), frame.replace_unless.join(", ")),
  ];
  return el(
    "article.frame",
    el(
      "h4",
      el("code", { title: frame.iri }, frame.name),
      el(`span.badge.${frame.kind}`, kind(frame)),
    ),
    frame.labels.length > 0 && !frame.spellings && el("p.labels", frame.labels.join(" · ")),
    el("dl", rows, row(t("file"), el("span.quiet", frame.file))),
    frame.examples.map(example),
  );
}

function kind(frame) {
  return {
    evidence: t("weight {weight}", { weight: `${frame.weight > 0 ? "+" : ""}${frame.weight}` }),
    rule: t("rule"),
    default: t("default"),
    compound: t("compound preposition"),
    fixed: t("fixed phrase"),
  }[frame.kind];
}

const listed = (codes) => codes.map((code) => named(code, "form")).join(", ");
const word = (text) => el("span.chip.word", { lang: "es" }, text);

function slot({ classes, lemmas, forms, except: barred, except_lemmas: barredWords }) {
  const except = [...barred.map((code) => named(code, "form")), ...barredWords.map((w) => `“${w}”`)];
  const link = ({ iri, name }) => {
    const href = address("sparql", { example: "words-in-class", class: iri });
    return el("a.chip", { href, title: t("List the words in this class") }, name);
  };
  return [
    classes.map(link),
    lemmas.map(word),
    classes.length + lemmas.length === 0 && el("span.quiet", t("any word")),
    forms.length > 0 && el("span.condition", t("must be {forms}", { forms: listed(forms) })),
    except.length > 0 && el("span.condition", t("except {names}", { names: except.join(", ") })),
  ];
}

// Square brackets mark the preposition in an example.
export function example(text) {
  const parts = text.split(/[[\]]/);
  return el(
    "a.example",
    { href: address("analyze", { text: parts.join("") }), lang: "es", title: t("Analyze this") },
    parts.map((part, at) => (at % 2 ? el("b", part) : part)),
  );
}

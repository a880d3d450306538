// The view of senses and their frames.

import { address, byId, el, fill } from "./dom.js";
import { example, frameCard, inventory, named } from "./frames.js";
import { counted, t } from "./language.js";

// Compound prepositions and fixed phrases need not have a sense.
const NO_SENSE = {
  id: "others",
  preposition: t("others"),
  relation: "",
  label: t("expressions with no numbered sense"),
  definition: [],
  examples: [],
};
let current = "con.7";

export function show(parameters) {
  current = parameters.get("sense") ?? current;
  draw();
}

const frameCount = (n) => counted(n, "{n} frame", "{n} frames");
const fold = (text) => text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");
const strings = (value) =>
  typeof value === "object" ? Object.values(value ?? {}).flatMap(strings) : [value];

function mentions(item, terms) {
  const text = fold(
    strings(item)
      .filter((value) => !/^\w+:\/\//.test(value))
      .join(" "),
  );
  return terms.every((term) => text.includes(term));
}

function draw() {
  const terms = fold(byId("search").value).split(/\s+/).filter(Boolean);
  const entries = [...inventory.senses, NO_SENSE].flatMap((sense) => {
    const all = inventory.frames.filter((frame) => (frame.sense ?? NO_SENSE.id) === sense.id);
    const whole = mentions([sense, named(sense.relation)], terms);
    const frames = whole ? all : all.filter((frame) => mentions(frame, terms));
    return (whole && sense !== NO_SENSE) || frames.length
      ? [{ sense, frames, total: all.length }]
      : [];
  });
  const shown = entries.find(({ sense }) => sense.id === current) ?? entries[0];
  const listed = entries.filter(
    ({ sense }) => terms.length || sense.preposition === shown.sense.preposition,
  );
  const firsts = entries.filter(
    ({ sense }, at) => sense.preposition !== entries[at - 1]?.sense.preposition,
  );
  fill(
    "prepositions",
    firsts.map(({ sense }) =>
      link("a.chip", sense, sense.preposition === shown.sense.preposition, sense.preposition),
    ),
  );
  fill(
    "senses",
    listed.map((entry) => listItem(entry, entry === shown)),
  );
  fill("sense", shown ? page(shown) : el("p.card.quiet", t("No sense or frame has these words.")));
  byId("senses").querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
}

function link(selector, sense, isCurrent, ...children) {
  const href = address("browse", { sense: sense.id });
  return el(selector, { href, ariaCurrent: isCurrent ? "true" : null }, children);
}

function listItem({ sense, frames }, isCurrent) {
  return link(
    "a",
    sense,
    isCurrent,
    el("b", `${sense.id} ${named(sense.relation)}`),
    el("small", frameCount(frames.length)),
    sense.label !== named(sense.relation) && el("span", sense.label),
  );
}

function page({ sense, frames, total }) {
  const [part, whole] = [frames.length, frameCount(total)];
  return [
    el(
      "div.card",
      el(
        "h2",
        el("span.id", sense.id),
        ` ${named(sense.relation)} `,
        el("span.quiet", sense.label !== named(sense.relation) && sense.label),
      ),
      sense.definition.map((text, at) => el(at ? "p.quiet" : "p", text)),
      sense.examples.map(example),
    ),
    el("h3.caption", part < total ? t("{part} of {whole}", { part, whole }) : whole),
    el("div.frames", frames.map(frameCard)),
  ];
}

byId("search").addEventListener("input", draw);

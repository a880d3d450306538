// All there is to say about one preposition.

import { address, el } from "./dom.js";
import { frameCard, inventory, senseLink } from "./frames.js";

const DECIDERS = {
  rule: "a rule",
  frames: "the frames’ weights",
  statistics: "statistics, among the frames that fit",
  default: "the default frame",
};

const percent = (share) => (share < 0.005 ? "<1%" : `${Math.round(share * 100)}%`);
const spanish = (text) => el("b", { lang: "es" }, text);
const section = (title, ...body) => el("section", el("h3.caption", title), body);

export function detail(found, explanationOpen) {
  const frame = inventory.frames.find(({ iri }) => iri === found.frame);
  const paths = [
    ["agent", found.agent_path],
    ["passive", found.passive_path],
  ];
  return [
    summary(found),
    frame && section("Frame", frameCard(frame)),
    found.passive_path.length > 0 && section("Hypernym paths", el("dl", paths.map(path))),
    found.alternatives.length > 0 &&
      section("Alternatives", el("table.alternatives", found.alternatives.map(alternative))),
    el(
      "details",
      { open: explanationOpen || !frame },
      el("summary.caption", "Explanation"),
      el("div.explanation", found.explanation.split("\n").slice(1).map(explanationLine)),
    ),
  ];
}

function summary(found) {
  const sense = inventory.senses.find(({ id }) => id === found.sense);
  const object = found.kind === "fixed" ? "" : ` ${found.object.text}`;
  return el(
    "div.summary",
    el("h2", { lang: "es" }, el("b", found.text), object),
    el(
      "p.meaning",
      found.sense && senseLink(found.sense),
      el("b", found.relation ?? "no sense"),
      found.kind === "simple" && sense?.label !== found.relation && sense?.label,
    ),
    el(
      "p",
      found.head ? ["Modifies ", spanish(found.head.text)] : "Is the root",
      ` (${found.function.replace("_", " ")}).`,
      found.overruled && [" The parser chose ", spanish(found.overruled), "."],
    ),
    found.decided_by &&
      el("p", `Decided by ${DECIDERS[found.decided_by]}; confidence ${percent(found.confidence)}.`),
  );
}

function path([slot, [word, ...classes]]) {
  if (!word) return [];
  const step = (name, at) => {
    const [, label, synset] = name.match(/^(.*) \((wn:.*)\)$/) ?? [null, name, ""];
    return el(at === classes.length - 1 ? "li.goal" : "li", { title: synset }, label);
  };
  const href = address("sparql", { example: "classes-of-word", word });
  const link = el("a", { href, lang: "es", title: "List every class of this word" }, word);
  return [
    el("dt", slot),
    el(
      "dd",
      el("ol.path", el("li", link), classes.map(step)),
      !classes.length && el("span.quiet", "needs no class"),
    ),
  ];
}

function alternative(other) {
  return el(
    "tr",
    { title: other.frame },
    el("td", senseLink(other.sense)),
    el("td", other.relation, el("span.quiet", " on "), spanish(other.head?.text ?? "(root)")),
    el("td", el("progress", { value: other.score, ariaHidden: "true" })),
    el("td", percent(other.score)),
  );
}

// A long line wraps under its own indent.
function explanationLine(text) {
  const line = el("div", text.trim());
  line.style.marginLeft = `${text.search(/\S/) - 2}ch`;
  return line;
}

// All there is to say about one preposition.

import { address, el } from "./dom.js";
import { frameCard, inventory, named, senseLink } from "./frames.js";
import { t } from "./language.js";

const DECIDERS = {
  rule: t("a rule"),
  frames: t("the frames’ weights"),
  statistics: t("statistics, among the frames that fit"),
  default: t("the default frame"),
};

const percent = (share) => (share < 0.005 ? "<1%" : `${Math.round(share * 100)}%`);
const spanish = (text) => el("b", { lang: "es" }, text);
const section = (title, ...body) => el("section", el("h3.caption", title), body);

export function detail(found, explanationOpen) {
  const frame = inventory.frames.find(({ iri }) => iri === found.frame);
  const paths = [
    [t("agent"), found.agent_path],
    [t("passive"), found.passive_path],
  ];
  return [
    summary(found),
    frame && section(t("Frame"), frameCard(frame)),
    found.passive_path.length > 0 && section(t("Hypernym paths"), el("dl", paths.map(path))),
    found.alternatives.length > 0 &&
      section(t("Alternatives"), el("table.alternatives", found.alternatives.map(alternative))),
    el(
      "details",
      { open: explanationOpen || !frame },
      el("summary.caption", t("Explanation")),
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
      el("b", named(found.relation) ?? t("no sense")),
      found.kind === "simple" && sense?.label !== named(found.relation) && sense?.label,
    ),
    el(
      "p",
      found.head ? t("Modifies {word}", { word: spanish(found.head.text) }) : t("Is the root"),
      ` (${named(found.function, "function").replace("_", " ")}).`,
      found.overruled && [" ", t("The parser chose {word}.", { word: spanish(found.overruled) })],
    ),
    found.decided_by &&
      el(
        "p",
        t("Decided by {decider}; confidence {share}.", {
          decider: DECIDERS[found.decided_by],
          share: percent(found.confidence),
        }),
      ),
  );
}

function path([slot, [word, ...classes]]) {
  if (!word) return [];
  const step = (name, at) => {
    const [, label, synset] = name.match(/^(.*) \((wn:.*)\)$/) ?? [null, name, ""];
    return el(at === classes.length - 1 ? "li.goal" : "li", { title: synset }, label);
  };
  const href = address("sparql", { example: "classes-of-word", word });
  const link = el("a", { href, lang: "es", title: t("List every class of this word") }, word);
  return [
    el("dt", slot),
    el(
      "dd",
      el("ol.path", el("li", link), classes.map(step)),
      !classes.length && el("span.quiet", t("needs no class")),
    ),
  ];
}

function alternative(other) {
  return el(
    "tr",
    { title: other.frame },
    el("td", senseLink(other.sense)),
    el("td", named(other.relation), el("span.quiet", t(" on ")), spanish(other.head?.text ?? t("(root)"))),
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

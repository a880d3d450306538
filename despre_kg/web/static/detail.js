// All there is to say about one preposition.

import { address, el } from "./dom.js";
import { SLOTS, frameCard, inventory, named, senseLink } from "./frames.js";
import { t } from "./language.js";
import { reasonText } from "./reasons.js";

const DECIDERS = {
  rule: t("a rule"),
  frames: t("the frames’ weights"),
  statistics: t("statistics, among the frames that fit"),
  default: t("the default frame"),
};

const VERDICTS = { "did not match": t("did not match"), "did not win": t("did not win") };
const OPEN_MISSES = 3;

// Rounded down, so that shares shown together never come to more than 100.
const percent = (share) => (share < 0.01 ? "<1%" : `${Math.floor(share * 100 + 1e-6)}%`);
const spanish = (text) => el("b", { lang: "es" }, text);
const section = (title, ...body) => el("section", el("h3.caption", title), body);

export function detail(found, explanationOpen) {
  const [frame, wording] = [found.decisive, found.frame].map((wanted) =>
    inventory.frames.find(({ iri }) => iri === wanted),
  );
  const senses = found.alternatives.filter(({ sense }) => sense !== found.sense);
  const table = (rows) => el("table.alternatives", rows);
  return [
    summary(found),
    found.misses.length > 0 && section(t("Why not your frames"), found.misses.map(miss)),
    frame && section(t("Frame"), frameCard(frame)),
    found.fits.length > 0 && section(t("How the words fit"), el("dl", found.fits.map(path))),
    wording !== frame && section(t("Frame that gives the wording"), frameCard(wording)),
    senses.length > 0 && section(t("Other senses"), table(senses.map(alternative))),
    found.heads.length > 1 && section(t("Possible heads"), table(found.heads.map(head))),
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

function miss({ frame, verdict, reasons, near }, at) {
  const name = inventory.frames.find(({ iri }) => iri === frame)?.name ?? frame;
  // Backticks mark what to type.
  const typed = (text) => text.split("`").map((part, i) => (i % 2 ? el("code", part) : part));
  const reason = ([cause, mend]) =>
    el(
      "li",
      reasonText(cause),
      mend && el("div.mend", el("b", t("Mend:")), " ", typed(reasonText(mend))),
    );
  return el(
    "details.miss",
    { open: near && at < OPEN_MISSES },
    el("summary", el("code", { title: frame }, name), " ", VERDICTS[verdict]),
    el("ul", reasons.map(reason)),
  );
}

function path({ slot, path: [word, ...classes], note }) {
  if (!word) return [];
  const step = (name, at) => {
    const [, label, synset] = name.match(/^(.*) \((wn:.*)\)$/) ?? [null, name, ""];
    return el(at === classes.length - 1 ? "li.goal" : "li", { title: synset }, label);
  };
  const href = address("sparql", { example: "classes-of-word", word });
  const link = el("a", { href, lang: "es", title: t("List every class of this word") }, word);
  return [
    el("dt", SLOTS[slot]),
    el(
      "dd",
      el("ol.path", el("li", link), classes.map(step)),
      note && el("span.quiet", reasonText(note)),
    ),
  ];
}

function alternative(other) {
  return el(
    "tr",
    { title: other.frame },
    el("td", senseLink(other.sense)),
    el(
      "td",
      named(other.relation),
      el("span.quiet", t(" on ")),
      spanish(other.head?.text ?? t("(root)")),
    ),
    bar(other.score),
  );
}

const bar = (share) => [
  el("td", el("progress", { value: share, ariaHidden: "true" })),
  el("td", percent(share)),
];

const head = ([word, share]) =>
  el("tr", el("td", spanish(word ?? t("(root)"))), el("td"), bar(share));

// A long line wraps under its own indent.
function explanationLine(text) {
  const line = el("div", text.trim());
  line.style.marginLeft = `${text.search(/\S/) - 2}ch`;
  return line;
}

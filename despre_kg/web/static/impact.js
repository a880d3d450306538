// What an edit changes in the sentences that ship with their right readings.

import { address, byId, el, fill, json } from "./dom.js";
import { named } from "./frames.js";
import { counted, number, t } from "./language.js";

const VERDICTS = { broken: t("broken"), fixed: t("fixed"), changed: t("changed") };
let asked = 0;

// Shows the impact of the user's files, as they were last saved.
export async function refreshImpact() {
  const mine = ++asked;
  byId("impact").ariaBusy = "true";
  let content = null;
  try {
    const impact = await json("/page/impact");
    content = impact && impactView(impact);
  } catch (error) {
    content = el("p.error", error.message);
  }
  if (mine !== asked) return;
  Object.assign(byId("impact"), { hidden: !content, ariaBusy: "false" });
  fill("impact", el("h2.caption", t("What your files change")), content);
}

export function impactView(impact) {
  const { broken, fixed, changed } = impact.counts;
  const total = { n: number(impact.sentences) };
  const badge = (n, name, text) => n > 0 && el(`span.verdict.${name}`, text);
  return [
    el(
      "p.tally",
      { role: "status" },
      badge(broken, "broken", counted(broken, "{n} reading broken", "{n} readings broken")),
      badge(fixed, "fixed", counted(fixed, "{n} reading fixed", "{n} readings fixed")),
      badge(changed, "changed", counted(changed, "{n} other change", "{n} other changes")),
      impact.groups.length
        ? t("in the {n} shipped sentences.", total)
        : t("Nothing changes in the {n} shipped sentences.", total),
    ),
    impact.groups.map(group),
    Object.entries(impact.pairs).map(pairs),
    impact.groups.length > 0 &&
      impact.idle.length > 0 &&
      el("p.quiet", t("Changes nothing here: {names}", { names: impact.idle.join(", ") })),
  ];
}

function group({ frame, by_words: byWords, changes, more }, at) {
  const name = el("code", frame);
  return el(
    "details.changes",
    { open: at === 0 || changes[0].verdict === "broken" },
    el(
      "summary",
      byWords ? t("Your words or classes, through {frame}", { frame: name }) : name,
      el("span.quiet", ` · ${number(changes.length + more)}`),
    ),
    changes.map(change),
    more > 0 && el("p.quiet", t("And {n} more: despre-kg ontology impact lists all.", { n: more })),
  );
}

function pairs([frame, groups]) {
  const was = (meaning) => meaning.replace(/ (.*)/, (_, relation) => ` ${named(relation)}`);
  return el(
    "details.changes",
    { open: true },
    el("summary", t("Common pairs of words that {frame} changes", { frame: el("code", frame) })),
    Object.entries(groups).map(([meaning, words]) =>
      el("p", el("span.quiet", t("Were {meaning}: ", { meaning: was(meaning) })), el("i", { lang: "es" }, words.join(", "))),
    ),
  );
}

// A changed sentence opens in the picture, which a dialog would cover.
function leave() {
  byId("correction").close();
  scrollTo(0, 0);
}

function change({ text, parts: [left, words, right], verdict, before, after }) {
  return el(
    "div.change",
    el(`span.verdict.${verdict}`, VERDICTS[verdict]),
    el("a", { href: address("analyze", { text }), lang: "es", onclick: leave }, left, el("b", words), right),
    el("p.quiet", reading(before, after), " → ", reading(after, before)),
  );
}

function reading(gist, other) {
  if (!gist) return t("no sense");
  const words = gist.replacement ?? (other?.sense === gist.sense && other.gloss !== gist.gloss && gist.gloss);
  return [
    [gist.sense, named(gist.relation)].filter(Boolean).join(" ") || t("no sense"),
    t(" on "),
    el("i", { lang: "es" }, gist.head ?? t("(root)")),
    words && [" ", el("q", { lang: "es" }, words)],
  ];
}

// The rule of the grammar behind each arc, where the rule parser made the tree.

import { el } from "./dom.js";
import { t } from "./language.js";

let isOpen = true; // kept while the text is typed and the ontology reloaded

export function arcRules(arcs) {
  if (!arcs.length) return null;
  const headings = [t("Dependent"), t("Arc"), t("Depends on"), t("Rule of the grammar")];
  return el(
    "details.arcs",
    { open: isOpen, ontoggle: (event) => (isOpen = event.target.open) },
    el("summary", t("The rule behind each arc")),
    el(
      "table",
      el("thead", el("tr", headings.map((heading) => el("th", heading)))),
      el("tbody", arcs.map(row)),
    ),
  );
}

function row(arc) {
  return el(
    "tr",
    el("td", { lang: "es" }, arc.word),
    el("td", arc.label),
    el("td", { lang: "es" }, arc.head),
    el("td", el("code", arc.rule), " ", el("span.quiet", { lang: "en" }, arc.why)),
  );
}

// A bar for each sense. A click on one filters by it, and a second click undoes that.

import { address, byId, el, fill } from "./dom.js";
import { inventory, named } from "./frames.js";
import { number, t } from "./language.js";

export function drawChart(counts, parameters) {
  const total = counts.reduce((sum, { uses }) => sum + uses, 0);
  const bar = ({ sense, relation, uses }) => {
    const [name, value] = sense ? ["sense", sense] : ["relation", relation];
    const isCurrent = parameters.get(name) === value && value !== null;
    const next = new URLSearchParams(parameters);
    next.delete("sense");
    if (isCurrent) next.delete(name);
    else next.set(name, value);
    return el(
      value ? "a" : "div",
      {
        href: address("corpus", next),
        ariaCurrent: isCurrent ? "true" : null,
        title: inventory.senses.find(({ id }) => id === sense)?.label ?? "",
      },
      el(
        "span",
        sense && el("b", `${sense} `),
        relation ? named(relation) : t("in a name"),
        relation && !sense && el("span.quiet", " ", t("(expression)")),
      ),
      el("progress", { value: uses / counts[0].uses, ariaHidden: "true" }),
      el("span.figure", number(uses)),
      el("span.figure.quiet", number(uses / total, { style: "percent" })),
    );
  };
  fill("chart", counts.map(bar));
  byId("chart").hidden = !total;
}

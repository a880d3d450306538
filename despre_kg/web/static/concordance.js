// The concordance's lines. A click on one opens its tree below it.

import { address, byId, el, fill, json } from "./dom.js";
import { named, shortName } from "./frames.js";
import { language, number, t } from "./language.js";

const PLACES = {
  line: (n) => t("line {n}", { n }),
  row: (n) => t("row {n}", { n }),
  paragraph: (n) => t("paragraph {n}", { n }),
  cue: (n) => t("cue {n}", { n }),
  page: (n) => t("page {n}", { n }),
  offset: (n) => t("offset {n}", { n }),
};
const place = (row) => (PLACES[row.unit] ?? String)(row.place);

export function drawLines(rows) {
  fill("lines", rows.length ? rows.map(line) : el("p.quiet", t("Nothing passes these filters.")));
}

const context = (parts) => parts.map(([text, role]) => (role ? el(`span.${role}`, text) : text));

function line(row) {
  const body = el("div.opened");
  const digits = { minimumFractionDigits: 2, maximumFractionDigits: 2 };
  return el(
    "details",
    { ontoggle: (event) => event.target.open && !body.firstChild && open(row, body) },
    el(
      "summary",
      el("span.place.quiet", { title: row.file }, place(row)),
      el("span.left", { lang: "es" }, el("span", context(row.left))),
      el("span.right", { lang: "es" }, el("b", row.text), context(row.right)),
      el("span.reading", row.sense && el("b", `${row.sense} `), named(row.relation)),
      el("span.figure.quiet", row.confidence !== null && number(row.confidence, digits)),
    ),
    body,
  );
}

async function open(row, body) {
  const look = `${byId("lines").clientWidth - 40}?language=${language}`;
  try {
    const { text, svg } = await json(`/page/corpus/tree/${row.sentence}/${look}`);
    const tree = svg ? { svg, at: row.at } : await freshTree(text, row, look);
    const picture = new DOMParser().parseFromString(tree.svg, "image/svg+xml").documentElement;
    for (const part of picture.querySelectorAll(`[data-preposition="${tree.at}"]`)) {
      part.classList.add("chosen");
    }
    const facts = [
      `${row.file}, ${place(row)}`,
      ...Object.entries(row.fields).map(([name, value]) => value && `${name}: ${value}`),
      row.frame && t("frame {name}", { name: shortName(row.frame) }),
      !svg && t("the file has no trees, so this one is from a new analysis"),
    ];
    body.append(
      el("div.picture", picture),
      el(
        "p.quiet",
        el("a", { href: address("analyze", { text, start: row.start }) }, t("See why")),
        facts.map((fact) => fact && ` · ${fact}`),
      ),
    );
  } catch (error) {
    body.append(el("p.error", error.message));
  }
}

async function freshTree(text, row, look) {
  const body = JSON.stringify({ text: text.replace(/\s/g, " "), lines: true });
  const [{ svg, prepositions }] = await json(`/page/drawn/${look}`, { method: "POST", body });
  return { svg, at: prepositions.findIndex(({ start }) => start === row.start) };
}

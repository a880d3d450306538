// The corpus view: filters, a chart of senses, and a concordance. The address holds the filters.

import { drawChart } from "./chart.js";
import { drawLines } from "./concordance.js";
import { address, byId, fill, json, showError } from "./dom.js";
import { chosenFilters, drawFilters, setFilters } from "./filters.js";
import { counted, number, t } from "./language.js";

const PAUSE_MS = 250;
let overview = null;
let asked = null; // the last request
let timer = null; // while typed filters are not yet in the address

export function invalidate() {
  if (timer && !byId("corpus").hidden) filter(); // the form is about to be set from the address
  overview = asked = null;
}

export async function show(parameters) {
  const page = Math.max(parseInt(parameters.get("page")) || 0, 0);
  parameters.delete("page");
  const own = (asked = {});
  try {
    overview ??= json("/page/corpus").then((found) => (drawFilters(found), found));
    const { uses, sentences } = await overview;
    if (asked !== own) return;
    setFilters(parameters);
    const answer = await json(`/page/corpus/hits/${page}?${parameters}`);
    if (asked !== own) return;
    const whole = counted(uses, "{n} preposition", "{n} prepositions");
    fill(
      "hit-count",
      answer.total < uses ? t("{part} of {whole}", { part: number(answer.total), whole }) : whole,
    );
    fill("corpus-size", counted(sentences, "{n} sentence", "{n} sentences"));
    byId("hit-download").href = `/page/corpus/csv?${parameters}`;
    drawChart(answer.senses, parameters);
    drawLines(answer.rows);
    drawPager(answer, page, parameters);
    showError("corpus-error", null);
  } catch (error) {
    if (asked === own) showError("corpus-error", error.message);
  }
}

function drawPager({ total, rows, page_rows: size }, page, parameters) {
  const link = (id, other, exists) => {
    byId(id).hidden = !exists;
    byId(id).href = address("corpus", [...parameters, ["page", other]]);
  };
  link("earlier", page - 1, page > 0);
  link("later", page + 1, (page + 1) * size < total);
  fill("shown", total > size && `${number(page * size + 1)}–${number(page * size + rows.length)}`);
}

function filter() {
  clearTimeout(timer);
  timer = null;
  location.hash = address("corpus", chosenFilters());
}

function filterSoon(event) {
  if (event.target.tagName === "SELECT") return filter();
  clearTimeout(timer);
  timer = setTimeout(filter, PAUSE_MS);
}

byId("filters").oninput = filterSoon;
byId("order").oninput = filter;
byId("filters").onsubmit = (event) => event.preventDefault();
for (const id of ["earlier", "later"]) byId(id).onclick = () => byId("hits").scrollIntoView();

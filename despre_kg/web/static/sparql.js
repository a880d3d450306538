// The SPARQL view, which is a client of /sparql like any other.

import * as completion from "./completion.js";
import { address, byId, el, fill, json, request, showError } from "./dom.js";
import { counted, language, number, t } from "./language.js";

const SHOWN_ROWS = 1000;
const TABLES = {
  CSV: ["text/csv", "csv"],
  TSV: ["text/tab-separated-values", "tsv"],
  JSON: ["application/sparql-results+json", "json"],
};
const GRAPHS = { Turtle: ["text/turtle", "ttl"], "JSON-LD": ["application/ld+json", "jsonld"] };
const library = json(`/page/examples?language=${language}`);
let running = null;
let stale = true;

export function invalidate() {
  stale = true;
  completion.invalidate();
}

export async function show(parameters) {
  const { examples } = await library;
  const name = parameters.get("example") ?? (byId("query").value ? null : "senses");
  const example = examples.find((other) => other.name === name);
  if (example) {
    history.replaceState(null, "", "#sparql"); // or a reload of the ontology would undo edits
    fill(
      "examples",
      examples.map((other) => listItem(other, other === example)),
    );
    byId("examples").querySelector("[aria-current]").scrollIntoView({ block: "nearest" });
    byId("query").value = example.text
      .replace(/^# (Try|es):.*\n/gm, "") // the boxes stand for the values
      .replace(/^.*/, `# ${example.summary}`);
    fill(
      "bindings",
      Object.entries(example.bindings).map(([variable, value]) =>
        el(
          "label",
          el("code", `?${variable}`),
          el("input", { name: variable, value: parameters.get(variable) ?? value }),
        ),
      ),
    );
    hideUnusedBindings();
  }
  if (example || stale) run();
}

function listItem({ name, summary }, isCurrent) {
  const href = address("sparql", { example: name });
  return el(
    "a",
    { href, ariaCurrent: isCurrent ? "true" : null },
    el("b", name),
    el("span", summary),
  );
}

function hideUnusedBindings() {
  for (const input of byId("bindings").querySelectorAll("input")) {
    const used = new RegExp(`[?$]${input.name}\\b`).test(byId("query").value);
    input.disabled = input.parentElement.hidden = !used;
  }
}

async function run() {
  running?.abort();
  const own = (running = new AbortController());
  const body = new URLSearchParams({ query: byId("query").value });
  for (const [name, value] of new FormData(byId("query-form"))) {
    if (value) body.append("bind", `${name}=${value}`);
  }
  stale = false;
  byId("stop").hidden = false;
  fill("count", t("Running…"));
  const waited = setTimeout(
    () =>
      running === own &&
      fill(
        "count",
        t("Running… The first query indexes the graph, which takes minutes for a large corpus."),
      ),
    12_000,
  );
  let [count, results, trouble, hints, formats] = ["", null, null, [], {}];
  try {
    const response = await request("/sparql", { method: "POST", body, signal: own.signal });
    hints = JSON.parse(response.headers.get("Despre-Hints") ?? "[]");
    formats = response.headers.get("Content-Type").includes("json") ? TABLES : GRAPHS;
    [count, results] = await present(response);
  } catch (error) {
    if (own.signal.aborted) count = t("Stopped");
    else trouble = error.message;
  }
  clearTimeout(waited);
  if (running !== own) return;
  byId("stop").hidden = true;
  fill("count", count);
  fill("results", results);
  showError("query-error", trouble);
  showError("query-hints", byId("results").querySelector("td") ? null : hints.join("\n"));
  const button = ([name, type]) =>
    el("button", { type: "button", onclick: () => save(body, ...type) }, name);
  fill(
    "downloads",
    results && [el("span.quiet", t("Download")), Object.entries(formats).map(button)],
  );
}

// The page shows only the first rows, so a download asks the server for them all.
async function save(body, type, suffix) {
  try {
    const response = await request("/sparql", { method: "POST", body, headers: { Accept: type } });
    const mark = suffix === "csv" ? "\ufeff" : ""; // or Excel would garble the accents
    const href = URL.createObjectURL(new Blob([mark, await response.blob()], { type }));
    el("a", { href, download: `results.${suffix}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    showError("query-error", error.message);
  }
}

async function present(response) {
  if (!response.headers.get("Content-Type").includes("json")) {
    return ["Turtle", el("pre", await response.text())];
  }
  const { head, results, boolean } = await response.json();
  if (!results) return ["", el("pre", String(boolean))];
  const { prefixes } = await library;
  const rows = results.bindings;
  const line = (row) =>
    el(
      "tr",
      head.vars.map((name) => el("td", row[name] && term(row[name], prefixes))),
    );
  return [
    counted(rows.length, "{n} row", "{n} rows") +
      (rows.length > SHOWN_ROWS ? t("; the first {n} are shown", { n: number(SHOWN_ROWS) }) : ""),
    el(
      "table",
      el(
        "thead",
        el(
          "tr",
          head.vars.map((name) => el("th", name)),
        ),
      ),
      el("tbody", rows.slice(0, SHOWN_ROWS).map(line)),
    ),
  ];
}

function term({ type, value }, prefixes) {
  if (type === "literal") return value;
  if (type === "triple") return Object.values(value).map((part) => [term(part, prefixes), " "]);
  if (type === "bnode") return el("code", `_:${value}`);
  const [prefix, namespace] =
    Object.entries(prefixes).find(([, iri]) => value.startsWith(iri)) ?? [];
  return el(
    "code",
    { title: value },
    prefix ? `${prefix}:${value.slice(namespace.length)}` : value,
  );
}

byId("query-form").onsubmit = (event) => {
  event.preventDefault();
  run();
};
byId("query").oninput = hideUnusedBindings;
byId("query").onkeydown = (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run();
};
byId("stop").onclick = () => running.abort();

// Switches between the views, and refreshes them when the server has loaded a new ontology.

import * as analyze from "./analyze.js";
import * as browse from "./browse.js";
import * as corpus from "./corpus.js";
import { byId, json, showError } from "./dom.js";
import { loadInventory } from "./frames.js";
import { language, t, translatePage } from "./language.js";
import * as sparql from "./sparql.js";

const POLL_MS = 300;
const views = { analyze, browse, corpus, sparql };
let version = null;
let corpusVersion = null;

function route() {
  const [asked, query] = location.hash.slice(1).split("?");
  const name =
    Object.hasOwn(views, asked) && (asked !== "corpus" || corpusVersion) ? asked : "analyze";
  for (const link of document.querySelectorAll("nav a")) {
    const view = link.hash.slice(1);
    byId(view).hidden = view !== name;
    link.ariaCurrent = view === name ? "page" : null;
  }
  if (name === "corpus") byId("corpus-link").dataset.filters = query ?? "";
  views[name].show(new URLSearchParams(query));
}

function report(state, text, trouble) {
  byId("status").className = state;
  if (byId("status").textContent !== text) byId("status").textContent = text;
  showError("trouble", trouble);
}

async function poll() {
  try {
    const status = await json("/status");
    const isNewCorpus = (status.corpus?.version ?? null) !== corpusVersion;
    corpusVersion = status.corpus?.version ?? null;
    byId("corpus-busy").hidden = !status.corpus?.busy;
    showError("corpus-trouble", status.corpus?.error);
    if (status.version !== version || isNewCorpus) {
      await loadInventory();
      const now = { time: new Date().toLocaleTimeString("en-GB") };
      byId("status").dataset.loaded = version ? t("reloaded {time}", now) : t("loaded {time}", now);
      version = status.version;
      Object.values(views).forEach((view) => view.invalidate?.());
      route();
    }
    byId("corpus-link").hidden = !status.corpus; // no sooner, or route() would undo a first click
    const names = status.files.map((path) => path.split(/[\\/]/).pop());
    byId("status").title = status.files.join("\n");
    report(
      status.error ? "stale" : "live",
      `${names.filter((name) => name !== "catalog-v001.xml").join(" + ")} · ${byId("status").dataset.loaded}`,
      status.error &&
        `${t("The last save did not load, so the last good ontology stays in use.")}\n${status.error}`,
    );
  } catch {
    report(
      "stale",
      t("not connected"),
      t("The server does not answer. Start it again with despre-kg serve."),
    );
  }
  setTimeout(poll, POLL_MS);
}

translatePage();
byId("language").textContent = language === "es" ? "English" : "Español";
byId("language").lang = language === "es" ? "en" : "es";
byId("language").onclick = () => (location.search = `lang=${byId("language").lang}`);
byId("corpus-link").onclick = (event) => {
  event.preventDefault(); // come back to the filters as they were left
  location.hash = `corpus?${event.target.dataset.filters ?? ""}`;
};
addEventListener("hashchange", route);
poll();

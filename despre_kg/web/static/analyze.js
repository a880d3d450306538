// The Analyze view: text in, pictures out.

import { arcRules } from "./arcs.js";
import { correctButton } from "./correct.js";
import { detail } from "./detail.js";
import { byId, el, fill, json, showError } from "./dom.js";
import { refreshImpact } from "./impact.js";
import { language, t } from "./language.js";

const PAUSE_MS = 250;
let sentences = [];
let chosen = { sentence: 0, preposition: 0 };
let drawn = null; // the text and width of the last request
let impactIsStale = true;
let sought = null; // the offset of a preposition that a link points at
let timer;

export function invalidate() {
  drawn = null;
  impactIsStale = true;
}

export function show(parameters) {
  if (parameters.has("text")) {
    byId("text").value = parameters.get("text");
    sought = parameters.get("start");
    drawn = null;
    history.replaceState(null, "", "#analyze"); // or a reload of the ontology would undo edits
  }
  refresh();
}

async function refresh() {
  const wanted = { text: byId("text").value, width: byId("sentences").clientWidth };
  if (!wanted.width || (wanted.text === drawn?.text && wanted.width === drawn.width)) return;
  drawn = wanted;
  let answer = [];
  let trouble = null;
  try {
    const body = JSON.stringify({ text: wanted.text });
    const path = `/page/drawn/${wanted.width - 20}?language=${language}`;
    answer = await json(path, { method: "POST", body });
  } catch (error) {
    trouble = error.message;
  }
  if (drawn !== wanted) return; // a later request is on its way
  sentences = answer;
  showError("text-error", trouble);
  fill("sentences", sentences.map(figure));
  sentences.forEach(({ start, prepositions }, sentence) => {
    const at = prepositions.findIndex((found) => String(start + found.start) === sought);
    if (at >= 0) chosen = { sentence, preposition: at };
  });
  sought = null;
  if (sentences[chosen.sentence]?.prepositions[chosen.preposition]) {
    choose(chosen.sentence, chosen.preposition);
  } else {
    choose(
      sentences.findIndex((sentence) => sentence.prepositions.length),
      0,
    );
  }
  if (impactIsStale) refreshImpact(); // last, since it takes longer than a picture
  impactIsStale = false;
}

function figure(sentence, number) {
  const svg = new DOMParser().parseFromString(sentence.svg, "image/svg+xml").documentElement;
  for (const part of svg.querySelectorAll("[data-preposition]")) {
    const at = Number(part.dataset.preposition);
    part.onclick = () => {
      choose(number, at);
      byId("detail").scrollIntoView({ block: "nearest" });
    };
    if (part.tagName === "text") {
      Object.assign(part, { tabIndex: 0, role: "button" });
      part.onkeydown = (event) => {
        if (event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        part.onclick();
      };
    }
  }
  return el(
    "figure.card",
    el("div.picture", svg),
    sentence.rewritten !== sentence.text &&
      el(
        "figcaption",
        el("span.caption", t("Rewritten")),
        el("span", { lang: "es" }, sentence.rewritten),
      ),
    arcRules(sentence.arcs),
  );
}

function choose(sentence, preposition) {
  const found = sentences[sentence]?.prepositions[preposition];
  document.querySelectorAll(".chosen").forEach((part) => part.classList.remove("chosen"));
  if (!found) {
    fill(
      "detail",
      el("p.quiet", t("Type a sentence with a preposition, and its reading shows here.")),
    );
    return;
  }
  chosen = { sentence, preposition };
  const picture = byId("sentences").children[sentence];
  const own = `[data-preposition="${preposition}"]`;
  picture.querySelectorAll(own).forEach((part) => part.classList.add("chosen"));
  const colour = (name) => picture.querySelector(name + own)?.getAttribute("fill") ?? "";
  for (const element of [picture, byId("detail")]) {
    element.style.setProperty("--ink", colour("text"));
    element.style.setProperty("--tint", colour("rect"));
  }
  const wasOpen = byId("detail").querySelector("details")?.open ?? false;
  fill("detail", detail(found, wasOpen));
  byId("detail").querySelector(".summary").append(correctButton(sentences[sentence], found));
}

function refreshSoon() {
  clearTimeout(timer);
  timer = setTimeout(refresh, PAUSE_MS);
}

byId("text").addEventListener("input", refreshSoon);
addEventListener("resize", refreshSoon);
for (const button of byId("samples").querySelectorAll("button")) {
  button.onclick = () => {
    byId("text").value = button.textContent;
    refresh();
  };
}

// Correcting a reading: pick the right sense or head, and take away the frame that is drafted.

import { byId, el, fill, json } from "./dom.js";
import { inventory, named } from "./frames.js";
import { impactView } from "./impact.js";
import { t } from "./language.js";

const CONTRACTED = { al: "a", del: "de" };
let asked = 0;

export const correctButton = (sentence, found) =>
  el("button.correct", { onclick: () => open(sentence, found) }, t("Correct this reading"));

function open(sentence, found) {
  const letters = [...sentence.text]; // offsets count code points
  const part = (start, end) => letters.slice(start, end).join("");
  const meaning = el("select", meanings(found));
  const head = el("select", { lang: "es" }, heads(sentence, found));
  const present = head.value;
  meaning.onchange = head.onchange = () => {
    const [key, name] = meaning.value.split(" ");
    const label = { text: sentence.text.replace(/[\r\n]/g, " "), start: found.start };
    if (name) label[key] = [name];
    // An expression keeps the parser's head, so there it counts only if it was changed.
    if (head.value && (found.kind === "simple" || head.value !== present)) {
      label.head_start = Number(head.value);
    }
    draft(label);
  };
  asked += 1;
  fill(
    "correction",
    el("form", { method: "dialog" }, el("h2", t("Correct this reading")), el("button", t("Close"))),
    el("p.sentence", { lang: "es" }, part(0, found.start), el("b", found.text), part(found.end)),
    el("div.choices", el("label", t("Right sense"), meaning), el("label", t("Right head"), head)),
    el("div", { id: "draft" }, el("p.quiet", t("Pick the right sense or head, and a frame is drafted."))),
  );
  byId("correction").showModal();
  meaning.focus();
}

function meanings(found) {
  const isUnit = found.kind === "compound" || found.kind === "fixed";
  const first = found.lemma.split(" ")[0];
  const senses = inventory.senses
    .filter(({ preposition }) => preposition === (CONTRACTED[first] ?? first))
    .map(({ id, relation, label, examples }) =>
      el(
        "option",
        { value: `senses ${id}`, selected: !isUnit && id === found.sense },
        `${id} ${[...new Set([named(relation), label])].join(", ")}`,
        examples.length > 0 && ` · ${examples[0].replace(/[[\]]/g, "")}`,
      ),
    );
  if (!isUnit) return [!found.sense && el("option", { value: "" }, t("no sense")), senses];
  const relations = [...new Set([found.relation, ...inventory.senses.map((s) => s.relation)])]
    .sort((a, b) => named(a).localeCompare(named(b)))
    .map((code) =>
      el("option", { value: `relations ${code}`, selected: code === found.relation }, named(code)),
    );
  return [
    el("optgroup", { label: t("As an expression") }, relations),
    senses.length > 0 && el("optgroup", { label: t("Word by word") }, senses),
  ];
}

function heads(sentence, found) {
  const isHead = ({ start }) => start === found.head?.start;
  const others = sentence.heads.filter(
    (word) => !isHead(word) && (word.start < found.start || word.start > found.object.start),
  );
  const words = [...others, ...(found.head ? [found.head] : [])].sort((a, b) => a.start - b.start);
  return [
    !found.head && el("option", { value: "" }, t("(root)")),
    words.map((word) => el("option", { value: word.start, selected: isHead(word) }, word.text)),
  ];
}

async function draft(label) {
  const mine = ++asked;
  fill("draft", el("p.quiet", { role: "status" }, t("Drafting…")));
  let content;
  try {
    content = drafted(await json("/page/teach", { method: "POST", body: JSON.stringify(label) }));
  } catch (error) {
    content = el("p.error", { role: "alert" }, error.message);
  }
  if (mine === asked) fill("draft", content);
}

function drafted({ turtle, to_paste: toPaste, file, impact, refusals }) {
  const refused = refusals.map((reason) =>
    el("p.error", { role: "alert" }, t("Not taught: {reason}.", { reason })),
  );
  if (!turtle) return refused.length ? refused : el("p.quiet", t("That is how it is read now."));
  const said = el("span.quiet", { role: "status" }, t("Add it to your extension, and save."));
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(toPaste);
      said.textContent = t("Copied. Paste it at the end of your Turtle file, and save.");
    } catch {
      byId("draft").querySelector("pre").textContent = toPaste;
      said.textContent = t("The browser did not allow copying. Select the text above.");
    }
  };
  const download = () => {
    const href = URL.createObjectURL(new Blob([file], { type: "text/turtle" }));
    el("a", { href, download: "taught.ttl" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    said.textContent = t("To use it, add --extend taught.ttl to your command.");
  };
  return [
    refused,
    el("h3.caption", t("Draft")),
    el("pre", { translate: false }, turtle),
    el(
      "div.actions",
      el("button.primary", { onclick: copy }, t("Copy")),
      el("button", { onclick: download }, t("Download")),
      said,
    ),
    el("h3.caption", t("What else it changes")),
    impactView(impact),
  ];
}

// Offers prefixes and terms as a query is typed.

import { byId, el, fill, json } from "./dom.js";
import { language } from "./language.js";

const OFFERED = 40;
const editor = byId("query");
const list = byId("completions");
let vocabulary = null;
let offers = [];
let current = 0;
let accepted = null; // the query just after a term was put in

export function invalidate() {
  vocabulary = null;
}

// The name that ends at the caret, unless that is in a string, a comment, an IRI or a variable.
function typed() {
  const line = editor.value.slice(0, editor.selectionStart).split("\n").pop();
  const code = line.replace(/"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|<[^\s<>]*>/g, " ");
  if (/["'#]|<\S*$|\bPREFIX\s+\S*$/i.test(code)) return "";
  return code.match(/(?<![?$@\p{L}\w-])\p{L}[\p{L}\w-]*(:[\p{L}\w.%-]*)?$/u)?.[0] ?? "";
}

function candidates({ prefixes, terms }, start) {
  const declared = [...editor.value.matchAll(/\bPREFIX\s+([^\s:]*):\s*<([^>]*)>/gi)];
  const known = Object.entries({
    ...prefixes,
    ...Object.fromEntries(declared.map((m) => m.slice(1))),
  });
  const spelt = (iri) => {
    const [prefix, namespace] = known.find(([, namespace]) => iri.startsWith(namespace)) ?? [];
    return namespace ? `${prefix}:${iri.slice(namespace.length)}` : `<${iri}>`;
  };
  const [, prefix = "", part] = start.toLowerCase().match(/^(.*?:)?(.*)$/);
  const rank = ({ text, label }) => {
    const name = text.toLowerCase().replace(/^(<.*[#/]|.*?:)/, "");
    if (!text.toLowerCase().startsWith(prefix)) return -1;
    const ways = [name.startsWith(part), label.toLowerCase().startsWith(part), name.includes(part)];
    return ways.slice(0, prefix ? 3 : 1).indexOf(true);
  };
  const named = terms
    .map(([iri, label]) => ({ text: spelt(iri), label }))
    .filter((term) => rank(term) >= 0 && (prefix || part.length > 2))
    .sort(
      (a, b) =>
        rank(a) - rank(b) ||
        a.text.length - b.text.length ||
        (b.text === start) - (a.text === start),
    );
  const opening = known
    .filter(([name]) => !prefix && name.startsWith(start))
    .map(([name, iri]) => ({ text: `${name}:`, label: iri }));
  return [...opening, ...named].slice(0, OFFERED);
}

async function offer() {
  const known = await (vocabulary ??= json(`/page/terms?language=${language}`));
  const start = typed();
  // Keywords are typed in capitals, and a term that opens no other needs nothing more.
  const found = start.length < 2 || /^[A-Z_]+$/.test(start) ? [] : candidates(known, start);
  const longer = found.filter(({ text }) => text.startsWith(start) && text !== start);
  const isDone = editor.value === accepted || (found[0]?.text === start && !longer.length);
  offers = isDone ? [] : found;
  current = 0;
  draw();
}

function draw() {
  const item = ({ text, label }, at) =>
    el(
      "li",
      { id: `offer-${at}`, role: "option", ariaSelected: String(at === current) },
      el("code", text),
      el("span.quiet", label),
    );
  fill("completions", offers.map(item));
  list.hidden = !offers.length;
  if (list.hidden) return editor.removeAttribute("aria-activedescendant");
  editor.setAttribute("aria-activedescendant", `offer-${current}`);
  const lines = editor.value.slice(0, editor.selectionStart - typed().length).split("\n");
  const below = lines.length * parseFloat(getComputedStyle(editor).lineHeight) - editor.scrollTop;
  const left = `calc(${lines.at(-1).length}ch - ${editor.scrollLeft}px)`;
  list.style.top = `${below + 12}px`;
  list.style.left = `max(0px, min(${left}, 100% - ${list.offsetWidth}px))`;
  list.children[current].scrollIntoView({ block: "nearest" });
}

function close() {
  offers = [];
  draw();
}

function accept(at) {
  const { text } = offers[at];
  editor.selectionStart -= typed().length;
  document.execCommand("insertText", false, text); // the one way that keeps Undo working
  accepted = text.endsWith(":") ? null : editor.value;
}

editor.addEventListener("input", offer);
editor.addEventListener("blur", close);
editor.addEventListener("click", close);
editor.addEventListener("keydown", (event) => {
  if (!offers.length) return;
  const step = { ArrowDown: 1, ArrowUp: offers.length - 1 }[event.key];
  // After a whole term, or what may be a keyword, Enter starts a new line unless an offer was picked.
  const enters = event.key === "Enter" && !event.ctrlKey && !event.metaKey;
  if (step !== undefined) {
    current = (current + step) % offers.length;
    draw();
  } else if (
    event.key === "Tab" ||
    (enters && (current || (typed().includes(":") && typed() !== offers[0].text)))
  ) {
    accept(current);
  } else {
    if (/^(Escape|Enter|Arrow|Home|End|Page)/.test(event.key)) close();
    return;
  }
  event.preventDefault();
});
list.onmousedown = (event) => {
  event.preventDefault(); // the editor keeps the focus
  const at = [...list.children].indexOf(event.target.closest("li"));
  if (at >= 0) accept(at);
};

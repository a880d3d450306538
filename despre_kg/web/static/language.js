// The page's language: Spanish where the browser prefers it to English, or as the user chose.

import { SPANISH } from "./spanish.js";

const LANGUAGES = ["en", "es"];
const asked = new URLSearchParams(location.search).get("lang");
export const language =
  [asked, ...navigator.languages]
    .map((tag) => tag?.toLowerCase().split("-")[0])
    .find((code) => LANGUAGES.includes(code)) ?? "en";

// t("Modifies {word}.", {word}): the English is the key. With an element among the values, the
// result is a list of children.
export function t(english, values = {}) {
  const text = (language === "es" && SPANISH[english]) || english;
  const parts = text.split(/\{(\w+)\}/).map((part, at) => (at % 2 ? values[part] : part));
  return parts.some((part) => part instanceof Object) ? parts : parts.join("");
}

export const number = (n, options) => n.toLocaleString(language, options);

export const counted = (n, one, many) => t(n === 1 ? one : many, { n: number(n) });

// Translates what index.html says, but for the parts that are marked translate="no".
export function translatePage() {
  document.documentElement.lang = language;
  for (const element of document.body.querySelectorAll("*")) {
    for (const name of ["title", "placeholder", "aria-label"]) {
      if (element.hasAttribute(name)) element.setAttribute(name, t(element.getAttribute(name)));
    }
    for (const node of element.translate ? element.childNodes : []) {
      if (node.nodeType !== Node.TEXT_NODE) continue;
      node.data = node.data.replace(/\S(.*\S)?/s, (text) => t(text.replace(/\s+/g, " ")));
    }
  }
}

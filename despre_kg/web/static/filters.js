// The corpus view's form, which offers what the corpus holds.

import { byId, el, fill } from "./dom.js";
import { inventory, named, shortName } from "./frames.js";
import { number, t } from "./language.js";

const LISTED_VALUES = 30; // a field with more gets a box to type in
const order = new Intl.Collator("es", { numeric: true }).compare;
const controls = () => [...byId("filters").elements].filter((control) => control.name);

export function drawFilters({ choices, fields, without_tree: treeless }) {
  const senseName = (id) =>
    `${id} ${named(inventory.senses.find((sense) => sense.id === id)?.relation ?? "")}`;
  const className = (iri) => named(iri, "class", shortName(iri));
  const names = {
    preposition: String,
    sense: senseName,
    relation: (code) => named(code),
    frame: shortName,
    head_class: className,
    object_class: className,
  };
  for (const [name, counts] of Object.entries(choices)) {
    const options = Object.entries(counts).map(([value, n]) =>
      option(value, `${names[name](value)} (${number(n)})`),
    );
    if (name !== "preposition") options.sort((a, b) => order(a.text, b.text));
    byId("filters").elements[name].replaceChildren(option("", t("any")), ...options);
  }
  const several = Object.entries(fields).filter(([, values]) => values.length > 1);
  fill("field-filters", several.map(fieldFilter));
  byId("treeless").hidden = !treeless;
}

const option = (value, text) => el("option", { value }, text);

function fieldFilter([field, values], at) {
  const name = `field.${field}`;
  const options = values.sort(order).map((value) => option(value, value.slice(0, 60)));
  const label = el("span", field === "file" ? t("File") : field);
  if (values.length <= LISTED_VALUES) {
    return el("label", label, el("select", { name }, option("", t("any")), options));
  }
  const input = el("input", { name, type: "search" });
  input.setAttribute("list", `values-${at}`);
  return el("label", label, input, el("datalist", { id: `values-${at}` }, options));
}

export const chosenFilters = () =>
  controls()
    .filter((control) => control.value.trim())
    .map((control) => [control.name, control.value.trim()]);

export function setFilters(parameters) {
  for (const control of controls()) {
    const value = parameters.get(control.name) ?? "";
    if (control.value.trim() === value) continue; // the user may be typing
    const isOffered = [...(control.options ?? [{ value }])].some((other) => other.value === value);
    if (!isOffered) control.append(option(value, value)); // so that no filter is unseen
    control.value = value;
  }
}

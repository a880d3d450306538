// What every view needs. Strings only ever become text nodes, so users' text stays text.

export const byId = (id) => document.getElementById(id);

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

// el("a.chip", {href}, "text"): a tag with its classes, optional properties, and children.
export function el(selector, ...children) {
  const [name, ...classes] = selector.split(".");
  const element = document.createElement(name);
  element.classList.add(...classes);
  if (children[0]?.constructor === Object) Object.assign(element, children.shift());
  element.append(...present(children));
  return element;
}

export function fill(id, ...children) {
  byId(id).replaceChildren(...present(children));
}

export function showError(id, message) {
  // An alert that is written again is read out again.
  if (byId(id).textContent !== (message ?? "")) byId(id).textContent = message ?? "";
  byId(id).hidden = !message;
}

export async function request(path, options) {
  const response = await fetch(path, options);
  if (!response.ok) throw new Error((await response.text()).trim());
  return response;
}

export const json = async (path, options) => (await request(path, options)).json();

// The address of a view, so that links and the Back button work.
export const address = (view, parameters) => `#${view}?${new URLSearchParams(parameters)}`;

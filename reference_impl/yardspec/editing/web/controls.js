// Small pieces of the page.

import { element } from "../../draw/pages/web/dom.js";

const TOAST_MILLISECONDS = 5000;
let toastTimer;

export const byId = (id) => document.getElementById(id);

export function button(content, onclick, properties = {}) {
  return Object.assign(element("button", content), { onclick, ...properties });
}

// A message of ours, which marks names with backticks.
export function sentence(message) {
  return message.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? element("code", piece) : piece));
}

export function toast(message) {
  byId("toast").replaceChildren(...(message ? sentence(message[0].toUpperCase() + message.slice(1)) : []));
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => byId("toast").replaceChildren(), TOAST_MILLISECONDS);
}

// Fills a part of the page anew, and leaves the keyboard's focus where it was.
export function refill(parent, children) {
  const controls = () => [...parent.querySelectorAll("button, select, input")];
  const focused = controls().indexOf(document.activeElement);
  parent.replaceChildren(...children);
  controls()[focused]?.focus({ preventScroll: true });
}

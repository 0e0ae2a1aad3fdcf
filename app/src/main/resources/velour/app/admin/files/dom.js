// Builds elements. Text always goes in as text.

export const byId = (id) => document.getElementById(id);

/** Keys that start with "on" are listeners; null and false leave out an attribute or a child. */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value != null && value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.flat().filter((child) => child != null && child !== false));
  return element;
}

export const button = (label, onclick, kind = "") => el("button", { type: "button", class: `admin-button ${kind}`, onclick }, label);

let fields = 0;

export function field(label, input, hint) {
  input.id ||= `field-${++fields}`;
  if (input.type !== "checkbox") input.classList.add("admin-input");
  if (hint) input.setAttribute("aria-describedby", `${input.id}-hint`);
  return el("div", { class: "admin-field" },
    el("label", { for: input.id }, label),
    input,
    hint && el("p", { class: "admin-hint", id: `${input.id}-hint` }, hint));
}

/** The marks for a file's status. */
export const tags = (file) =>
  [file.status, file.restricted && "private"].filter(Boolean).map((word) =>
    el("span", { class: `admin-tag ed-${word}` }, word, word === "scheduled" && file.date > Date.now() && el("time", {}, ` for ${when(file.date)}`)));

export const when = (millis) => new Date(millis).toLocaleString("en", { dateStyle: "medium", timeStyle: "short" });

export const counted = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

export function debounced(action, delay) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, delay);
  };
}

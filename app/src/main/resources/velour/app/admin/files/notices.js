// The notices above the work. A notice replaces the earlier one of its name.
import { button, byId, el } from "./dom.js";

/** @param actions from the label of each button to what it does */
export function notify(name, tone, text, actions = {}) {
  const buttons = Object.entries(actions).map(([label, action]) => button(label, reporting(action)));
  dismiss(name);
  byId("notices").append(el("div", { class: `admin-notice ${tone}`, "data-name": name }, el("span", {}, text), buttons));
}

export function dismiss(name) {
  for (const notice of [...byId("notices").children]) {
    if (notice.dataset.name === name) notice.remove();
  }
}

/** Wraps an action so that its failure is shown. */
export const reporting = (action) => async (...values) => {
  try {
    dismiss("error");
    await action(...values);
  } catch (error) {
    notify("error", "bad", error.message, { Close: () => dismiss("error") });
  }
};

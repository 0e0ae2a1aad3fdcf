// Modal dialogs. The browser traps the focus, closes them on Escape, and gives the focus back.
import { button, el } from "./dom.js";

let opened = 0;

/** `closed` gives what was passed to `close`, or undefined if the dialog was cancelled. */
export function dialog(title, content, buttons = [], { wide = false, cancel = "Cancel", submit } = {}) {
  const id = `dialog-${++opened}`;
  const failure = el("div", { role: "alert" });
  let result;
  let busy = false;
  const close = (value) => {
    result = value;
    box.close();
  };
  /** Runs an action, and shows its failure in the dialog. */
  const attempt = async (action) => {
    if (busy) return;
    box.ariaBusy = busy = true;
    failure.replaceChildren();
    try {
      await action();
    } catch (error) {
      failure.append(el("p", { class: "admin-notice bad" }, error.message));
    }
    box.ariaBusy = busy = false;
  };
  const onsubmit = (event) => {
    event.preventDefault();
    attempt(async () => close((await submit()) ?? true));
  };
  const box = el("dialog", { class: wide ? "ed-dialog wide" : "ed-dialog", "aria-labelledby": id },
    el("form", { onsubmit },
      el("h2", { id, dir: "auto" }, title),
      el("div", { class: "ed-dialog-content" }, content),
      failure,
      el("div", { class: "ed-dialog-buttons" }, el("progress", { "aria-label": "Working" }), button(cancel, () => close(), "quiet"), buttons)));
  const closed = new Promise((resolve) => box.addEventListener("close", () => {
    box.remove();
    resolve(result);
  }));
  document.body.append(box);
  box.showModal();
  return { closed, close, attempt };
}

/** A dialog with one action, which stays open while that fails. Gives its result. */
export function ask(title, content, label, submit, kind = "primary") {
  return dialog(title, content, [el("button", { class: `admin-button ${kind}` }, label)], { submit }).closed;
}

/** Offers actions by their labels, and runs the chosen one. */
export async function choose(title, actions) {
  const choices = Object.entries(actions).filter(([, action]) => action);
  const { closed, close } = dialog(title, el("div", { class: "ed-choices" },
    choices.map(([label, action]) => button(label, () => close(action), label.startsWith("Delete") ? "quiet danger" : "quiet"))));
  await (await closed)?.();
}

// The form for front matter. It only ever changes the text, one key at a time, so the text stays the one truth.
import { button, byId, el, field } from "./dom.js";
import { reporting } from "./notices.js";
import { chooseFiles, store } from "./uploads.js";

const form = byId("details");
const HINTS = { list: "Separate them with commas.", image: "A file beside the page, or a URL." };
const TIME = /^(\d{4}-\d\d-\d\d)([T ])(\d\d:\d\d)((?::\d\d(?:\.\d+)?)? ?(Z|[+-][\d:]+)?)$/;
const dateType = (value) => (/^(\d{4}-\d\d-\d\d)?$/.test(value) ? "date" : TIME.test(value) ? "datetime-local" : "text");

/** From the name of each input to its row, and to what that row was made for. */
const rows = new Map();

form.addEventListener("submit", (event) => event.preventDefault());

/**
 * @param inputs null while the front matter cannot be read
 * @param pending the values that are typed but not yet in the text, by name
 * @param set is told of each change
 */
export function showDetails(source, inputs, pending, set) {
  if (!inputs) {
    rows.clear();
    form.replaceChildren(el("p", {}, "The form is back as soon as the front matter can be read. See the problem below."));
    return;
  }
  if (!rows.size) form.replaceChildren();
  for (const input of inputs) {
    const value = pending[input.name] ?? input.value;
    const shape = [input.locked, input.type === "date" && [dateType(value), TIME.test(value) && value.replace(TIME, "$2$4")], input.options.includes(value)].join();
    let row = rows.get(input.name);
    if (row?.control === document.activeElement) continue;
    if (row?.shape !== shape) {
      const made = { shape, ...makeRow(source, { ...input, value }, set) };
      if (row) row.element.replaceWith(made.element);
      else form.append(made.element);
      rows.set(input.name, (row = made));
    }
    if (input.type === "boolean") row.control.checked = /^(true|yes|on|1)$/i.test(value || input.inherited);
    else row.control.value = row.control.type === "datetime-local" ? value.replace(TIME, "$1T$3") : value;
    if (input.inherited) row.control.placeholder = input.name === "title" ? input.inherited : `${input.inherited} (from the folder)`;
  }
}

function makeRow(source, input, set) {
  const control = controlFor(input);
  Object.assign(control, { name: input.name, required: input.required && input.type !== "boolean", disabled: input.locked });
  // The picker has the day and the minute. The seconds and the zone stay as they were written.
  const [, , between, , rest, zone] = (control.type === "datetime-local" && TIME.exec(input.value)) || [];
  const typed = () => (between && control.value ? control.value.replace("T", between) + rest : control.value);
  control.addEventListener("input", () => {
    // Half a date or half a number reads as empty, which would remove the key.
    if (!control.validity.badInput) set(input.name, input.type === "boolean" ? String(control.checked) : typed());
  });
  const label = input.required ? `${input.label} (required)` : input.label;
  const hint = zone ? `In the time zone UTC${zone.replace("Z", "")}.` : HINTS[input.type];
  const element = field(label, control, input.locked ? "This holds more than the form can show. Change it in the text." : hint);
  element.classList.add(`ed-type-${input.type}`);
  if (input.type === "image" && !input.locked) {
    const choose = () => chooseFiles(reporting(async ([file]) => set(input.name, (control.value = await store(source, file)))), { accept: "image/*" });
    const pair = el("div", { class: "admin-row" });
    control.replaceWith(pair);
    pair.append(control, button("Upload", choose));
  }
  return { control, element };
}

function controlFor({ type, value, options }) {
  switch (type) {
    case "textarea": return el("textarea", { rows: 3, dir: "auto" });
    case "boolean": return el("input", { type: "checkbox" });
    case "number": return el("input", { type: "number", step: "any" });
    case "date": return el("input", { type: dateType(value) });
    case "select": return el("select", {}, [...new Set(["", ...options, value])].map((option) => el("option", { value: option }, option || "None")));
    default: return el("input", { dir: "auto", autocomplete: "off" });
  }
}

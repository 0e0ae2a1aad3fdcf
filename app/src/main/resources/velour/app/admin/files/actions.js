// What can be done with a file or a folder as a whole, from the list and from the editor alike.
import { editUrl, post } from "./api.js";
import { ask, dialog } from "./dialog.js";
import { counted, el, field, when } from "./dom.js";

const MOST_LISTED = 12;

export const open = (source) => location.assign(editUrl(source));

export async function create(folder) {
  const title = el("input", { name: "title", required: true, autocomplete: "off", dir: "auto" });
  const inside = el("input", { name: "folder", value: folder, autocapitalize: "off", spellcheck: "false" });
  const page = await ask("New page", [
    field("Title", title, "It starts as a draft."),
    field("Folder", inside, "Such as blog or guide/setup. Leave it empty for the top of the site."),
  ], "Create", () => post("create", { title: title.value, folder: inside.value }));
  if (page) open(page.source);
}

export async function duplicate({ source }) {
  open((await post("duplicate", { source })).source);
}

/** Gives the new path, or nothing if it was not moved. */
export async function move({ source: from }) {
  const input = el("input", { name: "to", value: from, required: true, autocapitalize: "off", spellcheck: "false" });
  const plan = await ask("Move or rename", field("New path", input, "End it with a slash to move it into that folder."),
    "Continue", () => post("move", { from, to: input.value, dryRun: true }));
  const done = plan && await ask(`Move to ${plan.to}?`, [
    el("p", {}, "The old address of each page will lead to its new one."),
    listing(`Moves ${counted(plan.moved.length, "file")}`, plan.moved.map((pair) => pair.join(" → "))),
    listing(`Rewrites links in ${counted(plan.relinked.length, "other file")}`, plan.relinked),
    notes(plan.notes),
  ], "Move", () => post("move", { from, to: plan.to, dryRun: false }));
  await showLeftUndone(done);
  return done?.to;
}

export async function showLeftUndone(move) {
  if (move?.notes.length) await dialog("Moved, but not all of it", notes(move.notes), [], { cancel: "Close" }).closed;
}

/** Gives the deleted files, or nothing. */
export async function remove({ source, title }) {
  const files = await post("delete", { source, dryRun: true });
  return ask(`Delete ${title}?`, [
    listing(`Deletes ${counted(files.length, "file")}`, files),
    el("p", {}, "You can bring it back from Deleted, in the list of pages."),
  ], "Delete", () => post("delete", { source, dryRun: false }), "danger");
}

export async function share({ source }) {
  const days = el("select", {}, [1, 7, 30].map((number) => el("option", { value: number, selected: number === 7 }, counted(number, "day"))));
  const link = await ask("Share a preview", field("The link works for", days, "Anyone who has it can read the page as it was last saved."),
    "Make the link", () => post("share", { source, days: Number(days.value) }));
  if (!link) return;
  const input = el("input", { id: "preview-link", value: link.url, readonly: true });
  const copy = el("button", { type: "button", class: "admin-button primary", "data-copy": input.id, autofocus: true }, "Copy");
  await dialog("Share a preview", field("Link", input, `It works until ${when(link.expires)}.`), [copy], { cancel: "Close" }).closed;
}

/** The choices for a page's status. `apply(action, value)` makes the change and saves it. */
export function statusActions({ kind, status }, apply) {
  return kind !== "page" || status === "broken" ? {} : {
    [status === "scheduled" ? "Publish now" : "Publish"]: status !== "published" && (() => apply("publish")),
    "Unpublish": status !== "draft" && (() => apply("unpublish")),
    "Schedule…": () => schedule(apply),
  };
}

function schedule(apply) {
  const input = el("input", { type: "datetime-local", name: "time", required: true });
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  return ask("Schedule", field("Publish at", input, `Your time, ${zone}. The page is hidden until then.`),
    "Schedule", () => apply("schedule", input.value + offsetAt(new Date(input.value))));
}

function offsetAt(date) {
  const minutes = -date.getTimezoneOffset();
  const two = (number) => String(Math.floor(number)).padStart(2, "0");
  return `${minutes < 0 ? "-" : "+"}${two(Math.abs(minutes) / 60)}:${two(Math.abs(minutes) % 60)}`;
}

function listing(heading, lines) {
  const rest = lines.length - MOST_LISTED;
  return lines.length > 0 && el("div", { class: "ed-listing" },
    el("h3", {}, heading),
    el("ul", {}, lines.slice(0, MOST_LISTED).map((line) => el("li", {}, line)), rest > 0 && el("li", {}, `and ${rest} more`)));
}

const notes = (lines) => listing("Please note", lines);

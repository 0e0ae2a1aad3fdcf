// Lists earlier versions, shows how each differs from the file, and restores one.
import { get, post } from "./api.js";
import { dialog } from "./dialog.js";
import { differences } from "./differences.js";
import { counted, el, when } from "./dom.js";

const DEEDS = { save: "saved", restore: "restored another", move: "moved it", relink: "moved a page that it links to", delete: "deleted it" };

/** Gives the file as it was restored, or nothing. */
export async function showHistory(source, fingerprint) {
  const describe = (version) => [when(version.madeAt), `Before ${version.account} ${DEEDS[version.action] ?? "changed it"}`];
  return browse("History", await get("history", { source }), describe, fingerprint,
    "There is no earlier version yet. Each save keeps the one that it replaces.");
}

export async function showDeleted() {
  const describe = (version) => [
    version.others ? `${version.source} and ${counted(version.others, "more file")}` : version.source,
    `${version.account}, ${when(version.madeAt)}`,
  ];
  return browse("Deleted", await get("deleted"), describe, "", "Nothing has been deleted here.");
}

function browse(title, versions, describe, fingerprint, none) {
  if (!versions.length) return dialog(title, el("p", {}, none), [], { cancel: "Close" }).closed;
  const shown = el("div", { class: "ed-version" });
  let chosen;
  const show = async (version) => {
    chosen = version;
    const pairs = await get("version", { id: version.id }).catch((error) => error);
    if (chosen !== version) return;
    shown.replaceChildren(pairs.length
      ? differences(pairs, "This version", "Saved now")
      : el("p", {}, pairs.message ?? "This file has no text to show."));
  };
  const list = el("div", { class: "ed-versions", role: "radiogroup", "aria-label": "Versions" }, versions.map((version, index) => {
    const [main, detail] = describe(version);
    return el("label", {},
      el("input", { type: "radio", name: "version", checked: index === 0, autofocus: index === 0, onchange: () => show(version) }),
      el("span", {}, el("strong", {}, main), el("small", {}, detail)));
  }));
  show(versions[0]);
  return dialog(title, el("div", { class: "ed-history" }, list, shown), [el("button", { class: "admin-button primary" }, "Restore this version")], {
    wide: true,
    cancel: "Close",
    submit: () => post("restore", { id: chosen.id, fingerprint }),
  }).closed;
}

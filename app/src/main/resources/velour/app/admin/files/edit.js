// The editing screen: it opens one file, and joins the text, the form, the preview and the buttons.
import { EditorView } from "@codemirror/view";
import { duplicate, move, remove, share, statusActions } from "./actions.js";
import { admin, editUrl, get, postQuietly } from "./api.js";
import { linkCompletion } from "./completion.js";
import { showDetails } from "./details.js";
import { choose } from "./dialog.js";
import { byId, debounced, el, tags, when } from "./dom.js";
import { showHistory } from "./history.js";
import { dismiss, notify, reporting } from "./notices.js";
import { folderOf } from "./paths.js";
import { follow, setStale, showPreview } from "./preview.js";
import { bodyStart, goToLine, isMarkdown, sourceView, underline } from "./source.js";
import { fillToolbar, shortcuts } from "./toolbar.js";
import { allUnsaved, forget } from "./unsaved.js";
import { catchDrops, chooseFiles, insertFiles, isUploading, pasteAndDrop } from "./uploads.js";
import { Work } from "./work.js";

const source = new URLSearchParams(location.search).get("source") ?? "";
const folderUrl = `${admin}?${new URLSearchParams({ folder: folderOf(source) })}`;
const screen = byId("screen");
const inspectSoon = debounced(inspect, 350);
const applyFieldsSoon = debounced(reporting(() => work.applyFields().then(inspectSoon)), 300);
let work;
let saving = 0;
let inspections = 0;

function showState() {
  const { file, fingerprint, isUnsaved } = work;
  const state = saving ? "Saving…" : isUnsaved ? "Unsaved" : fingerprint ? "Saved" : "New file";
  if (byId("state").textContent !== state) byId("state").textContent = state;
  byId("state").className = isUnsaved ? "unsaved" : "";
  byId("status").replaceChildren(...(fingerprint ? tags(file) : []));
  byId("publish").hidden = file.status !== "draft";
}

function showTitle(title) {
  byId("title").textContent = title;
  document.title = `${title} · Edit`;
}

function showPane(name) {
  screen.dataset.pane = name;
  document.querySelectorAll(".ed-tabs button").forEach((tab) => (tab.ariaPressed = tab.dataset.pane === name));
  if (name === "preview") inspect();
}

function showLine(number) {
  showPane("text");
  goToLine(work.view, number);
}

function showRemarks(remarks) {
  underline(work.view, remarks);
  byId("remarks").hidden = !remarks.length;
  byId("remarks").replaceChildren(...remarks.map(({ line, message, refused }) => el("li", { class: refused ? "refused" : null },
    el("button", { onclick: () => showLine(line) }, el("strong", {}, `Line ${line}`), " ", message))));
}

async function inspect() {
  const turn = ++inspections;
  const { text, fingerprint } = work;
  const found = await postQuietly("inspect", { source, text }).catch(() => null);
  if (turn !== inspections || text !== work.text) return;
  setStale(!found?.previews);
  if (!found) return;
  if (found.fingerprint !== fingerprint && fingerprint === work.fingerprint && !saving) {
    notify("outdated", "bad", "This file has changed since you opened it.", { Compare: () => work.compare() });
  }
  if (found.title) showTitle(found.title);
  if (found.previews) showPreview(source, text, found.remarks);
  showRemarks(found.remarks);
  showDetails(source, found.inputs, work.fields, (name, value) => {
    work.fields[name] = value;
    work.remember();
    applyFieldsSoon();
  });
}

async function save(action, value) {
  saving++;
  showState();
  try {
    await work.save(action, value);
  } catch (error) {
    if (error.line) showLine(error.line);
    throw error;
  } finally {
    saving--;
    showState();
  }
}

/** For what replaces the text or leaves it behind. */
const onceSaved = (action) => () => {
  if (work.isUnsaved) throw new Error("You have unsaved changes. Save them first, or discard them under More, Compare with the saved file.");
  return action();
};

function offerMore(writable) {
  const { file, fingerprint, isUnsaved } = work;
  const stored = writable && fingerprint;
  return choose(byId("title").textContent, {
    "View": file.status === "published" && (() => location.assign(file.url)),
    "Compare with the saved file…": isUnsaved && (() => work.compare()),
    "History…": onceSaved(() => showHistory(source, fingerprint).then((restored) => restored && work.load(restored))),
    ...statusActions(file, save),
    "Share a preview…": file.url && (() => share(file)),
    "Duplicate": stored && file.kind === "page" && onceSaved(() => duplicate(file)),
    "Move or rename…": stored && onceSaved(() => move(file).then((to) => to && location.replace(editUrl(to)))),
    "Delete…": stored && onceSaved(() => remove(file).then((gone) => gone && location.replace(folderUrl))),
  });
}

async function resume(opened) {
  const all = allUnsaved().filter((earlier) => earlier.source === source);
  const isNeedless = (earlier) => earlier.text === opened.text && !Object.keys(earlier.fields).length;
  all.filter(isNeedless).forEach(forget);
  const earlier = all.find((each) => !isNeedless(each));
  if (!earlier) return;
  work.resume(earlier);
  notify("resumed", "", `Your unsaved text from ${when(earlier.at)} is back.`, { Compare: () => work.compare(), Close: () => dismiss("resumed") });
  if (earlier.fingerprint !== opened.fingerprint) await work.compare();
  await work.applyFields();
}

async function start() {
  byId("source").textContent = source;
  byId("back").href = folderUrl;
  const opened = await get("source", { source });
  const { text, writable, file } = opened;
  const prose = isMarkdown(source);
  const onEdit = EditorView.updateListener.of(({ docChanged }) => {
    if (!docChanged) return;
    work.remember();
    inspectSoon();
  });
  const extensions = [onEdit, prose ? [shortcuts, linkCompletion(source), pasteAndDrop(source)] : []];
  const view = sourceView({ parent: byId("text"), source, text, writable, extensions });
  work = new Work(source, opened, view, showState);
  screen.dataset.kind = prose ? file.kind : "plain";
  showTitle(file.title);
  showState();
  if (prose) fillToolbar(byId("toolbar"), view, () => chooseFiles((files) => insertFiles(view, source, files)));
  if (prose) catchDrops(view, source);
  if (!writable) notify("locked", "", "This is a site file. You can read it, and an admin can change it.");

  byId("save").disabled = !writable;
  byId("more").disabled = false;
  byId("save").onclick = reporting(() => save());
  byId("publish").onclick = reporting(() => save("publish").then(() => byId("save").focus()));
  byId("more").onclick = reporting(() => offerMore(writable));
  document.querySelectorAll(".ed-tabs button").forEach((tab) => (tab.onclick = () => showPane(tab.dataset.pane)));
  view.scrollDOM.addEventListener("scroll", () => follow(view));
  addEventListener("keydown", (event) => {
    if (event.key?.toLowerCase() !== "s" || !(event.ctrlKey || event.metaKey) || event.altKey) return;
    event.preventDefault();
    if (!document.querySelector("dialog")) byId("save").click();
  });
  document.addEventListener("visibilitychange", () => document.hidden || inspectSoon());
  // Another tab on this file may have taken over the copy, and saved or discarded it.
  addEventListener("pagehide", () => work.remember());
  addEventListener("beforeunload", (event) => (!work.isKept || isUploading()) && event.preventDefault());
  matchMedia("(min-width: 56rem)").addEventListener("change", () => {
    showPane("text");
    inspectSoon();
  });

  // In a page with no words yet, writing starts below the front matter.
  if (prose && !text.slice(bodyStart(text)).trim()) goToLine(view, Infinity);
  await Promise.all([resume(opened), inspect()]);
}

reporting(start)();

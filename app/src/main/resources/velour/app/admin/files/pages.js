// The first screen: the tree and the search of all pages.
import { create, duplicate, move, open, remove, share, showLeftUndone, statusActions } from "./actions.js";
import { get, post, put } from "./api.js";
import { choose } from "./dialog.js";
import { byId, counted, debounced, el, when } from "./dom.js";
import { showDeleted } from "./history.js";
import { dismiss, notify, reporting } from "./notices.js";
import { fileList } from "./tree.js";
import { allUnsaved } from "./unsaved.js";

const isAdmin = byId("screen").dataset.isAdmin === "true";
const search = byId("search");
const asked = new URLSearchParams(location.search);
const startFolder = asked.get("folder") ?? "";
const opened = new Set(startFolder.split("/").map((_, index, names) => names.slice(0, index + 1).join("/")));
let latest = 0;

async function show() {
  const turn = ++latest;
  const filter = { q: search.elements.q.value.trim(), status: search.elements.status.value };
  const searching = filter.q || filter.status;
  const { list, total } = await fileList(searching ? filter : { folder: "" }, opened, offer);
  if (turn !== latest) return;
  history.replaceState(null, "", searching ? `?${new URLSearchParams(filter)}` : location.pathname);
  byId("count").textContent = searching ? counted(total, "page") : "";
  byId("tree").replaceChildren(total ? list : el("p", {}, searching ? "No page matches." : "There are no pages yet. Start with New page."));
}

async function changeStatus({ source }, action, value) {
  const { text, fingerprint } = await get("source", { source });
  const changed = await post("change", { source, text, action, value });
  const { file } = await put("source", { source, text: changed.text, fingerprint });
  notify("news", "good", `${file.title} is ${file.status === "draft" ? "a draft" : file.status} now.`);
}

async function offer(file) {
  const isPage = file.kind === "page";
  const isFolder = file.kind === "folder";
  const mayChange = isAdmin || file.kind !== "site_file";
  const say = (result, news) => result && notify("news", "good", news);
  await choose(file.title, {
    "Open": !mayChange && (() => open(file.source)),
    "View": file.status === "published" && (() => location.assign(file.url)),
    "New page here…": isFolder && (() => create(file.source)),
    "Edit the folder's file": isFolder && isAdmin && (() => open(`${file.source}/_folder.yaml`)),
    ...statusActions(file, (action, value) => changeStatus(file, action, value)),
    "Share a preview…": file.url && (() => share(file)),
    "Duplicate": isPage && (() => duplicate(file)),
    "Move or rename…": mayChange && (() => move(file).then((to) => say(to, `${file.source} is ${to} now.`))),
    "Delete…": mayChange && (() => remove(file).then((gone) => say(gone, `${file.source} is deleted.`))),
  });
  await Promise.all([show(), showUnfinished()]);
  const same = [...document.querySelectorAll(".ed-dots")].find((dots) => dots.dataset.source === file.source);
  (same ?? byId("main")).focus();
}

async function showUnfinished() {
  dismiss("move");
  for (const { origin, target, account } of await get("unfinished")) {
    notify("move", "bad", `The move of ${origin} to ${target} by ${account} is not finished. No page is lost.`, {
      "Finish it": async () => {
        await post("finish").then(showLeftUndone).finally(showUnfinished);
        await show();
      },
    });
  }
}

for (const work of allUnsaved().reverse()) {
  notify(`unsaved ${work.source}`, "", `${work.source} has unsaved text from ${when(work.at)}.`, { Open: () => open(work.source) });
}
search.elements.q.value = asked.get("q") ?? "";
search.elements.status.value = asked.get("status") ?? "";
search.addEventListener("input", debounced(reporting(show), 150));
search.addEventListener("submit", (event) => event.preventDefault());
byId("new").onclick = reporting(() => create(startFolder));
byId("deleted").onclick = reporting(async () => {
  const restored = await showDeleted();
  if (!restored) return;
  notify("news", "good", `${restored.file.source} is back.`);
  await show();
});
reporting(() => Promise.all([show(), showUnfinished()]))();

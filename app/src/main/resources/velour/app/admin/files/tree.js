// Lists of files. A folder is read when it is opened, and a long list a slice at a time.
import { admin, editUrl, get } from "./api.js";
import { button, counted, el, tags } from "./dom.js";
import { reporting } from "./notices.js";
import { encodePath, nameOf } from "./paths.js";

/**
 * @param query for a folder, or for a search
 * @param opened the folders that are open, which this keeps up
 * @param offer shows what can be done with a file
 */
export async function fileList(query, opened, offer) {
  const list = el("ul", { class: "ed-tree" });
  const addSlice = async (offset) => {
    const { rows, total } = await get("files", { ...query, offset });
    const items = await Promise.all(rows.map((file) => item(file, "folder" in query, opened, offer)));
    list.append(...items);
    const next = offset + rows.length;
    if (rows.length && next < total) {
      const more = el("li", { class: "ed-more" }, button(`Show more (${(total - next).toLocaleString("en")} left)`, reporting(async () => {
        const added = await addSlice(next);
        more.remove();
        added.first?.querySelector("a, button").focus();
      }), "quiet"));
      list.append(more);
    }
    return { total, first: items[0] };
  };
  return { list, total: (await addSlice(0)).total };
}

async function item(file, inFolder, opened, offer) {
  const actions = el("button", {
    class: "ed-dots",
    "aria-label": `Actions for ${file.title}`,
    "data-source": file.source,
    onclick: reporting(() => offer(file)),
  });
  if (file.kind !== "folder") {
    const path = inFolder ? nameOf(file.source) : file.source;
    const href = file.kind === "asset" ? `${admin}/api/assets/${encodePath(file.source)}` : editUrl(file.source);
    return el("li", {}, el("div", { class: "ed-row" },
      el("a", { href, class: `ed-entry ed-kind-${file.kind}` }, el("strong", { dir: "auto" }, file.title), path !== file.title && el("small", {}, path)),
      tags(file),
      actions));
  }
  const show = async (open) => {
    toggle.ariaExpanded = open;
    opened[open ? "add" : "delete"](file.source);
    const inside = open && (await fileList({ folder: file.source }, opened, offer)).list;
    row.nextElementSibling?.remove();
    if (inside && opened.has(file.source)) row.after(inside);
  };
  const toggle = el("button", { class: "ed-entry ed-kind-folder", onclick: reporting(() => show(!opened.has(file.source))) },
    el("strong", { dir: "auto" }, file.title), file.count > 0 && el("small", {}, counted(file.count, "page")));
  const row = el("div", { class: "ed-row" }, toggle, actions);
  const folder = el("li", {}, row);
  await show(opened.has(file.source));
  return folder;
}

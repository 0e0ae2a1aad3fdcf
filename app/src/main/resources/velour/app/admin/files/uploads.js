// Stores files that are pasted, dropped or chosen, and links to them where the cursor was.
import { EditorView } from "@codemirror/view";
import { upload } from "./api.js";
import { byId, el } from "./dom.js";
import { reporting } from "./notices.js";
import { linkFrom } from "./paths.js";
import { bodyStart } from "./source.js";

const largest = Number(byId("screen").dataset.largestUpload);
const megabytes = (bytes) => `${(bytes / 2 ** 20).toLocaleString("en", { maximumFractionDigits: 1 })} MB`;

/** Where the links of running uploads will go. They follow the text as it is edited. */
const places = new Set();

export const isUploading = () => byId("uploads").childElementCount > 0;

/** Gives the link from the page to the stored file. */
export async function store(page, file) {
  if (file.size > largest) {
    throw new Error(`${file.name} has ${megabytes(file.size)}, and the server takes ${megabytes(largest)}. Make it smaller, or ask an admin to raise server.max_body.`);
  }
  const bar = el("progress", { value: 0 });
  const row = byId("uploads").appendChild(el("label", {}, el("span", {}, `Uploading ${file.name}`), bar));
  try {
    const { source, link } = await upload({ page, name: file.name }, file, (share) => (bar.value = share));
    return link ?? linkFrom(page, source);
  } finally {
    row.remove();
  }
}

export const insertFiles = reporting(async (view, page, files, at = view.state.selection.main.head) => {
  const place = { at: Math.max(at, bodyStart(view.state.doc.toString())) };
  places.add(place);
  try {
    for (const [index, file] of files.entries()) {
      const link = await store(page, file);
      const shows = /^(image|audio|video)\//.test(file.type);
      const words = (shows ? file.name.replace(/\.[^.]*$/, "") : file.name).replace(/[[\]<\\]/g, "\\$&");
      // At the start of a line it would join that line's heading or list, and undo it.
      const line = view.state.doc.lineAt(place.at);
      const apart = place.at === line.from && line.length ? "\n\n" : "";
      const changes = view.state.changes({ from: place.at, insert: `${index && !apart ? "\n\n" : ""}${shows ? "!" : ""}[${words}](${link})${apart}` });
      view.dispatch({ changes, selection: view.state.selection.map(changes, 1) });
    }
  } finally {
    places.delete(place);
  }
});

export function chooseFiles(then, attributes = { multiple: true }) {
  el("input", { type: "file", ...attributes, onchange: ({ target }) => then([...target.files]) }).click();
}

/** A file that misses the text would otherwise open in place of the editor. */
export function catchDrops(view, page) {
  addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (event.defaultPrevented || !event.dataTransfer.files.length) return;
    event.preventDefault();
    insertFiles(view, page, [...event.dataTransfer.files]);
  });
}

export const pasteAndDrop = (page) => [
  EditorView.updateListener.of(({ changes }) => places.forEach((place) => (place.at = changes.mapPos(place.at, 1)))),
  EditorView.domEventHandlers({
    paste({ clipboardData: { files, types } }, view) {
      // Text from a word processor comes with a picture of itself.
      if (!files.length || (types.includes("text/plain") && types.includes("text/html"))) return false;
      insertFiles(view, page, [...files]);
      return true;
    },
    drop({ dataTransfer: { files }, clientX: x, clientY: y }, view) {
      if (!files.length) return false;
      insertFiles(view, page, [...files], view.posAtCoords({ x, y }) ?? undefined);
      return true;
    },
  }),
];

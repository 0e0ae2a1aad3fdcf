// Offers pages and files while a link is typed, after "](" or "[[".
import { autocompletion } from "@codemirror/autocomplete";
import { get } from "./api.js";
import { folderOf, linkFrom } from "./paths.js";

export const linkCompletion = (source) => autocompletion({ icons: false, override: [(context) => complete(context, source)] });

async function complete(context, source) {
  const match = context.matchBefore(/\]\([^()\s:#]*|\[\[[^[\]|#]*/);
  if (!match) return null;
  const wiki = match.text.startsWith("[[");
  const words = match.text.slice(2).replace(/^[./]+/, "").replaceAll("%20", " ");
  const rows = (query) => get("files", query).then((slice) => slice.rows, () => []);
  const [near, found] = await Promise.all([rows({ folder: folderOf(source) }), words.trim() ? rows({ q: words }) : []]);
  const beside = near.filter(({ kind, title }) => words ? kind === "asset" && title.includes(words) : kind === "asset" || kind === "page");
  const closing = wiki ? "]]" : ")";
  const options = [...found, ...beside].filter((file) => file.source !== source).map((file) => ({
    label: file.title,
    detail: file.status && file.status !== "published" ? `${file.source} (${file.status})` : file.source,
    apply(view, _, from, to) {
      const target = wiki ? wikiTarget(file) : linkFrom(source, file.source);
      const closed = view.state.sliceDoc(to, to + closing.length) === closing;
      // A link with no words yet gets the title.
      const label = !wiki && view.state.sliceDoc(from - 3, from) === "[](" ? file.title.replace(/[[\]]/g, "\\$&") : "";
      view.dispatch({
        changes: [{ from: from - 2, insert: label }, { from, to, insert: closed ? target : target + closing }],
        selection: { anchor: from + label.length + target.length + closing.length },
        userEvent: "input.complete",
      });
    },
  }));
  return { from: match.from + 2, options, filter: false };
}

function wikiTarget({ kind, source, title }) {
  const name = source.replace(/\.(md|markdown|mdx)$/i, "");
  return kind === "page" && name !== title ? `${name}|${title.replace(/[[\]|]/g, "")}` : name;
}

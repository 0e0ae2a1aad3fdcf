// The buttons and shortcuts that write Markdown.
import { startCompletion } from "@codemirror/autocomplete";
import { EditorSelection, Prec } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { el } from "./dom.js";

const MODIFIER = /Mac|iP/.test(navigator.platform) ? "⌘" : "Ctrl";
const SVG = "http://www.w3.org/2000/svg";

/** Puts a mark around the selection, or takes it away. */
const around = (mark) => (view) => view.dispatch(view.state.changeByRange(({ from, to }) => {
  const text = view.state.sliceDoc(from, to);
  const size = mark.length;
  if (view.state.sliceDoc(Math.max(0, from - size), from) === mark && view.state.sliceDoc(to, to + size) === mark) {
    return { changes: [{ from: from - size, to: from }, { from: to, to: to + size }], range: EditorSelection.range(from - size, to - size) };
  }
  // A mark beside a space would be no mark.
  const end = from + text.trimEnd().length;
  const start = Math.min(end, to - text.trimStart().length);
  return { changes: [{ from: start, insert: mark }, { from: end, insert: mark }], range: EditorSelection.range(start + size, end + size) };
}));

/** Starts each selected line with a mark in place of any of its kind, or takes it away. */
const before = (mark, kind) => (view) => {
  const { doc, selection: { main } } = view.state;
  const lines = [];
  for (let number = doc.lineAt(main.from).number; number <= doc.lineAt(main.to).number; number++) lines.push(doc.line(number));
  const insert = lines.every((line) => line.text.startsWith(mark)) ? "" : mark;
  const changes = view.state.changes(lines.map(({ from, text }) => ({ from, to: from + (kind.exec(text)?.[0].length ?? 0), insert })));
  view.dispatch({ changes, selection: view.state.selection.map(changes, 1) });
};

function code(view) {
  const { from, to } = view.state.selection.main;
  const text = view.state.sliceDoc(from, to);
  if (text.includes("\n")) view.dispatch(view.state.replaceSelection(`\`\`\`\n${text.replace(/\n$/, "")}\n\`\`\`\n`));
  else around("`")(view);
}

function link(view) {
  const { from, to } = view.state.selection.main;
  view.dispatch({ changes: [{ from, insert: "[" }, { from: to, insert: "]()" }], selection: { anchor: to + 3 } });
  view.focus();
  startCompletion(view);
}

const LIST = /^(?:[-*+]|\d+[.)]) /;
const TOOLS = [
  { label: "Bold", key: "b", run: around("**"), icon: "M6 4h5a3 3 0 0 1 0 6H6zM6 10h6a3 3 0 0 1 0 6H6z" },
  { label: "Italic", key: "i", run: around("_"), icon: "M9 4h6M5 16h6M12 4 8 16" },
  { label: "Heading", run: before("## ", /^#{1,6} /), icon: "M5 4v12M15 4v12M5 10h10" },
  { label: "Link", key: "k", run: link, icon: "m8 12 4-4M9 5.5l1-1a3.8 3.8 0 0 1 5.5 5.5l-1 1M11 14.5l-1 1A3.8 3.8 0 0 1 4.5 10l1-1" },
  { label: "Code", key: "e", run: code, icon: "m7 6-4 4 4 4M13 6l4 4-4 4" },
  { label: "Quote", run: before("> ", /^> ?/), icon: "M4 4v12M8 6h8M8 10h8M8 14h5" },
  { label: "List", run: before("- ", LIST), icon: "M8 5h9M8 10h9M8 15h9M3.5 5h.5M3.5 10h.5M3.5 15h.5" },
  { label: "Numbered list", run: before("1. ", LIST), icon: "M9 5h8M9 10h8M9 15h8M3 4l1.5-1v5M3 12h2.5v2L3 15v2h3" },
];

export const shortcuts = Prec.high(keymap.of(TOOLS.filter(({ key }) => key).map(({ key, run }) => ({
  key: `Mod-${key}`,
  run: (view) => {
    run(view);
    return true;
  },
}))));

/** The toolbar is one stop for Tab, and the arrow keys move within it. */
export function fillToolbar(toolbar, view, attach) {
  const tools = [...TOOLS, { label: "Add a picture or a file", run: attach, icon: "M3 4h14v12H3zM3 14l4-4 4 4 2-2 4 4M13 8h.1" }];
  const buttons = tools.map(({ label, key, run, icon }, index) => el("button", {
    type: "button",
    tabindex: index ? -1 : 0,
    "aria-label": label,
    title: key ? `${label} (${MODIFIER}+${key.toUpperCase()})` : label,
    onclick: () => {
      run(view);
      view.focus();
    },
  }, picture(icon)));
  toolbar.append(...buttons);
  toolbar.addEventListener("keydown", ({ key, target }) => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[key];
    if (!step) return;
    const next = buttons.at((buttons.indexOf(target) + step) % buttons.length);
    buttons.forEach((each) => (each.tabIndex = each === next ? 0 : -1));
    next.focus();
  });
}

function picture(outline) {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", "0 0 20 20");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", outline);
  return svg;
}

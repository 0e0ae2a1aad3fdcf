// The text, in CodeMirror. The server gives it with LF line endings, and puts the file's own back.
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { yaml, yamlFrontmatter } from "@codemirror/lang-yaml";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";

export const isMarkdown = (source) => /\.(md|markdown|mdx)$/i.test(source);

/** Where the words start, below any front matter. */
export const bodyStart = (text) => /^(---|\+\+\+)[ \t]*\n(?:[^]*?\n)??\1[ \t]*\n/.exec(text)?.[0].length ?? 0;

const LOOK = HighlightStyle.define([
  { tag: tags.heading, color: "var(--strong)", fontWeight: "700" },
  { tag: tags.strong, fontWeight: "700" },
  { tag: tags.emphasis, fontStyle: "italic" },
  { tag: tags.strikethrough, textDecoration: "line-through" },
  { tag: [tags.link, tags.propertyName, tags.tagName], color: "var(--accent)" },
  { tag: [tags.monospace, tags.string], color: "var(--green)" },
  { tag: [tags.url, tags.comment, tags.meta, tags.processingInstruction, tags.contentSeparator], color: "var(--faint)" },
]);

export function sourceView({ parent, source, text, writable, extensions }) {
  const prose = isMarkdown(source);
  return new EditorView({
    parent,
    doc: text,
    // Anything typed or added before the front matter would make it text.
    selection: { anchor: prose ? bodyStart(text) : 0 },
    extensions: [
      extensions,
      EditorView.cspNonce.of(document.querySelector("script[nonce]").nonce),
      EditorState.readOnly.of(!writable),
      EditorView.lineWrapping,
      EditorView.perLineTextDirection.of(true),
      EditorView.contentAttributes.of({
        "aria-label": `Text of ${source}`,
        tabindex: "0",
        spellcheck: String(prose),
        autocorrect: prose ? "on" : "off",
        autocapitalize: prose ? "sentences" : "off",
      }),
      lineNumbers(),
      highlightSpecialChars(),
      history(),
      // Tab is left alone, so that it leads out of the text.
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      syntaxHighlighting(LOOK),
      prose ? yamlFrontmatter({ content: markdown({ base: markdownLanguage }) }) : /\.ya?ml$/.test(source) ? yaml() : [],
    ],
  });
}

/** Changes only the stretch that differs, so that the cursor stays. One Undo takes it back. */
export function replaceText(view, text) {
  const old = view.state.doc.toString();
  if (old === text) return;
  const most = Math.min(old.length, text.length);
  let head = 0;
  let tail = 0;
  while (head < most && old[head] === text[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  view.dispatch({
    changes: { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) },
    annotations: isolateHistory.of("full"),
  });
}

const lineOf = ({ state: { doc } }, number) => doc.line(Math.max(1, Math.min(number, doc.lines)));

export function goToLine(view, number) {
  view.dispatch({ selection: { anchor: lineOf(view, number).from }, scrollIntoView: true });
  view.focus();
}

export function underline(view, remarks) {
  view.dispatch(setDiagnostics(view.state, remarks.map(({ line: number, target, message, refused }) => {
    const line = lineOf(view, number);
    const at = target ? line.text.lastIndexOf(target) : -1;
    const range = at < 0 ? { from: line.from, to: line.to } : { from: line.from + at, to: line.from + at + target.length };
    return { ...range, message, severity: refused ? "error" : "warning" };
  })));
}

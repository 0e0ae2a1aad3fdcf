// Shows two texts side by side, with the lines that differ marked and long stretches of the same folded.
import { counted, el } from "./dom.js";

const CONTEXT = 3;
const WORDS = new Intl.Segmenter("en", { granularity: "word" });

/** @param pairs of a left and a right line, either of which may be missing */
export function differences(pairs, leftTitle, rightTitle) {
  const differs = (pair) => pair && pair.left !== pair.right;
  const near = (at) => pairs.slice(Math.max(0, at - CONTEXT), at + CONTEXT + 1).some(differs);
  const rows = [];
  for (let at = 0; at < pairs.length; ) {
    const start = at;
    while (at < pairs.length && !near(at)) at++;
    rows.push(at > start ? fold(pairs.slice(start, at)) : row(pairs[at++]));
  }
  const head = el("tr", {}, el("th", { scope: "col" }, leftTitle), el("th", { scope: "col" }, rightTitle));
  return el("div", { class: "ed-differences", tabindex: 0, role: "group", "aria-label": "Differences" },
    el("table", {}, el("thead", {}, head), el("tbody", {}, rows)));
}

function fold(pairs) {
  const unfold = () => {
    folded.closest("[tabindex]").focus();
    folded.replaceWith(...pairs.map(row));
  };
  const folded = el("tr", {}, el("td", { colspan: 2, class: "ed-fold" },
    el("button", { type: "button", onclick: unfold }, `Show ${counted(pairs.length, "unchanged line")}`)));
  return folded;
}

function row({ left, right }) {
  if (left === right) return el("tr", {}, el("td", { dir: "auto" }, left), el("td", { dir: "auto" }, right));
  return el("tr", {}, cell("del", left, right), cell("ins", right, left));
}

/** Marks what lies between the start and the end that both lines share. */
function cell(tag, line, otherLine) {
  if (line == null) return el("td", { class: "ed-absent" });
  const words = (text) => [...WORDS.segment(text)].map(({ segment }) => segment);
  const own = words(line);
  const other = words(otherLine ?? "");
  const most = Math.min(own.length, other.length);
  let head = 0;
  let tail = 0;
  while (head < most && own[head] === other[head]) head++;
  while (head + tail < most && own.at(-1 - tail) === other.at(-1 - tail)) tail++;
  const part = (from, to) => own.slice(from, to).join("");
  const end = own.length - tail;
  return el("td", { class: `ed-${tag}`, dir: "auto" }, part(0, head), el(tag, {}, part(head, end)), part(end));
}

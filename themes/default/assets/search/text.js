// Splits and folds text as Velour did when it wrote the index, and cuts snippets from it.
const UNSPACED = "[ーｰ\\p{sc=Han}\\p{sc=Hira}\\p{sc=Kana}\\p{sc=Hang}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmr}\\p{sc=Mymr}]";
const JOINS = "[\\p{Mn}\\p{Mc}\\u00adﾞﾟ\\u1160-\\u11ff]";
const LETTER = `(?:(?!${UNSPACED})[\\p{L}\\p{Nd}])`;
const START = `(?:${LETTER}|\\[${LETTER}\\](?=${LETTER}))`;
const WORD = new RegExp(`((?=[\\p{L}\\p{Nd}])${UNSPACED}${JOINS}*)|${LETTER}#(?!${LETTER})|${START}(?:${START}|${JOINS})*(?:\\+\\+)?`, "gu");
// eslint-disable-next-line no-misleading-character-class -- Each mark is meant to match by itself.
const IGNORED = /[\u0300-\u036f\u0591-\u05c7\u0640\u064b-\u065f\ufe00-\ufe0f\p{Cf}]/gu;
const LENGTH = 170;
const LEAD = 40;

/** `plain` maps the letters that have no accent to strip, such as ß and ø. */
export function fold(text, plain) {
  const bare = text.normalize("NFKD").replace(IGNORED, "").replace(/[^\0-\x7f]/g, (letter) => plain[letter] ?? letter);
  return bare.toLowerCase().replaceAll("ς", "σ").normalize("NFC");
}

/** Each word with its place. In a script without spaces, that is each character, or with `pairs` each two neighbours. */
export function split(text, plain, pairs) {
  const words = [];
  for (const { 0: written, 1: unspaced, index: start } of text.matchAll(WORD)) {
    const word = { term: fold(written.replace(/[[\]]/g, ""), plain).slice(0, 64), start, end: start + written.length, unspaced };
    const last = words.at(-1);
    if (pairs && unspaced && last?.unspaced && last.end === start) {
      if (!last.second) words.pop();
      words.push({ ...word, term: (last.second ?? last.term) + word.term, second: word.term });
    } else if (word.term) {
      words.push(word);
    }
  }
  return words;
}

/** The passage with the most of the sought words, as escaped HTML with <mark>. `which` gives a term's number, or -1. */
export function passage(text, plain, which) {
  const marks = [];
  split(text, plain).forEach((word, i, all) => {
    const pair = word.unspaced && all[i + 1] ? which(word.term + all[i + 1].term) : -1;
    const number = Math.max(pair, which(word.term));
    if (number >= 0) marks.push({ number, start: word.start, end: pair < 0 ? word.end : all[i + 1].end });
  });
  const worthAt = (from) => new Set(marks.filter((mark) => mark.start >= from && mark.end <= from + LENGTH - 20).map((mark) => mark.number)).size;
  const near = marks.slice(0, 200).map((mark) => Math.max(0, mark.start - LEAD)).reduce((best, from) => (worthAt(from) > worthAt(best) ? from : best), 0);
  const from = near && text.length > LENGTH ? cut(text, near) : 0;
  const to = near + LENGTH >= text.length ? text.length : cut(text, near + LENGTH);
  let html = from ? "…" : "";
  let done = from;
  for (const mark of marks) {
    if (mark.end <= done || mark.start >= to) continue;
    const start = Math.max(done, mark.start);
    html += escape(text.slice(done, start)) + `<mark>${escape(text.slice(start, (done = Math.min(to, mark.end))))}</mark>`;
  }
  html += escape(text.slice(done, to).trimEnd()) + (to < text.length ? "…" : "");
  return { html: html.replaceAll("</mark><mark>", ""), worth: worthAt(near) };
}

/** A place at or just before this one that splits no character and, where there are spaces, no word. */
function cut(text, place) {
  const space = text.lastIndexOf(" ", place);
  return place - space <= 20 ? space + 1 : place - /[\udc00-\udfff]/.test(text[place]);
}

function escape(text) {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

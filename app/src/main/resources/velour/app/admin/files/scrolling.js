// Keeps the preview at the place that the text shows. Their headings tie the two together.

const letters = (text) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

export function align(view, page) {
  const { scrollTop, scrollHeight, clientHeight } = view.scrollDOM;
  const target = page.scrollingElement;
  // The line of comparison moves down the window on the way, so that both panes reach their ends together.
  const share = scrollTop / Math.max(1, scrollHeight - clientHeight);
  const here = scrollTop + share * clientHeight;
  const ties = [[0, 0], ...headings(view, page), [scrollHeight, target.scrollHeight]];
  const next = ties.findIndex(([inText], index) => index && (inText >= here || index === ties.length - 1));
  const [[textFrom, pageFrom], [textTo, pageTo]] = [ties[next - 1], ties[next]];
  const there = pageFrom + ((here - textFrom) / Math.max(1, textTo - textFrom)) * (pageTo - pageFrom);
  target.scrollTo({ top: there - share * target.clientHeight, behavior: "instant" });
}

/** How far down each heading is in the text and in the page. One that the page has not, as in code, is passed over. */
function headings(view, page) {
  const shown = [...page.querySelectorAll(":is(h2, h3, h4, h5, h6)[id]")].filter((heading) => heading.offsetParent);
  const names = shown.map((heading) => letters(heading.textContent));
  const ties = [];
  let next = 0;
  for (const { 1: words, index } of view.state.doc.toString().matchAll(/^#{2,6} +(.+)/gm)) {
    const found = names.indexOf(letters(words.replace(/\]\([^)]*\)|\{[^}]*\}/g, "")), next);
    if (found < 0) continue;
    ties.push([view.lineBlockAt(index).top, shown[found].getBoundingClientRect().top + page.scrollingElement.scrollTop]);
    next = found + 1;
  }
  return ties;
}

// Shows results under the search box while a visitor types. It is loaded when the box first has the focus.
const FIRST = 7;
const FURTHER = 20;
const NOTICE = "The site is still being indexed, so some pages may be missing.";
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
const form = document.querySelector(".search");
const input = form.elements.q;
const panel = make("div", { className: "suggestions", hidden: true, tabIndex: -1 });
const status = make("p", { className: "unseen", role: "status" });
const exported = form.dataset.index && import("./exported.js").then((module) => module.open(form.dataset.index));
// A page brings only the words that differ from these, which are those of words/en.properties.
const words = {
  found: { none: "Nothing found", other: "{0} found" },
  all: "See all {0} results",
  more: form.dataset.more,
  ...JSON.parse(form.dataset.words || "{}"),
};
let pending;

function say(key, count) {
  const word = words[key];
  const text = typeof word === "string" ? word : (count === 0 && word.none) || word[pluralOf(count)] || word.other;
  return text.replaceAll("{0}", count);
}

function pluralOf(count) {
  try {
    return new Intl.PluralRules(document.documentElement.lang).select(count);
  } catch {
    return "other";
  }
}

async function find(text, limit, signal) {
  if (!exported) return (await fetch(`${form.dataset.api}?q=${encodeURIComponent(text)}&limit=${limit}`, { signal })).json();
  // Each query fetches parts of the index, so none is made for a key that another follows at once.
  await new Promise((done) => setTimeout(done, 120));
  signal.throwIfAborted();
  return (await exported)(text, limit, signal);
}

/** Leads to the page of results. An export has none, so there the list grows. */
function rest(text, shown, total) {
  if (!exported) {
    return make("a", { className: "rest", href: `${form.action}?q=${encodeURIComponent(text)}`, textContent: say("all", total) });
  }
  const onclick = async (event) => {
    event.preventDefault();
    input.focus();
    await ask(shown + FURTHER);
    panel.querySelectorAll("a")[shown]?.focus();
  };
  return make("a", { className: "rest", href: "#", textContent: say("more", total - shown), onclick });
}

async function ask(limit) {
  pending?.abort();
  const { signal } = (pending = new AbortController());
  const text = input.value;
  if (!text.trim()) return (panel.hidden = true);
  try {
    const { results, total, incomplete, notice = NOTICE } = await find(text, limit, signal);
    signal.throwIfAborted();
    const rows = results.map((result) => {
      const row = make("a", { href: result.url, dir: "auto" });
      // The snippet is escaped, and has no tag but <mark>.
      row.append(make("strong", { textContent: result.title }), make("span", { innerHTML: result.snippet }));
      return row;
    });
    const found = say("found", total);
    status.textContent = incomplete ? `${found}. ${notice}` : found;
    if (total > results.length) rows.push(rest(text, results.length, total));
    if (!total) rows.push(make("p", { textContent: found }));
    if (incomplete) rows.unshift(make("p", { textContent: notice }));
    panel.replaceChildren(...rows);
    panel.hidden = false;
  } catch {
    // Unless a newer query took over, the site is out of reach, and the last results would mislead.
    panel.hidden ||= !signal.aborted;
  }
}

form.append(panel, status);
input.addEventListener("input", () => ask(FIRST));
if (exported) form.addEventListener("submit", () => ask(FURTHER));
form.addEventListener("focusout", (event) => (panel.hidden ||= !form.contains(event.relatedTarget)));
panel.addEventListener("mousedown", (event) => event.preventDefault());
form.addEventListener("keydown", (event) => {
  const stops = [input, ...(panel.hidden ? [] : panel.querySelectorAll("a"))];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops.at((stops.indexOf(document.activeElement) + step) % stops.length).focus();
  } else if (event.key === "Escape") {
    input.focus();
    panel.hidden = true;
  }
});
// The visitor may have been quicker than this file.
if (input.value !== input.defaultValue) ask(FIRST);

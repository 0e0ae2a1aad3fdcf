// Shows results under the search box while a visitor types. site.js loads this when the box first has the focus.
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
const form = document.querySelector(".search");
const input = form.elements.q;
const panel = make("div", { className: "suggestions", hidden: true, tabIndex: -1 });
const status = make("p", { className: "unseen", role: "status" });
form.append(panel, status);
let pending;

async function ask() {
  pending?.abort();
  pending = new AbortController();
  const query = "?q=" + encodeURIComponent(input.value);
  if (!input.value.trim()) return (panel.hidden = true);
  try {
    const answer = await fetch(form.dataset.api + query + "&limit=7", { signal: pending.signal });
    const { results, total, incomplete } = await answer.json();
    const rows = results.map((result) => {
      const row = make("a", { href: result.url, dir: "auto" });
      // The server escapes the snippet and adds only <mark>.
      row.append(make("strong", { textContent: result.title }), make("span", { innerHTML: result.snippet }));
      return row;
    });
    const found = total ? `${total} found` : "Nothing found";
    const caveat = "The site is still being indexed, so some pages may be missing.";
    status.textContent = incomplete ? `${found}. ${caveat}` : found;
    if (total > results.length) rows.push(make("a", { className: "rest", href: form.action + query, textContent: `See all ${total} results` }));
    if (!total) rows.push(make("p", { textContent: found }));
    if (incomplete) rows.unshift(make("p", { textContent: caveat }));
    panel.replaceChildren(...rows);
    panel.hidden = false;
  } catch {
    // A newer query took over, or the server is away. The form still submits.
  }
}

input.addEventListener("input", ask);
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
if (input.value !== input.defaultValue) ask();

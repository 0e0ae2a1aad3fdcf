// Everything here is an extra: the pages work without it.
(() => {
  const root = document.documentElement;
  const highlighter = document.currentScript.dataset.highlight;
  const all = (selector, scope = document) => [...scope.querySelectorAll(selector)];
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

  // This part runs before the first paint, so that a chosen scheme does not flash.
  root.classList.add("js");
  try {
    if (localStorage.scheme) root.dataset.scheme = localStorage.scheme;
  } catch {
    // Storage is switched off, and the system's scheme applies.
  }

  function scheme() {
    document.querySelector(".scheme-button")?.addEventListener("click", () => {
      const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
      root.dataset.scheme = (root.dataset.scheme || system) === "dark" ? "light" : "dark";
      if (root.dataset.scheme === system) localStorage.removeItem("scheme");
      else localStorage.scheme = root.dataset.scheme;
    });
  }

  function code() {
    for (const block of all("pre > code")) {
      const button = make("button", { className: "copy", type: "button", textContent: "Copy", ariaLive: "polite" });
      button.addEventListener("click", async () => {
        try {
          await navigator.clipboard.writeText(block.textContent.replace(/\n$/, ""));
          button.textContent = "Copied";
        } catch {
          // The clipboard needs HTTPS. Selecting the text is the next best thing.
          getSelection().selectAllChildren(block);
          button.textContent = "Selected";
        }
        setTimeout(() => (button.textContent = "Copy"), 1500);
      });
      block.parentNode.append(button);
    }
    const language = (block) => /language-(\S+)/.exec(block.className)?.[1];
    const marked = all("pre > code").filter(language);
    if (marked.length) {
      const onload = () => marked.filter((block) => hljs.getLanguage(language(block))).forEach(hljs.highlightElement);
      document.head.append(make("script", { src: highlighter, onload }));
    }
  }

  function headings() {
    for (const heading of all(".prose :is(h2, h3, h4)[id]")) {
      heading.append(make("a", { className: "anchor", href: "#" + heading.id, ariaLabel: "Link to this section" }));
    }
    const links = all(".toc a").map((link) => [link, document.getElementById(link.getAttribute("href").slice(1))]);
    const follow = () => {
      const passed = links.findLast(([, heading]) => heading?.getBoundingClientRect().top < 120);
      links.forEach(([link]) => link.classList.toggle("here", link === passed?.[0]));
    };
    addEventListener("scroll", follow, { passive: true });
    follow();
  }

  function menu() {
    const current = document.querySelector(".menu [aria-current]");
    const list = current?.closest(".menu");
    const reveal = () => {
      if (current.offsetTop > list.clientHeight * 0.8) list.scrollTop = current.offsetTop - list.clientHeight / 2;
    };
    list?.addEventListener("toggle", reveal);
    if (list) reveal();
  }

  function search() {
    const form = document.querySelector(".search");
    if (!form) return;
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
      const stops = [input, ...(panel.hidden ? [] : all("a", panel))];
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (step) {
        event.preventDefault();
        stops.at((stops.indexOf(document.activeElement) + step) % stops.length).focus();
      } else if (event.key === "Escape") {
        input.focus();
        panel.hidden = true;
      }
    });
    addEventListener("keydown", (event) => {
      if (event.key === "/" && !event.target.closest("input, textarea, select, [contenteditable]")) {
        event.preventDefault();
        input.select();
      }
    });
  }

  addEventListener("DOMContentLoaded", () => [scheme, code, headings, menu, search].forEach((part) => part()));
})();

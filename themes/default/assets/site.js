// Everything here is an extra: the pages work without it.
(() => {
  const root = document.documentElement;
  const highlighter = document.currentScript.dataset.highlight;
  const searchBox = new URL("search/box.js", document.currentScript.src).href;
  // A page brings only the words that differ from these, which are those of words/en.properties.
  const words = { copy: "Copy", copied: "Copied", selected: "Selected", anchor: "Link to this section", ...JSON.parse(document.currentScript.dataset.words ?? "{}") };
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
      const button = make("button", { className: "copy", type: "button", textContent: words.copy, ariaLive: "polite" });
      button.addEventListener("click", async () => {
        try {
          await navigator.clipboard.writeText(block.textContent.replace(/\n$/, ""));
          button.textContent = words.copied;
        } catch {
          // The clipboard needs HTTPS. Selecting the text is the next best thing.
          getSelection().selectAllChildren(block);
          button.textContent = words.selected;
        }
        setTimeout(() => (button.textContent = words.copy), 1500);
      });
      block.parentNode.append(button);
    }
    const language = (block) => /language-(\S+)/.exec(block.className)?.[1];
    const marked = all("pre > code").filter(language);
    if (marked.length) {
      const onload = () => {
        hljs.configure({ ignoreUnescapedHTML: true });
        marked.filter((block) => hljs.getLanguage(language(block))).forEach(hljs.highlightElement);
      };
      document.head.append(make("script", { src: highlighter, onload }));
    }
  }

  function headings() {
    for (const heading of all(".prose :is(h2, h3, h4)[id]")) {
      heading.append(make("a", { className: "anchor", href: "#" + heading.id, ariaLabel: words.anchor }));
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

  function tasks() {
    for (const box of all(".prose li input[type=checkbox]:disabled")) box.ariaLabel ||= box.parentNode.textContent.trim().split("\n")[0];
  }

  // What scrolls sideways must be within the keyboard's reach.
  function wide() {
    const watcher = new ResizeObserver((changes) => {
      for (const { target } of changes) if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
    });
    all(".prose :is(pre > code, table)").forEach((block) => watcher.observe(block));
  }

  // A list that drops down closes on Escape, and when the visitor turns to something else.
  function drops() {
    const close = (except) => all(".v-drop[open]").forEach((drop) => (drop.open = drop.contains(except)));
    for (const type of ["click", "focusin"]) addEventListener(type, (event) => close(event.target));
    addEventListener("keydown", (event) => {
      if (event.key !== "Escape") return;
      event.target.closest(".v-drop")?.firstElementChild.focus();
      close(null);
    });
  }

  function search() {
    const form = document.querySelector(".search");
    if (!form) return;
    const input = form.elements.q;
    const load = () => import(searchBox);
    input.addEventListener("focus", load);
    if (input === document.activeElement) load();
    addEventListener("keydown", (event) => {
      if (event.key === "/" && !event.target.closest("input, textarea, select, [contenteditable]")) {
        event.preventDefault();
        input.select();
      }
    });
  }

  addEventListener("DOMContentLoaded", () => [scheme, code, headings, menu, tasks, wide, drops, search].forEach((part) => part()));
})();

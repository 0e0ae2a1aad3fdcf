// Makes tabs switch, and keeps marked and numbered lines through highlighting. The page reads well without it.
(() => {
  const all = (selector, scope = document) => [...scope.querySelectorAll(selector)];
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const showers = new Map();

  function tabs(group, number) {
    const panels = all(":scope > .tab-panel", group);
    if (!panels.length) return;
    const buttons = panels.map((panel, place) => {
      const button = make("button", { type: "button", role: "tab", id: `-tab-${number}-${place}`, onclick: () => show(place) });
      button.textContent = panel.firstElementChild.textContent;
      Object.assign(panel, { role: "tabpanel", id: `${button.id}-panel`, tabIndex: 0 });
      button.setAttribute("aria-controls", panel.id);
      panel.setAttribute("aria-labelledby", button.id);
      showers.set(panel, button.onclick);
      return button;
    });
    function show(chosen) {
      panels.forEach((panel, place) => (panel.hidden = place !== chosen));
      buttons.forEach((button, place) => Object.assign(button, { ariaSelected: place === chosen, tabIndex: place === chosen ? 0 : -1 }));
    }
    const list = make("div", { className: "tab-list", role: "tablist" });
    list.append(...buttons);
    list.addEventListener("keydown", (event) => {
      const at = buttons.indexOf(event.target);
      const right = getComputedStyle(list).direction === "rtl" ? -1 : 1;
      const to = { ArrowRight: at + right, ArrowLeft: at - right, Home: 0, End: -1 }[event.key];
      if (to === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      const button = buttons.at(to % buttons.length);
      button.focus();
      button.click();
    });
    group.prepend(list);
    show(Math.max(0, panels.findLastIndex((panel) => panel.matches(".tab-chosen"))));
  }

  // A link may lead to a heading in a tab that is hidden.
  function reveal() {
    const target = document.querySelector(":target") ?? all(".tab-panel [id]").find((it) => "#" + encodeURI(it.id) === location.hash);
    if (!target?.closest(".tab-panel[hidden]")) return;
    for (let above = target; above; above = above.parentElement) showers.get(above)?.();
    target.scrollIntoView();
  }

  // A highlighter replaces all that is in the element. Its tokens may span lines, so each line gets copies of the open ones.
  function keepLines(code) {
    const blanks = [...code.children].map((line) => line.cloneNode());
    new MutationObserver(() => {
      if (code.firstElementChild?.matches(".code-line")) return;
      const lines = blanks.map((line) => line.cloneNode());
      let at = 0;
      const copy = (node, open) => {
        if (node.nodeType !== Node.TEXT_NODE) return node.childNodes.forEach((child) => copy(child, [...open, node]));
        for (const text of node.data.match(/[^\n]*\n|[^\n]+/g) ?? []) {
          open.reduce((parent, token) => parent.appendChild(token.cloneNode()), lines[at] ?? lines.at(-1)).append(text);
          at += text.endsWith("\n");
        }
      };
      code.childNodes.forEach((child) => copy(child, []));
      code.replaceChildren(...lines);
    }).observe(code, { childList: true });
  }

  all(".tab-group").forEach(tabs);
  all("code:has(> .code-line)").forEach(keepLines);
  addEventListener("hashchange", reveal);
  reveal();
})();

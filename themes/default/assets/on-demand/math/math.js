// Typesets formulas with KaTeX. One that it cannot read keeps its source, and gets the reason.
(() => {
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  // Shared, so that a \gdef in one formula holds for those below it.
  const macros = {};

  for (const found of document.querySelectorAll("span.math[dir], pre > code.language-math")) {
    const fenced = found.matches("code");
    const displayMode = fenced || found.matches(".math-display");
    const tex = fenced ? found.textContent : found.textContent.replace(/^\$\$?`?|`?\$$/g, "").slice(0, displayMode ? -1 : undefined);
    const typeset = make(fenced ? "p" : "span", { className: fenced ? "math math-display" : found.className, dir: "ltr" });
    try {
      katex.render(tex, typeset, { displayMode, macros, strict: false, maxSize: 50 });
      (fenced ? found.parentNode : found).replaceWith(typeset);
      if (displayMode && typeset.scrollWidth > typeset.clientWidth) typeset.tabIndex = 0;
    } catch (error) {
      const reason = make("span", { className: "render-fault", textContent: error.rawMessage ?? error.message });
      if (fenced) found.parentNode.after(reason);
      else found.append(reason);
    }
  }
})();

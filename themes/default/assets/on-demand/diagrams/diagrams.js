// Draws diagrams with Mermaid, and again when the colour scheme changes. One that fails keeps its source, and gets the reason.
(() => {
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const root = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const diagrams = [...document.querySelectorAll("pre > code.language-mermaid")].map((code) => ({ source: code.textContent, shown: code.parentNode }));
  let drawn = 0;
  let queue = Promise.resolve();

  async function draw() {
    const scheme = getComputedStyle(root).colorScheme;
    const dark = scheme.includes("dark") && (!scheme.includes("light") || system.matches);
    const fontFamily = getComputedStyle(document.body).fontFamily;
    mermaid.initialize({ startOnLoad: false, securityLevel: "strict", suppressErrorRendering: true, theme: dark ? "dark" : "default", fontFamily });
    for (const diagram of diagrams.filter((it) => !it.failed)) {
      try {
        const { svg } = await mermaid.render(`diagram-svg-${drawn++}`, diagram.source);
        const figure = make("div", { className: dark ? "diagram diagram-dark" : "diagram", innerHTML: svg });
        diagram.shown.replaceWith(figure);
        diagram.shown = figure;
      } catch (error) {
        diagram.failed = true;
        diagram.shown.after(make("span", { className: "render-fault", textContent: error.message }));
      }
    }
  }

  const redraw = () => (queue = queue.then(draw));
  const onload = () => {
    redraw();
    system.addEventListener("change", redraw);
    new MutationObserver(redraw).observe(root, { attributeFilter: ["data-scheme"] });
  };
  // Loaded from here, as its three megabytes would hold up the page's other scripts.
  document.head.append(make("script", { src: document.currentScript.dataset.mermaid, onload }));
})();

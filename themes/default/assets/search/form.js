// Puts the search box of an exported site in the place of this script.
(() => {
  const script = document.currentScript;
  const { label, ...data } = script.dataset;
  const form = Object.assign(document.createElement("form"), { className: "search", role: "search" });
  const input = Object.assign(document.createElement("input"), { type: "search", name: "q", autocomplete: "off", dir: "auto" });
  input.placeholder = input.ariaLabel = label;
  Object.assign(form.dataset, data);
  form.append(input);
  form.addEventListener("submit", (event) => event.preventDefault());
  input.addEventListener("focus", () => import(new URL("box.js", script.src).href));
  script.replaceWith(form);
})();

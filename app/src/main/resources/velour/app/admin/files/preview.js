// The page in its theme. Each version loads in a frame of its own, which takes the place of the last without a flash.
import { admin, token } from "./api.js";
import { byId, el } from "./dom.js";
import { align } from "./scrolling.js";

const pane = byId("preview");
let shown;
let loading;
let frames = 0;

export function showPreview(source, text, remarks) {
  if (!pane.offsetParent) return;
  loading?.remove();
  const name = `preview-${++frames}`;
  const frame = (loading = el("iframe", { name, title: "Preview", class: "loading", sandbox: "allow-same-origin allow-scripts" }));
  const fields = Object.entries({ _token: token(), source, text }).map(([key, value]) => el("input", { type: "hidden", name: key, value }));
  const form = el("form", { method: "post", action: `${admin}/preview`, target: name, hidden: true }, fields);
  pane.append(frame, form);
  frame.addEventListener("load", () => {
    const page = frame.contentDocument;
    if (page?.contentType !== "text/html" || page.URL === "about:blank") return;
    markBroken(page, remarks);
    page.addEventListener("click", (event) => event.target.closest("a[href]:not([href^='#'])") && event.preventDefault());
    frame.contentWindow.scrollTo({ top: shown?.contentWindow.scrollY ?? 0, behavior: "instant" });
    shown?.remove();
    frame.className = "";
    [shown, loading] = [frame, null];
  });
  form.submit();
  form.remove();
}

/** Dims the last preview while the text cannot be shown. */
export const setStale = (stale) => pane.classList.toggle("stale", stale);

/** Scrolls the preview to the place that the text shows. */
export function follow(view) {
  if (shown?.contentDocument && pane.offsetParent) align(view, shown.contentDocument);
}

function markBroken(page, remarks) {
  const fragmentOf = (link) => decoded(link.split("#")[1] ?? "");
  const pathOf = (link) => decoded(link.split(/[?#]/)[0]);
  for (const element of page.querySelectorAll("a[href], img[src]")) {
    const link = element.getAttribute("href") ?? element.getAttribute("src");
    const remark = remarks.find(({ href, target }) => href
      && fragmentOf(link) === fragmentOf(target)
      && (pathOf(link) === pathOf(href) || link === target));
    if (!remark) continue;
    element.dataset.broken = "";
    element.title = remark.message;
    Object.assign(element.style, { outline: "2px dashed #d6334a", outlineOffset: "2px", borderRadius: "2px" });
  }
}

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

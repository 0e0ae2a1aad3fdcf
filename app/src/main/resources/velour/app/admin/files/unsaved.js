// Keeps unsaved work in the browser, where it needs neither the server nor a sign-in, and can never go live.
// Each tab has a key of its own, so that two tabs on one file do not overwrite each other's text.
import { admin } from "./api.js";
import { byId } from "./dom.js";

const FORMAT = 1;
const PREFIX = `velour.unsaved\n${admin}\n${byId("screen").dataset.me}\n`;
const OWN = PREFIX + Date.now() + Math.random();

/** Each has source, text, fingerprint, fields and at. The newest is first. */
export function allUnsaved() {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .flatMap(read)
      .sort((a, b) => b.at - a.at);
  } catch {
    return [];
  }
}

/** An entry that is damaged, or from a newer Velour, is left as it is and hides no other. */
function read(key) {
  try {
    const work = JSON.parse(localStorage[key]);
    return work.format === FORMAT ? [{ ...work, key }] : [];
  } catch {
    return [];
  }
}

/** False if the browser has no room, or its storage is switched off. */
export function keep(work, replaced) {
  try {
    localStorage[OWN] = JSON.stringify({ ...work, format: FORMAT, at: Date.now() });
    if (replaced) localStorage.removeItem(replaced.key);
    return true;
  } catch {
    return false;
  }
}

export function forget(work = { key: OWN }) {
  try {
    localStorage.removeItem(work.key);
  } catch {
    // Then nothing was kept either.
  }
}

// Shows the stored version beside the author's, and lets the author decide.
import { post } from "./api.js";
import { dialog } from "./dialog.js";
import { differences } from "./differences.js";
import { button, el } from "./dom.js";

/** Gives `{ keep, stored }`, where keep is "mine" or "stored"; or nothing, and then both stay as they are. */
export async function compare(source, text, fingerprint) {
  const stored = await post("compare", { source, text });
  const changed = stored.fingerprint !== fingerprint;
  const gone = changed && !stored.fingerprint;
  const [title, explanation] = gone
    ? ["This file is gone", "It was moved or deleted while you were writing. Saving makes it again at the old path."]
    : changed
      ? ["This file has changed", "It was changed while you were writing, and nothing has been overwritten. If you save yours, the other stays in the history."]
      : ["Your unsaved changes", "Nobody else sees them until you save."];
  const { closed, close } = dialog(title, [el("p", {}, explanation), differences(stored.pairs, "Saved now", "Yours")], [
    button("Discard mine", () => close({ keep: "stored", stored }), "danger"),
    button("Save mine", () => close({ keep: "mine", stored }), "primary"),
  ], { wide: true, cancel: "Keep editing" });
  return closed;
}

// Shows the stored version beside the author's, and lets the author decide.
import { post } from "./api.js";
import { dialog } from "./dialog.js";
import { differences } from "./differences.js";
import { button, el } from "./dom.js";

/**
 * Gives `{ keep, stored }`, or nothing, and then both stay as they are. Keep is "mine", "stored" or, for a file that
 * has gone, "rescued": `stored.rescued` then has the source and the text to go on with.
 */
export async function compare(source, text, fingerprint) {
  const stored = await post("compare", { source, text });
  const changed = stored.fingerprint !== fingerprint;
  const gone = changed && stored.rescued;
  const moved = gone && gone.source !== source;
  const [title, explanation, onward] = moved
    ? ["This file has moved", `It is ${gone.source} now. Take your text there, and you can compare the two before you save.`, "Take mine there"]
    : gone
      ? ["This file is gone", "It was moved or deleted while you were writing. Saving makes it again at the old path, and a page is then a draft.", "Save mine"]
      : changed
        ? ["This file has changed", "It was changed while you were writing, and nothing has been overwritten. If you save yours, the other stays in the history.", "Save mine"]
        : ["Your unsaved changes", "Nobody else sees them until you save.", "Save mine"];
  const { closed, close } = dialog(title, [el("p", {}, explanation), !gone && differences(stored.pairs, "Saved now", "Yours")], [
    button("Discard mine", () => close({ keep: "stored", stored }), "danger"),
    button(onward, () => close({ keep: gone ? "rescued" : "mine", stored }), "primary"),
  ], { wide: !gone, cancel: "Keep editing" });
  return closed;
}

// The file that is open: what is stored, what is unsaved, and the way from one to the other.
import { editUrl, post, postQuietly, put } from "./api.js";
import { compare } from "./conflict.js";
import { dismiss, notify } from "./notices.js";
import { replaceText } from "./source.js";
import { forget, keep } from "./unsaved.js";

export class Work {
  /** Values from the form that are not yet in the text, by name. */
  fields = {};
  /** Whether the browser holds all that is unsaved. */
  isKept = true;
  #queue = Promise.resolve();

  /** @param changed is called when the stored file, or the state of being saved, has changed */
  constructor(source, opened, view, changed) {
    Object.assign(this, { source, view, changed, file: opened.file, storedText: opened.text, fingerprint: opened.fingerprint });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  get isUnsaved() {
    return this.text !== this.storedText || Object.keys(this.fields).length > 0;
  }

  /** Takes up unsaved work from an earlier visit. */
  resume(earlier) {
    this.fingerprint = earlier.fingerprint;
    this.fields = earlier.fields;
    replaceText(this.view, earlier.text);
    this.remember(earlier);
  }

  remember(replaced) {
    const { source, text, fingerprint, fields } = this;
    if (!this.isUnsaved) forget();
    this.isKept = !this.isUnsaved || keep({ source, text, fingerprint, fields }, replaced);
    if (this.isKept) dismiss("storage");
    else notify("storage", "bad", "This browser cannot keep a copy of your text. Save before you leave.");
    this.changed();
  }

  /** Writes the form's values into the text. */
  applyFields(send = postQuietly) {
    return this.#inTurn(async () => {
      for (const [name, value] of Object.entries(this.fields)) {
        await this.#change({ action: "set", name, value }, send);
        if (this.fields[name] === value) delete this.fields[name];
        this.remember();
      }
    });
  }

  /** Saves, after a change of status if one is named. On a conflict it asks. */
  async save(action, value) {
    await this.applyFields(post);
    try {
      await this.#inTurn(async () => {
        // A change of status that cannot be saved must not wait in the text for the next save.
        const typed = this.text;
        const text = action ? (await post("change", { source: this.source, text: typed, action, value })).text : typed;
        const saved = await put("source", { source: this.source, text, fingerprint: this.fingerprint });
        if (this.text === typed) replaceText(this.view, saved.text);
        else if (action) await this.#change({ action, value }, post);
        this.#store(saved);
      });
    } catch (error) {
      if (error.status !== 409) throw error;
      await this.compare(action, value);
    }
  }

  async compare(action, value) {
    const choice = await compare(this.source, this.text, this.fingerprint);
    if (choice?.keep === "stored") this.load(choice.stored);
    if (choice?.keep === "mine") {
      this.fingerprint = choice.stored.fingerprint;
      await this.save(action, value);
    }
    if (choice?.keep === "rescued") await this.#rescue(choice.stored.rescued);
  }

  /** Goes on with text whose file has gone. In a new place it is unsaved work, which is compared when that opens. */
  async #rescue({ source, text }) {
    if (source === this.source) {
      this.fingerprint = "";
      replaceText(this.view, text);
      return this.save();
    }
    if (!keep({ source, text, fingerprint: this.fingerprint, fields: this.fields })) {
      throw new Error(`This browser cannot keep your text on the way. Copy it, and open ${source}.`);
    }
    Object.assign(this, { source, storedText: null });
    replaceText(this.view, text);
    location.replace(editUrl(source));
  }

  /** Shows a stored version in place of the text, which Undo brings back. */
  load(stored) {
    this.fields = {};
    replaceText(this.view, stored.text);
    this.#store(stored);
  }

  #store({ text, fingerprint, file }) {
    Object.assign(this, { storedText: text, fingerprint, file });
    dismiss("resumed");
    dismiss("outdated");
    this.remember();
  }

  /** If the text is edited while the server answers, the change is made again on the newer text. */
  async #change(change, send) {
    for (let text; text !== this.text; ) {
      text = this.text;
      const answer = await send("change", { source: this.source, text, ...change });
      if (text === this.text) return replaceText(this.view, answer.text);
    }
  }

  #inTurn(task) {
    const done = this.#queue.then(task);
    this.#queue = done.catch(() => {});
    return done;
  }
}

// The unsaved text, its history, and how it stands to the file.

import { ask } from "./server.js";

// Keys that follow each other this closely are undone together.
const TYPING_MILLISECONDS = 800;
const MOST_UNDONE_LETTERS = 50e6;
const KEPT = "yardspec-edit";

export class EditedFile {
  text = null;
  // The file as it was when the text last agreed with it. Its `version` is null if there was none.
  base = null;
  // A newer file, whose changes clash with ours. Nothing is saved until it is settled.
  clash = null;
  #stamp = null;
  #undone = [];
  #done = [];
  #typedAt = -Infinity;

  // `start` is the text for a file that has none.
  constructor(start, { onText, onState, onNews }) {
    Object.assign(this, { start, onText, onState, onNews });
  }

  get isSaved() {
    return this.base.version !== null && this.text === this.base.text;
  }

  get canUndo() {
    return this.#done.length > 0;
  }

  get canRedo() {
    return this.#undone.length > 0;
  }

  set(text, { typed = false } = {}) {
    if (text === this.text) return;
    if (!typed || performance.now() - this.#typedAt > TYPING_MILLISECONDS) this.#done.push(this.text);
    if (this.#done.length * text.length > MOST_UNDONE_LETTERS) this.#done.shift();
    this.#typedAt = typed ? performance.now() : -Infinity;
    this.#undone = [];
    this.#become(text);
  }

  undo() {
    this.#travel(this.#done, this.#undone);
  }

  redo() {
    this.#travel(this.#undone, this.#done);
  }

  // Follows the file and its imports. Says whether any of them has changed.
  async look() {
    const { stamp, file } = await ask("file", { stamp: this.#stamp });
    if (file && this.base === null) this.#open(file);
    if (file) await this.#follow(file);
    this.#stamp = stamp;
    return Boolean(file);
  }

  async save() {
    this.base = await ask("save", { text: this.text, version: this.base.version });
    this.#tell();
  }

  async settleClash({ keepBoth }) {
    const file = this.clash;
    if (!file) return;
    const text = keepBoth ? (await this.#mergedWith(file)).text : file.text;
    Object.assign(this, { base: file, clash: null });
    this.set(text);
    this.#tell();
  }

  #open(file) {
    const kept = JSON.parse(sessionStorage.getItem(KEPT));
    const isOurs = kept?.address === location.search;
    this.base = isOurs ? kept.base : file;
    this.#become(isOurs ? kept.text : file.text.trim() ? file.text : this.start);
  }

  async #follow(file) {
    this.clash = null;
    const isUntouched = this.text === this.base.text || (this.text === this.start && !this.base.text);
    if (file.version === null) {
      // With the text of the base kept, a file that comes back is still compared with it.
      this.base = { ...this.base, version: null };
    } else if (file.text === this.base.text) {
      this.base = file;
    } else if (isUntouched) {
      this.base = file;
      this.set(file.text);
    } else {
      const { text, hasClash } = await this.#mergedWith(file);
      if (hasClash) {
        this.clash = file;
      } else {
        this.base = file;
        this.set(text);
        this.onNews("The file was changed by another program. Its changes are merged with yours.");
      }
    }
    this.#tell();
  }

  async #mergedWith(file) {
    const { text } = this;
    const merged = await ask("merge", { base: this.base.text, text, theirs: file.text });
    return text === this.text ? merged : this.#mergedWith(file);
  }

  #travel(from, to) {
    if (!from.length) return;
    to.push(this.text);
    this.#typedAt = -Infinity;
    this.#become(from.pop());
  }

  #become(text) {
    this.text = text;
    this.onText();
    this.#tell();
  }

  #tell() {
    sessionStorage.removeItem(KEPT);
    try {
      const { text, base } = this;
      if (!this.isSaved) sessionStorage.setItem(KEPT, JSON.stringify({ address: location.search, text, base }));
    } catch {
      // The text is too large to be kept over a reload. The browser still asks before one.
    }
    this.onState();
  }
}

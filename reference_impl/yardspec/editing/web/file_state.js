// Saying how the text stands to the file, and what keeps it from being saved.

import { element } from "../../draw/pages/web/dom.js";
import { button, byId, refill, sentence } from "./controls.js";
import { Refusal, Silence } from "./server.js";

export class FileState {
  #trouble = null;

  constructor(name, file, settleClash) {
    Object.assign(this, { name, file, settleClash });
    byId("name").textContent = name;
  }

  // What went wrong at the last look at the file, or null.
  setTrouble(error) {
    let trouble = null;
    if (error instanceof Silence) trouble = "`yardspec edit` has stopped. Copy the text if it is not saved.";
    else if (error instanceof Refusal) trouble = `The file cannot be read: ${error.message}.`;
    else if (error) reportError(error);
    if (trouble === this.#trouble) return;
    this.#trouble = trouble;
    this.show();
  }

  show() {
    const { file } = this;
    const alarm = this.#trouble ? [element("span", sentence(this.#trouble))] : file.clash ? this.#choices() : [];
    refill(byId("alarm"), alarm);
    byId("alarm").hidden = !alarm.length;
    if (file.text === null) return;
    byId("state").textContent = file.isSaved ? "saved" : "unsaved";
    byId("save").classList.toggle("primary", !file.isSaved);
    byId("undo").disabled = !file.canUndo;
    byId("redo").disabled = !file.canRedo;
    document.title = `${file.isSaved ? "" : "• "}${this.name}`;
  }

  #choices() {
    return [
      element("span", "Another program has changed the same lines of the file. Nothing is saved until you choose."),
      button("Show both in the text", () => this.settleClash({ keepBoth: true })),
      button("Take the file's", () => this.settleClash({ keepBoth: false })),
    ];
  }
}

// One puzzle with the player's rails on it: their history, and what is kept across a reload.
// Rails are an object from a cell's index to its spelling.

import { openingLooks } from "../board/timeline.js";
import { NO_RAILS, segmentsOf } from "../laying/rails.js";

// A browser may refuse storage. The page then works, and says that it will forget.
export const storage = {
  works: true,
  read(key) {
    try {
      return JSON.parse(localStorage.getItem(`yardspec.play.${key}`));
    } catch {
      return null;
    }
  },
  write(key, value) {
    try {
      localStorage.setItem(`yardspec.play.${key}`, JSON.stringify(value));
    } catch {
      this.works = false;
    }
  },
};

export class Sheet {
  past = [];
  future = [];

  constructor(reel, scene, puzzle) {
    Object.assign(this, { reel, scene, puzzle });
    this.restore();
  }

  // Whatever is stored is checked, since any page of the same origin can write there.
  restore() {
    const { reel } = this;
    const saved = storage.read(this.puzzle.id);
    const bare = openingLooks(this.scene);
    const fits = ([index, text]) => bare[index] === reel.rails[NO_RAILS] && Object.hasOwn(reel.rails, text);
    this.rails = Object.fromEntries(Object.entries(saved?.rails ?? {}).filter(fits));
    this.solved = saved?.solved === true;
  }

  looks() {
    const looks = openingLooks(this.scene);
    for (const [index, text] of Object.entries(this.rails)) looks[index] = this.reel.rails[text];
    return looks;
  }

  // The players' measure: cells with rails, then cells with two segments.
  trackCount() {
    const cells = Object.values(this.rails);
    return `${cells.length}+${cells.filter((text) => segmentsOf(text).length === 2).length}`;
  }

  change(changes) {
    const rails = { ...this.rails };
    for (const { x, y, after } of changes) rails[y * this.scene.width + x] = after;
    this.replace(Object.fromEntries(Object.entries(rails).filter(([, text]) => text !== NO_RAILS)));
  }

  replace(rails) {
    this.past.push(this.rails);
    this.future = [];
    this.#set(rails);
  }

  undo() {
    this.#travel(this.past, this.future);
  }

  redo() {
    this.#travel(this.future, this.past);
  }

  markSolved() {
    this.solved = true;
    this.#set(this.rails);
  }

  #travel(from, to) {
    if (!from.length) return;
    to.push(this.rails);
    this.#set(from.pop());
  }

  #set(rails) {
    this.rails = rails;
    storage.write(this.puzzle.id, { rails, solved: this.solved });
  }
}

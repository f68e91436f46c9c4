// A stage's tool for all but rails: it gathers the places that a stroke touches, and hands them on.

import { clamp } from "../../draw/pages/web/dom.js";
import { OUTWARD, SIDES } from "../../draw/pages/web/board/geometry.js";

const BRUSH_PACE = 0.25;

export class Brush {
  #places = null;

  // `done` gets the places, as from `stage.cellAt`. `preview` gets them so far, or null at the end.
  constructor(stage, { done, preview }) {
    Object.assign(this, { stage, done, preview });
  }

  down(at) {
    this.stage.cursor = null;
    this.#places = [at];
    this.preview(this.#places);
  }

  move(at) {
    const last = this.#places.at(-1);
    const paces = Math.ceil(Math.hypot(at.fx - last.fx, at.fy - last.fy) / BRUSH_PACE);
    for (let pace = 1; pace <= paces; pace++) {
      const between = (from, to) => from + ((to - from) * pace) / paces;
      this.#places.push(this.#place(between(last.fx, at.fx), between(last.fy, at.fy)));
    }
    this.preview(this.#places);
  }

  up(at) {
    this.move(at);
    const places = this.#places;
    this.cancel();
    this.done(places);
  }

  cancel() {
    this.#places = null;
    this.preview(null);
  }

  // The arrows move the cursor, up to one cell off the board, and Enter uses the tool there.
  key({ key, target, ctrlKey, metaKey }) {
    const { stage } = this;
    const way = OUTWARD[["ArrowUp", "ArrowRight", "ArrowDown", "ArrowLeft"].indexOf(key)];
    if (way) {
      const sizes = [stage.run.width, stage.run.height];
      stage.cursor = stage.cursor?.map((value, axis) => clamp(value + way[axis], -1, sizes[axis])) ?? [0, 0];
      stage.reveal(stage.cursor);
      stage.request();
      return true;
    }
    if (key !== "Enter" || ctrlKey || metaKey || !stage.cursor || target.matches("button, summary")) return false;
    this.done([this.#place(stage.cursor[0] + 0.5, stage.cursor[1] + 0.5)]);
    return true;
  }

  #place(fx, fy) {
    const [x, y] = [Math.floor(fx), Math.floor(fy)];
    return { x, y, fx, fy, inside: this.stage.timeline.holds(x, y) };
  }
}

// The cells of the board among the places, each once, as [x, y].
export function cellsAmong(places) {
  return [...new Map(places.filter(({ inside }) => inside).map(({ x, y }) => [`${x},${y}`, [x, y]])).values()];
}

// The edge of the border that a place is beside, or nearest to in a border cell: {at, side} or null.
export function borderAt({ x, y, fx, fy }, { width, height }) {
  const at = [clamp(x, 0, width - 1), clamp(y, 0, height - 1)];
  if (at[0] !== x && at[1] !== y) return null;
  const gaps = [fy, width - fx, height - fy, fx];
  const gap = Math.min(...gaps);
  return gap < 1 ? { at, side: SIDES[gaps.indexOf(gap)] } : null;
}

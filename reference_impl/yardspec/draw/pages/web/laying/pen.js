// A stage's tool that lays rails as the game does: a cell that the pen crosses gets a segment from
// the side by which it came to the side by which it left. Going back takes the segment up again.

import { clamp } from "../dom.js";
import { OUTWARD, SIDES } from "../board/geometry.js";
import { NO_RAILS, flipped, segmentJoining, withSegment } from "./rails.js";

// In cells. A hand that strays less than this over a border has not left the cell.
const SLACK = 0.12;
// A stroke that begins or ends this near a border comes from it or goes to it.
const NEAR_BORDER = 0.18;
const LONGEST_TAP = 0.3;
const RIGHT_BUTTON = 2;
const ARROW_KEYS = ["ArrowUp", "ArrowRight", "ArrowDown", "ArrowLeft"];

const oppositeSide = (side) => (side + 2) % 4;

export class RailPen {
  erasing = false;
  // The stroke under way. Its `trail` has each cell so far, with the side by which it was entered.
  #stroke = null;

  // After each stroke that changed something, `done` gets a list of {x, y, before, after}.
  constructor(stage, { done }) {
    this.stage = stage;
    this.done = done;
  }

  // Whether the keyboard holds the pen down, so that the arrows lay rails.
  get isDown() {
    return Boolean(this.#stroke?.byKeys);
  }

  down(at) {
    this.lift();
    this.stage.cursor = null;
    const entry = at.gap < NEAR_BORDER ? SIDES.indexOf(at.side) : null;
    this.#begin(at.x, at.y, entry, this.erasing || at.event.button === RIGHT_BUTTON);
    Object.assign(this.#stroke, { start: at, last: at, isTap: true });
  }

  move(at) {
    const stroke = this.#stroke;
    if (!stroke?.last) return;
    const { last, start } = stroke;
    // A quick hand skips cells, so the way between two events is walked in small paces.
    const paces = Math.ceil(Math.hypot(at.fx - last.fx, at.fy - last.fy) / SLACK);
    for (let pace = 1; pace <= paces; pace++) {
      const { x, y } = stroke.trail.at(-1);
      const fx = last.fx + ((at.fx - last.fx) * pace) / paces;
      const fy = last.fy + ((at.fy - last.fy) * pace) / paces;
      const beyond = [y - fy, fx - x - 1, fy - y - 1, x - fx];
      if (Math.max(...beyond) > SLACK) this.#leaveBy(beyond.indexOf(Math.max(...beyond)));
    }
    stroke.last = at;
    stroke.isTap &&= Math.hypot(at.fx - start.fx, at.fy - start.fy) < LONGEST_TAP;
  }

  up(at) {
    this.move(at);
    const stroke = this.#stroke;
    if (!stroke?.last) return;
    const { x, y, entry } = stroke.trail.at(-1);
    const gaps = [at.fy - y, x + 1 - at.fx, y + 1 - at.fy, at.fx - x];
    const side = gaps.indexOf(Math.min(...gaps));
    if (stroke.isTap && !stroke.erasing) this.#change(stroke.start.x, stroke.start.y, flipped);
    else if (!stroke.erasing && gaps[side] < NEAR_BORDER && side !== entry) this.#leaveBy(side);
    this.lift();
  }

  cancel() {
    for (const { x, y, before } of this.#stroke?.touched.values() ?? []) this.stage.setRails(x, y, before);
    this.#stroke = null;
  }

  // Ends the stroke, and keeps what it laid.
  lift() {
    const touched = [...(this.#stroke?.touched.values() ?? [])];
    this.#stroke = null;
    const changes = touched.map((cell) => ({ ...cell, after: this.stage.railsAt(cell.x, cell.y) }));
    const real = changes.filter(({ before, after }) => before !== after);
    if (real.length) this.done(real);
  }

  // Says whether the key was one of the pen's.
  key(event) {
    const side = ARROW_KEYS.indexOf(event.key);
    const action = side >= 0 ? () => this.#arrow(side, event.shiftKey) : this.#command(event);
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return false;
    const { stage } = this;
    const wasShown = stage.cursor !== null;
    stage.cursor ??= [0, 0];
    if (wasShown) action();
    stage.reveal(stage.cursor);
    stage.request();
    return true;
  }

  #command({ key, target }) {
    const once = (change) => () => {
      this.lift();
      this.#begin(...this.stage.cursor, null, false);
      this.#change(...this.stage.cursor, change);
      this.lift();
    };
    if (key === "Enter" && !target.matches("button, summary, select")) {
      return () => (this.isDown ? this.lift() : this.#beginByKeys("Enter"));
    }
    if (key === "Escape" && this.isDown) return () => this.lift();
    if (key === "Delete" || key === "Backspace") return once(() => NO_RAILS);
    return key.toLowerCase() === "f" ? once(flipped) : null;
  }

  #arrow(side, shifted) {
    const { stage } = this;
    if (this.#stroke?.byKeys === "Shift" && !shifted) this.lift();
    if (shifted && !this.isDown) this.#beginByKeys("Shift");
    const [x, y] = stage.cursor.map((value, axis) => value + OUTWARD[side][axis]);
    // One cell outside the board can be reached, for a rail that leads to a port.
    const margin = stage.run.ports.length ? 1 : 0;
    const within = (value, size) => clamp(value, -margin, size - 1 + margin) === value;
    if (!within(x, stage.run.width) || !within(y, stage.run.height)) return;
    stage.cursor = [x, y];
    if (this.isDown) this.#leaveBy(side);
  }

  #beginByKeys(key) {
    this.lift();
    this.#begin(...this.stage.cursor, null, this.erasing);
    this.#stroke.byKeys = key;
    if (key !== "Shift") return;
    const release = (event) => {
      if (event.key !== "Shift") return;
      removeEventListener("keyup", release, true);
      if (this.#stroke?.byKeys === "Shift") this.lift();
    };
    addEventListener("keyup", release, true);
  }

  #begin(x, y, entry, erasing) {
    this.#stroke = { trail: [{ x, y, entry }], touched: new Map(), erasing };
    if (erasing) this.#change(x, y, () => NO_RAILS);
  }

  #leaveBy(side) {
    const { trail, erasing } = this.#stroke;
    const here = trail.at(-1);
    const [x, y] = [here.x + OUTWARD[side][0], here.y + OUTWARD[side][1]];
    if (erasing) {
      this.#change(x, y, () => NO_RAILS);
    } else if (side === here.entry && trail.length > 1) {
      trail.pop();
      this.#change(x, y, () => trail.at(-1).held);
      return;
    } else {
      here.held = this.stage.railsAt(here.x, here.y);
      const segment = here.entry === null ? null : segmentJoining(here.entry, side);
      if (segment) this.#change(here.x, here.y, (rails) => withSegment(rails, segment));
    }
    trail.push({ x, y, entry: oppositeSide(side) });
  }

  #change(x, y, change) {
    const before = this.stage.railsAt(x, y);
    if (before === null) return;
    const { touched } = this.#stroke;
    if (!touched.has(`${x},${y}`)) touched.set(`${x},${y}`, { x, y, before });
    this.stage.setRails(x, y, change(before));
  }
}

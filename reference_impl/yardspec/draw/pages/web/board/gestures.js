// Mouse and touch on a stage. One pointer pans, and two pinch.
//
// If the stage has a tool, the first pointer goes to that instead, unless it is the middle button.
// A tool may have `down`, `move` and `up`, which get `stage.cellAt(event)`, and `cancel`.

import { clamp } from "../dom.js";

const MIDDLE_BUTTON = 1;

export class Gestures {
  #pointers = new Map();
  #holder = null;

  constructor(stage) {
    this.stage = stage;
    const { canvas } = stage;
    canvas.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    canvas.ondblclick = (event) => stage.tool || stage.zoom(2, ...this.place(event));
    canvas.oncontextmenu = (event) => stage.tool && event.preventDefault();
    canvas.onpointerdown = (event) => this.down(event);
    canvas.onpointermove = (event) => this.move(event);
    canvas.onpointerup = canvas.onpointercancel = (event) => this.up(event);
    canvas.onpointerleave = () => stage.describe(null);
  }

  place(event) {
    return [event.offsetX * this.stage.ratio, event.offsetY * this.stage.ratio];
  }

  wheel(event) {
    if (this.stage.isShy() && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
    this.stage.zoom(Math.exp(-clamp(pixels, -300, 300) / 450), ...this.place(event));
  }

  down(event) {
    const { stage } = this;
    stage.canvas.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, this.place(event));
    this.#holder?.cancel?.();
    this.#holder = this.#pointers.size === 1 && event.button !== MIDDLE_BUTTON ? stage.tool : null;
    this.#holder?.down?.(stage.cellAt(event));
  }

  move(event) {
    const { stage } = this;
    stage.describe(event.pointerType === "touch" ? null : stage.cellAt(event));
    if (!this.#pointers.has(event.pointerId)) return;
    const [lastX, lastY] = this.#pointers.get(event.pointerId);
    const [x, y] = this.place(event);
    const other = [...this.#pointers].find(([id]) => id !== event.pointerId)?.[1];
    this.#pointers.set(event.pointerId, [x, y]);
    if (this.#holder) {
      // On a slow frame the browser sends one event for many, which would cut corners.
      const passed = event.getCoalescedEvents?.() ?? [];
      for (const each of passed.length ? passed : [event]) this.#holder.move?.(stage.cellAt(each));
    } else if (other) {
      const apart = (px, py) => Math.max(1, Math.hypot(px - other[0], py - other[1]));
      stage.zoom(apart(x, y) / apart(lastX, lastY), ...other);
    } else {
      stage.pan(x - lastX, y - lastY);
    }
  }

  up(event) {
    if (!this.#pointers.delete(event.pointerId)) return;
    if (event.type === "pointercancel") this.#holder?.cancel?.();
    else this.#holder?.up?.(this.stage.cellAt(event));
    this.#holder = null;
  }
}

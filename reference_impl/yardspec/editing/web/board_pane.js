// The board: the tools over it, and the runs that play in its place.

import { element } from "../../draw/pages/web/dom.js";
import { CELL, sprite } from "../../draw/pages/web/board/art.js";
import { RailPen } from "../../draw/pages/web/laying/pen.js";
import { Viewer } from "../../draw/pages/web/viewer.js";
import { Brush } from "./brush.js";
import { byId, refill } from "./controls.js";
import { makeTools } from "./tools.js";

export class BoardPane {
  view = null;
  isWatching = false;
  #name = "rails";
  #isHeld = false;
  #isBehind = false;
  #hovered = null;

  // `bench` has change(change), parts(), onTool(name) and onMode().
  constructor({ icons, colours, rock }, bench) {
    Object.assign(this, { bench, paints: colours });
    this.viewer = new Viewer(byId("viewer-host"), { header: false });
    this.viewer.part("legend").open = false;
    const { stage } = this.viewer;
    this.tools = makeTools(this);
    this.pen = new RailPen(stage, {
      done: (laid) => this.change({ kind: "rails", cells: laid.map(({ x, y }) => [x, y]), rails: laid.map(({ after }) => after) }),
    });
    this.brush = new Brush(stage, { done: (places) => this.#tool.use(places), preview: (places) => this.#outline(places) });
    for (const control of byId("tools").children) {
      const name = control.dataset.tool;
      if (icons[name]) control.prepend(sprite(icons[name], 78));
      if (name === "rock") control.firstChild.style.background = rock;
      control.onclick = () => this.pick(name, true);
    }
    byId("back-to-board").onclick = () => this.stopWatching();
    this.#listen(stage);
    this.redraw();
  }

  get #tool() {
    return this.tools[this.#name];
  }

  change(change) {
    this.bench.change(change);
  }

  parts() {
    return this.bench.parts();
  }

  pick(name, byUser = false) {
    this.pen.lift();
    this.#name = name;
    this.stopWatching();
    this.redraw();
    this.#tool.prepare?.();
    if (byUser) this.bench.onTool(name);
  }

  redraw() {
    const tool = this.#tool;
    for (const control of byId("tools").children) {
      control.ariaPressed = !this.isWatching && control.dataset.tool === this.#name;
    }
    refill(byId("options"), [...(tool.options?.() ?? []), tool.hint ? element("p", tool.hint, "hint") : ""]);
    this.viewer.stage.tool = this.isWatching ? null : this.#name === "rails" ? this.pen : tool.use ? this.brush : null;
    this.viewer.stage.canvas.style.cursor = this.viewer.stage.tool ? "crosshair" : "";
    this.#outline(this.#hovered);
  }

  // A view with no reel leaves the last board up, under a cover.
  show(view) {
    this.view = view;
    const isForGadgets = byId("tools").querySelector(`[data-tool=${this.#name}]`).matches(".gadget");
    if (isForGadgets && view.blocks[view.number]?.kind === "level") this.pick("rails");
    this.#isBehind = true;
    this.#catchUp();
  }

  watch(reel, caption, { play = false } = {}) {
    this.pen.lift();
    byId("watched").replaceChildren(...caption);
    this.#setWatching(true);
    byId("cover").hidden = true;
    this.viewer.stage.cursor = null;
    this.viewer.show(reel);
    this.viewer.part("stage").focus({ preventScroll: true });
    if (play) this.viewer.clock.toggle();
  }

  stopWatching() {
    if (!this.isWatching) return;
    this.#setWatching(false);
    this.show(this.view);
    this.viewer.stage.fit();
  }

  point(cell) {
    if (!this.isWatching && this.view?.reel) this.viewer.stage.point(cell);
  }

  #setWatching(isWatching) {
    this.isWatching = isWatching;
    byId("bench").classList.toggle("watching", isWatching);
    byId("options").hidden = isWatching;
    byId("watching").hidden = !isWatching;
    this.redraw();
    this.bench.onMode();
  }

  // A new picture would wipe out the rails of a stroke that is under way, so it waits.
  #catchUp() {
    if (!this.#isBehind || this.isWatching || this.#isHeld || this.pen.isDown) return;
    this.#isBehind = false;
    const { reel, blocks } = this.view;
    byId("cover").hidden = Boolean(reel);
    byId("viewer-host").inert = !reel;
    byId("cover").firstChild.textContent = blocks.length
      ? "This board has a mistake in its text."
      : "There is no level or gadget yet. Type one, or add one from the menu at the top.";
    if (reel) this.viewer.show(reel, { keepView: true });
    this.#outline(this.#hovered);
  }

  // Draws the holes, and what the tool would change at those places.
  #outline(places) {
    const { stage } = this.viewer;
    if (this.isWatching || !this.view?.reel || !stage.timeline) return;
    const { accent, muted } = this.view.reel.style;
    const box = (region) => {
      const [x, y, width, height] = region.map((cells) => cells * CELL);
      return { data: `M${x} ${y}h${width}v${height}h${-width}z`, turns: 0, fill: accent, opacity: 0.22 };
    };
    const hole = ([x, y]) => ({ text: "?", x: (x + 0.5) * CELL, y: (y + 0.5) * CELL, size: CELL / 2, fill: muted, bold: true });
    stage.extras = [...this.view.holes.map(hole), ...((places && this.#tool.covers?.(places)) ?? []).map(box)];
    stage.request();
  }

  #listen(stage) {
    const hover = (event) => {
      this.#hovered = event?.pointerType === "mouse" && stage.timeline ? [stage.cellAt(event)] : null;
      if (!this.#isHeld) this.#outline(this.#hovered);
    };
    const release = () => {
      this.#isHeld = false;
      if (!this.bench.isChanging()) this.#catchUp();
    };
    stage.canvas.addEventListener("pointerdown", () => (this.#isHeld = true));
    stage.canvas.addEventListener("pointermove", hover);
    stage.canvas.addEventListener("pointerleave", () => hover(null));
    for (const type of ["pointerup", "pointercancel"]) stage.canvas.addEventListener(type, release);
    byId("viewer-host").addEventListener("keyup", () => this.#isHeld || setTimeout(release));
    byId("viewer-host").addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (key === "Escape") this.stopWatching();
      if (key.toLowerCase() === "r" && !ctrlKey && !metaKey) this.#tool.turn?.();
    });
  }
}

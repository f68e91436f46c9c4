// The board on screen: the view on it, zooming and panning, and the trains over the ground.

import { clamp, element } from "../dom.js";
import { CELL, QUARTER, paint } from "./art.js";
import { SIDES, isVisible, overlaps, pixelsOf } from "./geometry.js";
import { Gestures } from "./gestures.js";
import { Ground } from "./ground.js";
import { paintCallout } from "./lettering.js";

const MOST_SCALE = 220;
const MOST_FITTED_SCALE = 104;
// However small the cells are, a train is drawn as if they had this many pixels.
const LEAST_TRAIN_SCALE = 26;

export class Stage {
  // Takes the left button and one finger from panning: see gestures.js.
  tool = null;
  // Whether the wheel is left to the page round the stage.
  isShy = () => false;
  labels = true;
  highlight = null;
  // The cell that the keyboard works on.
  cursor = null;
  // What a guide adds: frames round regions, and shapes in the board's units.
  callouts = [];
  extras = [];
  // A view has the pixels of a cell as `scale`, and the board's top left corner as `x` and `y`.
  view = { x: 0, y: 0, scale: 1 };
  #changed = new Set();

  constructor(host) {
    this.lower = Object.assign(element("canvas"), { id: "ground", ariaHidden: "true" });
    this.canvas = Object.assign(element("canvas"), { id: "board", role: "img", ariaLabel: "The board" });
    this.readout = Object.assign(element("p"), { id: "pointer" });
    host.append(this.lower, this.canvas, this.readout);
    this.context = this.canvas.getContext("2d");
    new Gestures(this);
    new ResizeObserver(() => this.timeline && this.resize()).observe(this.canvas);
  }

  load(timeline, keepView = false) {
    const sameSize = this.run?.width === timeline.run.width && this.run?.height === timeline.run.height;
    if (!(keepView && sameSize)) Object.assign(this, { fitted: true, cursor: null });
    this.timeline = timeline;
    this.run = timeline.run;
    this.ground = new Ground(this.lower, timeline);
    this.spellings = new Map(Object.entries(timeline.reel.rails).reverse().map(([text, look]) => [look, text]));
    Object.assign(this, { time: 0, callouts: [], extras: [] });
    this.#changed.clear();
    this.resize();
  }

  resize() {
    this.ratio = window.devicePixelRatio || 1;
    for (const canvas of [this.canvas, this.lower]) {
      canvas.width = Math.max(1, Math.round(canvas.clientWidth * this.ratio));
      canvas.height = Math.max(1, Math.round(canvas.clientHeight * this.ratio));
    }
    if (this.fitted) this.fit();
    this.moved = true;
    this.paint();
  }

  fit() {
    const [x, y, across, down] = this.run.view;
    const [north, east, south, west] = this.run.margins.map((margin) => margin / CELL);
    const [wide, tall] = [across + west + east, down + north + south];
    const { width, height } = this.canvas;
    const padding = Math.min(76 * this.ratio, Math.max(width / 8, 48 * this.ratio), width / 4, height / 4);
    const most = MOST_FITTED_SCALE * this.ratio;
    const scale = Math.min((width - padding) / wide, (height - padding) / tall, most);
    this.look({
      x: width / 2 - (x - west + wide / 2) * scale,
      y: height / 2 - (y - north + tall / 2) * scale,
      scale,
    });
    this.fitted = true;
  }

  look(view) {
    this.view = view;
    this.fitted = false;
    this.moved = true;
    this.request();
  }

  zoom(factor, x = this.canvas.width / 2, y = this.canvas.height / 2) {
    const { view, run, canvas } = this;
    const least = Math.min(canvas.width / run.width, canvas.height / run.height, 24) / 2;
    const change = clamp(view.scale * factor, least, MOST_SCALE * this.ratio) / view.scale;
    this.look({ x: x + (view.x - x) * change, y: y + (view.y - y) * change, scale: view.scale * change });
  }

  pan(dx, dy) {
    this.look({ ...this.view, x: this.view.x + dx, y: this.view.y + dy });
  }

  // Brings a cell into the middle, close enough to see, unless it can be seen well already.
  reveal([x, y]) {
    const { width, height } = this.canvas;
    const scale = Math.max(this.view.scale, LEAST_TRAIN_SCALE * this.ratio);
    const middle = pixelsOf(this.view, [x + 0.5, y + 0.5, 0, 0]);
    if (scale === this.view.scale && isVisible(middle, width, height)) return;
    this.look({ x: width / 2 - (x + 0.5) * scale, y: height / 2 - (y + 0.5) * scale, scale });
  }

  point(cell) {
    this.highlight = cell;
    this.request();
  }

  // The cell under a pointer, on the board or off it, and the side of it that is nearest.
  cellAt(event) {
    const { left, top } = this.canvas.getBoundingClientRect();
    const fx = ((event.clientX - left) * this.ratio - this.view.x) / this.view.scale;
    const fy = ((event.clientY - top) * this.ratio - this.view.y) / this.view.scale;
    const [x, y] = [Math.floor(fx), Math.floor(fy)];
    const gaps = [fy - y, x + 1 - fx, y + 1 - fy, fx - x];
    const gap = Math.min(...gaps);
    return { x, y, fx, fy, side: SIDES[gaps.indexOf(gap)], gap, inside: this.timeline.holds(x, y), event };
  }

  // As .yard spells them, with "." for a free cell. Null where no rails can lie.
  railsAt(x, y) {
    if (!this.timeline.holds(x, y)) return null;
    return this.spellings.get(this.timeline.cells[y * this.run.width + x]) ?? null;
  }

  setRails(x, y, spelling) {
    const index = y * this.run.width + x;
    this.timeline.cells[index] = this.timeline.reel.rails[spelling];
    this.#changed.add(index);
    this.ground.forgetOverview();
    this.moved ||= !this.ground.isDetailed(this.view);
    this.request();
  }

  toggleLabels() {
    this.labels = !this.labels;
    this.moved = true;
    this.request();
  }

  show(time) {
    this.time = time;
    this.request();
  }

  request() {
    this.pending ??= requestAnimationFrame(() => {
      this.pending = null;
      this.paint();
    });
  }

  paint() {
    const { context, view } = this;
    const lettering = { ratio: this.ratio, labels: this.labels };
    const changed = [...this.#changed, ...this.timeline.seek(this.time)];
    if (this.moved) this.ground.paint(view, lettering);
    else this.ground.patch(view, lettering, changed);
    this.moved = false;
    this.#changed.clear();
    context.clearRect(0, 0, this.canvas.width, this.canvas.height);
    for (const callout of this.callouts) paintCallout(context, view, callout, this.ratio);
    context.setTransform(view.scale / CELL, 0, 0, view.scale / CELL, view.x, view.y);
    paint(context, this.extras);
    context.resetTransform();
    context.strokeStyle = this.timeline.reel.style.accent;
    context.lineWidth = 3 * this.ratio;
    for (const cell of [this.highlight, this.cursor]) {
      if (cell) context.strokeRect(...pixelsOf(view, [...cell, 1, 1]));
    }
    const trains = this.timeline.trains(this.time);
    for (const train of trains) this.paintTrain(train);
    for (const train of trains) if (train.crash) this.paintCrash(train);
  }

  paintTrain({ x, y, heading, colour, opacity }) {
    this.at(x, y, (context) => {
      context.globalAlpha = opacity;
      context.rotate(heading);
      paint(context, this.timeline.reel.trains[colour].body);
      context.rotate(-heading);
      paint(context, this.timeline.reel.trains[colour].letter);
    });
  }

  paintCrash({ x, y, heading, crash }) {
    this.at(x, y, (context) => {
      context.translate((Math.cos(heading) * CELL) / 2, (Math.sin(heading) * CELL) / 2);
      context.scale(crash, crash);
      paint(context, this.timeline.reel.crash);
      context.strokeStyle = this.timeline.reel.style.alarm;
      context.lineWidth = 2;
      context.beginPath();
      context.arc(0, 0, CELL * 0.9, 0, 4 * QUARTER);
      context.stroke();
    });
  }

  at(x, y, draw) {
    const { context, view, canvas } = this;
    const size = Math.max(view.scale, LEAST_TRAIN_SCALE * this.ratio);
    const [left, top] = [view.x + x * view.scale, view.y + y * view.scale];
    if (!isVisible([left - 2 * size, top - 2 * size, 4 * size, 4 * size], canvas.width, canvas.height)) return;
    context.save();
    context.translate(left, top);
    context.scale(size / CELL, size / CELL);
    draw(context);
    context.restore();
  }

  // Names the cell under the pointer, and the sub-gadgets that it is in.
  describe(at) {
    const marks = at?.inside ? this.run.marks.filter(({ region }) => overlaps(region, [at.x, at.y, 1, 1])) : [];
    const words = [`(${at?.x}, ${at?.y})`, ...marks.map(({ label, gadget }) => `${label}: ${gadget}`)];
    this.readout.textContent = at?.inside ? words.join(" · ") : "";
  }
}

// The lower canvas: cells, sub-gadgets and walls. It is painted only when it must change.

import { clamp } from "../dom.js";
import { CELL, paint, sprite } from "./art.js";
import { isVisible, pixelsOf } from "./geometry.js";
import { paintAxes, paintLabels } from "./lettering.js";
import { ROCK } from "./timeline.js";

// With cells of fewer pixels than this, the view is cut from a picture of the whole board.
const LEAST_DETAIL = 7;
const LEAST_OUTLINED = 10;
const MOST_OVERVIEW_PIXELS = 36e6;
const MOST_SPRITE_PIXELS = 40e6;

export class Ground {
  constructor(canvas, timeline) {
    this.context = canvas.getContext("2d");
    this.timeline = timeline;
    this.run = timeline.run;
    this.style = timeline.reel.style;
    this.sprites = new Map();
  }

  // `lettering` has the screen's pixel `ratio`, and whether `labels` are shown.
  paint(view, lettering, cells = this.cellsIn(view)) {
    const { context, run } = this;
    const { width, height } = context.canvas;
    context.clearRect(0, 0, width, height);
    const rectangle = (region) => pixelsOf(view, region);
    context.fillStyle = this.style.rock;
    context.fillRect(...rectangle([0, 0, run.width, run.height]));
    const marks = run.marks.filter(({ region }) => isVisible(rectangle(region), width, height));
    for (const { region, wash } of marks) {
      context.fillStyle = wash;
      context.fillRect(...rectangle(region));
    }
    if (!this.isDetailed(view)) {
      context.imageSmoothingQuality = "medium";
      context.drawImage(this.overview(), ...rectangle([0, 0, run.width, run.height]));
    } else {
      this.paintCells(view, cells);
    }
    context.lineWidth = clamp(view.scale / 24, 0.5, 2.5);
    for (const { region, line, glaze } of marks) {
      if (Math.min(region[2], region[3]) * view.scale < LEAST_OUTLINED) continue;
      const [x, y, across, down] = rectangle(region);
      const inset = context.lineWidth / 2;
      context.strokeStyle = context.fillStyle = line;
      if (glaze) {
        context.globalAlpha = glaze;
        context.fillRect(x, y, across, down);
        context.globalAlpha = 1;
      }
      context.strokeRect(x + inset, y + inset, across - 2 * inset, down - 2 * inset);
    }
    context.strokeStyle = this.style.muted;
    context.lineWidth = 1;
    if (!run.border.length) context.strokeRect(...rectangle([0, 0, run.width, run.height]));
    context.setTransform(view.scale / CELL, 0, 0, view.scale / CELL, view.x, view.y);
    paint(context, run.border);
    context.resetTransform();
    paintAxes(context, view, run, lettering.ratio, this.style.muted);
    if (lettering.labels) paintLabels(context, view, marks, lettering.ratio);
  }

  // Paints only these cells again, if they can be made out.
  patch(view, lettering, indices) {
    if (!this.isDetailed(view)) return;
    const { context } = this;
    const square = (index) => pixelsOf(view, [...this.timeline.placeOf(index), 1, 1]);
    const cells = [...indices].filter((i) => isVisible(square(i), context.canvas.width, context.canvas.height));
    if (!cells.length) return;
    context.save();
    context.beginPath();
    for (const index of cells) context.rect(...square(index));
    context.clip();
    this.paint(view, lettering, cells);
    context.restore();
  }

  isDetailed(view) {
    return view.scale >= LEAST_DETAIL;
  }

  *cellsIn(view) {
    const { width, height } = this.run;
    const span = (offset, pixels, cells) => [
      clamp(Math.floor(-offset / view.scale), 0, cells),
      clamp(Math.ceil((pixels - offset) / view.scale), 0, cells),
    ];
    const [left, right] = span(view.x, this.context.canvas.width, width);
    const [top, bottom] = span(view.y, this.context.canvas.height, height);
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) yield y * width + x;
    }
  }

  paintCells(view, indices) {
    const pixels = Math.ceil(view.scale);
    for (const index of indices) {
      const look = this.timeline.cells[index];
      if (look === ROCK && !this.run.boulders) continue;
      this.context.drawImage(this.sprite(look, pixels), ...pixelsOf(view, [...this.timeline.placeOf(index), 1, 1]));
    }
  }

  sprite(look, pixels) {
    if (pixels !== this.spritePixels || this.sprites.size * pixels ** 2 > MOST_SPRITE_PIXELS) {
      this.sprites.clear();
      this.spritePixels = pixels;
    }
    if (!this.sprites.has(look)) {
      const square = `M${-CELL / 2} ${-CELL / 2}h${CELL}v${CELL}h${-CELL}z`;
      const floor = { data: square, fill: this.style.floor, stroke: this.style.grid, width: 1, turns: 0 };
      const shapes = look === ROCK ? this.timeline.reel.looks[look] : [floor, ...this.timeline.reel.looks[look]];
      this.sprites.set(look, sprite(shapes, pixels));
    }
    return this.sprites.get(look);
  }

  forgetOverview() {
    this.whole = null;
  }

  // Copied pixel by pixel: a million calls to drawImage would take seconds.
  overview() {
    if (this.whole) return this.whole;
    const { width, height } = this.run;
    const { cells } = this.timeline;
    const most = Math.min(Math.sqrt(MOST_OVERVIEW_PIXELS / cells.length), 16000 / Math.max(width, height));
    const pixels = clamp(Math.floor(most), 1, cells.length > 1e5 ? 3 : 6);
    const image = new ImageData(width * pixels, height * pixels);
    const target = new Uint32Array(image.data.buffer);
    const stamps = [];
    cells.forEach((look, index) => {
      if (look === ROCK) return;
      const stamp = (stamps[look] ??= new Uint32Array(
        this.sprite(look, pixels).getContext("2d").getImageData(0, 0, pixels, pixels).data.buffer,
      ));
      const corner = (Math.floor(index / width) * image.width + (index % width)) * pixels;
      for (let y = 0; y < pixels; y++) {
        for (let x = 0; x < pixels; x++) target[corner + y * image.width + x] = stamp[y * pixels + x];
      }
    });
    this.whole = document.createElement("canvas");
    [this.whole.width, this.whole.height] = [image.width, image.height];
    this.whole.getContext("2d").putImageData(image, 0, 0);
    return this.whole;
  }
}

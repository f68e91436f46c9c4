// The lower canvas: cells, sub-gadgets and walls. It is painted only when it must change.

// With cells of fewer pixels than this, the view is cut from a picture of the whole board.
const LEAST_DETAIL = 7;
const LEAST_OUTLINED = 10;
const MOST_OVERVIEW_PIXELS = 36e6;
const MOST_SPRITE_PIXELS = 40e6;

class Ground {
  constructor(canvas, timeline) {
    this.context = canvas.getContext("2d");
    this.timeline = timeline;
    this.run = timeline.run;
    this.sprites = new Map();
  }

  // A view has the pixels of a cell as `scale`, and the board's top left corner as `x` and `y`.
  paint(view) {
    const { context, run } = this;
    const { width, height } = context.canvas;
    context.clearRect(0, 0, width, height);
    const rectangle = (region) => pixelsOf(view, region);
    context.fillStyle = STYLE.rock;
    context.fillRect(...rectangle([0, 0, run.width, run.height]));
    const marks = run.marks.filter(({ region }) => isVisible(rectangle(region), width, height));
    for (const { region, wash } of marks) {
      context.fillStyle = wash;
      context.fillRect(...rectangle(region));
    }
    if (view.scale < LEAST_DETAIL) {
      context.imageSmoothingQuality = "medium";
      context.drawImage(this.overview(), ...rectangle([0, 0, run.width, run.height]));
    } else {
      this.paintCells(context, view);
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
    context.strokeStyle = STYLE.muted;
    context.lineWidth = 1;
    if (!run.border.length) context.strokeRect(...rectangle([0, 0, run.width, run.height]));
    context.setTransform(view.scale / CELL, 0, 0, view.scale / CELL, view.x, view.y);
    paint(context, run.border);
    context.resetTransform();
  }

  // Whether any of these cells can be made out in the view.
  shows(view, indices) {
    const { width, height } = this.context.canvas;
    const cell = (index) => [index % this.run.width, Math.floor(index / this.run.width), 1, 1];
    const visible = (index) => isVisible(pixelsOf(view, cell(index)), width, height);
    return view.scale >= LEAST_DETAIL && [...indices].some(visible);
  }

  paintCells(context, view) {
    const { width, height } = this.run;
    const span = (offset, pixels, cells) => [
      clamp(Math.floor(-offset / view.scale), 0, cells),
      clamp(Math.ceil((pixels - offset) / view.scale), 0, cells),
    ];
    const [left, right] = span(view.x, context.canvas.width, width);
    const [top, bottom] = span(view.y, context.canvas.height, height);
    const pixels = Math.ceil(view.scale);
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) {
        const look = this.timeline.cells[y * width + x];
        if (look === ROCK && !this.run.boulders) continue;
        context.drawImage(this.sprite(look, pixels), ...pixelsOf(view, [x, y, 1, 1]));
      }
    }
  }

  sprite(look, pixels) {
    if (pixels !== this.spritePixels || this.sprites.size * pixels ** 2 > MOST_SPRITE_PIXELS) {
      this.sprites.clear();
      this.spritePixels = pixels;
    }
    if (!this.sprites.has(look)) {
      const square = `M${-CELL / 2} ${-CELL / 2}h${CELL}v${CELL}h${-CELL}z`;
      const floor = { data: square, fill: STYLE.floor, stroke: STYLE.grid, width: 1, turns: 0 };
      const shapes = look === ROCK ? DATA.looks[look] : [floor, ...DATA.looks[look]];
      this.sprites.set(look, sprite(shapes, pixels));
    }
    return this.sprites.get(look);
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

// Whole pixels, so that neighbouring cells leave no seam.
function pixelsOf(view, [x, y, width, height]) {
  const left = Math.round(view.x + x * view.scale);
  const top = Math.round(view.y + y * view.scale);
  const right = Math.round(view.x + (x + width) * view.scale);
  const bottom = Math.round(view.y + (y + height) * view.scale);
  return [left, top, right - left, bottom - top];
}

function isVisible([x, y, across, down], width, height) {
  return x < width && y < height && x + across > 0 && y + down > 0;
}

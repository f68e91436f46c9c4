// The board on screen: the view on it, zooming and panning, and the trains over the ground.

const MOST_SCALE = 220;
const MOST_FITTED_SCALE = 104;
// However small the cells are, a train is drawn as if they had this many pixels.
const LEAST_TRAIN_SCALE = 26;

class Stage {
  constructor() {
    this.canvas = byId("board");
    this.context = this.canvas.getContext("2d");
    this.view = { x: 0, y: 0, scale: 1 };
    this.labels = true;
    this.highlight = null;
    this.pointers = new Map();
    this.listen();
    new ResizeObserver(() => this.resize()).observe(this.canvas);
  }

  load(timeline) {
    this.timeline = timeline;
    this.run = timeline.run;
    this.ground = new Ground(byId("ground"), timeline);
    this.time = 0;
    this.fitted = true;
    this.resize();
  }

  resize() {
    this.ratio = window.devicePixelRatio || 1;
    for (const canvas of [this.canvas, byId("ground")]) {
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
    const padding = Math.min(76 * this.ratio, width / 5, height / 5);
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
    if (scale === this.view.scale && isVisible(pixelsOf(this.view, [x, y, 1, 1]), width, height)) return;
    this.look({ x: width / 2 - (x + 0.5) * scale, y: height / 2 - (y + 0.5) * scale, scale });
  }

  point(cell) {
    this.highlight = cell;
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
    const changed = this.timeline.seek(this.time);
    if (this.moved || this.ground.shows(view, changed)) {
      this.ground.paint(view);
      paintAxes(this.ground.context, view, this.run, this.ratio);
      if (this.labels) paintLabels(this.ground.context, view, this.run.marks, this.ratio);
    }
    this.moved = false;
    context.clearRect(0, 0, this.canvas.width, this.canvas.height);
    if (this.highlight) {
      context.strokeStyle = STYLE.accent;
      context.lineWidth = 3 * this.ratio;
      context.strokeRect(...pixelsOf(view, [...this.highlight, 1, 1]));
    }
    const trains = this.timeline.trains(this.time);
    for (const train of trains) this.paintTrain(train);
    for (const train of trains) if (train.crash) this.paintCrash(train);
  }

  paintTrain({ x, y, heading, colour, opacity }) {
    this.at(x, y, (context) => {
      context.globalAlpha = opacity;
      context.rotate(heading);
      paint(context, DATA.trains[colour].body);
      context.rotate(-heading);
      paint(context, DATA.trains[colour].letter);
    });
  }

  paintCrash({ x, y, heading, crash }) {
    this.at(x, y, (context) => {
      context.translate((Math.cos(heading) * CELL) / 2, (Math.sin(heading) * CELL) / 2);
      context.scale(crash, crash);
      paint(context, DATA.crash);
      context.strokeStyle = STYLE.alarm;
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

  listen() {
    const { canvas, pointers } = this;
    const place = (event) => [event.offsetX * this.ratio, event.offsetY * this.ratio];
    const wheel = (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
      this.zoom(Math.exp(-clamp(pixels, -300, 300) / 450), ...place(event));
    };
    canvas.addEventListener("wheel", wheel, { passive: false });
    canvas.ondblclick = (event) => this.zoom(2, ...place(event));
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, place(event));
    };
    canvas.onpointerup = canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
    canvas.onpointerleave = () => (byId("pointer").textContent = "");
    canvas.onpointermove = (event) => {
      if (pointers.has(event.pointerId)) this.drag(event.pointerId, ...place(event));
      byId("pointer").textContent = this.describe(...place(event));
    };
  }

  // One finger pans; two pinch.
  drag(id, x, y) {
    const [lastX, lastY] = this.pointers.get(id);
    const other = [...this.pointers].find(([key]) => key !== id)?.[1];
    this.pointers.set(id, [x, y]);
    if (!other) return this.pan(x - lastX, y - lastY);
    const apart = (px, py) => Math.max(1, Math.hypot(px - other[0], py - other[1]));
    this.zoom(apart(x, y) / apart(lastX, lastY), ...other);
  }

  describe(left, top) {
    const x = Math.floor((left - this.view.x) / this.view.scale);
    const y = Math.floor((top - this.view.y) / this.view.scale);
    if (!this.timeline.holds(x, y)) return "";
    const marks = this.run.marks.filter(({ region }) => overlaps(region, [x, y, 1, 1]));
    return [`(${x}, ${y})`, ...marks.map(({ label, gadget }) => `${label}: ${gadget}`)].join(" · ");
  }
}

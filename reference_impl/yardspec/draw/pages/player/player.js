// The clock, and the controls that set it.

const SPEEDS = [1, 2, 4, 8, 16, 64, 256];
const STEPPING_SPEED = 6;
const PAN_PIXELS = 90;

class Player {
  constructor() {
    this.stage = new Stage();
    this.calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    byId("speed").append(...SPEEDS.map((n) => new Option(n === 1 ? "1 step/s" : `${n} steps/s`, n)));
    const names = DATA.runs.map((run, i) => new Option(`${run.heading} · ${run.subheading}`, i));
    for (const name of names) byId("runs").append(name);
    byId("runs").hidden = DATA.runs.length < 2;
    this.load(DATA.runs[0]);
    this.listen();
  }

  load(run) {
    this.timeline = new Timeline(run);
    describeRun(run);
    byId("speed").value = SPEEDS.find((n) => n > 1 && run.frames.length / n <= 60) ?? SPEEDS.at(-1);
    this.stage.load(this.timeline);
    this.frame = null;
    this.jump(0);
  }

  // `frame` is the step that the words describe; `time` is where the trains are on their way to it.
  describe(frame) {
    if (frame === this.frame) return;
    this.frame = frame;
    this.stage.highlight = null;
    describeStep(this.timeline, frame);
  }

  jump(frame, smoothly = false) {
    this.setPlaying(false);
    this.describe(clamp(frame, 0, this.timeline.end));
    if (smoothly && !this.calm) this.time = clamp(this.time, this.frame - 1, this.frame + 1);
    else this.time = this.frame;
    this.run();
  }

  toggle() {
    if (this.playing) return this.jump(this.frame, true);
    if (this.frame === this.timeline.end) this.jump(0);
    this.setPlaying(true);
    this.run();
  }

  setPlaying(playing) {
    this.playing = playing;
    byId("play").setAttribute("aria-label", playing ? "Pause" : "Play");
  }

  run() {
    cancelAnimationFrame(this.ticking);
    let before = performance.now();
    const tick = () => {
      const now = performance.now();
      const goal = this.playing ? this.timeline.end : this.frame;
      const speed = this.playing ? Number(byId("speed").value) : STEPPING_SPEED;
      const stride = (Math.min(now - before, 250) / 1000) * speed;
      before = now;
      this.time = clamp(goal, this.time - stride, this.time + stride);
      if (this.playing) this.describe(Math.floor(this.time + REST));
      this.stage.show(this.time);
      if (this.time === goal) this.setPlaying(false);
      else this.ticking = requestAnimationFrame(tick);
    };
    tick();
  }

  changeSpeed(by) {
    byId("speed").selectedIndex = clamp(byId("speed").selectedIndex + by, 0, SPEEDS.length - 1);
  }

  listen() {
    const { stage } = this;
    const step = (by) => this.jump(this.frame + by, Math.abs(by) === 1);
    const pan = (dx, dy) => stage.pan(dx * PAN_PIXELS * stage.ratio, dy * PAN_PIXELS * stage.ratio);
    const keys = {
      " ": () => this.toggle(),
      arrowleft: (event) => step(event.shiftKey ? -10 : -1),
      arrowright: (event) => step(event.shiftKey ? 10 : 1),
      home: () => this.jump(0),
      end: () => this.jump(this.timeline.end),
      p: () => this.jump(this.timeline.nextNotable(this.frame, -1)),
      n: () => this.jump(this.timeline.nextNotable(this.frame, 1)),
      "[": () => this.changeSpeed(-1),
      "]": () => this.changeSpeed(1),
      "+": () => stage.zoom(1.5),
      "=": () => stage.zoom(1.5),
      "-": () => stage.zoom(1 / 1.5),
      0: () => stage.fit(),
      w: () => pan(0, 1),
      a: () => pan(1, 0),
      s: () => pan(0, -1),
      d: () => pan(-1, 0),
      l: () => stage.toggleLabels(),
    };
    const buttons = {
      first: "home", back: "arrowleft", play: " ", forward: "arrowright", last: "end",
      ending: "end", "zoom-in": "+", "zoom-out": "-", "zoom-fit": "0",
    };
    for (const [id, key] of Object.entries(buttons)) byId(id).onclick = keys[key];
    document.onkeydown = (event) => {
      const action = keys[event.key.toLowerCase()];
      const ownsSpace = event.key === " " && event.target.matches("summary");
      if (!action || ownsSpace || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      action(event);
    };
    // Some browsers would also press the focused button when Space comes up.
    document.onkeyup = (event) => {
      if (event.key === " " && event.target.matches("button")) event.preventDefault();
    };
    byId("scrubber").oninput = ({ target }) => this.jump(target.value - this.timeline.run.first);
    byId("runs").onchange = ({ target }) => this.load(DATA.runs[target.value]);
    const cellOf = ({ target }) => target.dataset.cell?.split(",").map(Number) ?? null;
    byId("events").onpointerover = (event) => stage.point(cellOf(event));
    byId("events").onpointerleave = () => stage.point(null);
    byId("events").onclick = (event) => cellOf(event) && stage.reveal(cellOf(event));
  }
}

window.player = new Player();

// A board with its controls and the words round it. It fills the element that it is given.
//
// A guide explains one kind of run. It has an `element` for the side panel, and `describe(step)`,
// which may give a [text, tone] to stand for the verdict. It may have `moments` to mark on the
// timeline, as {step, text, tone}; an `opening` step; and an `ending` as [text, tone]; a `leastSpeed`;
// and `start`, as a viewer may.

import { clamp, element } from "./dom.js";
import { sprite } from "./board/art.js";
import { Stage } from "./board/stage.js";
import { Timeline } from "./board/timeline.js";
import { GadgetGuide } from "./guides/gadget.js";
import { ReductionGuide } from "./guides/reduction.js";
import { Clock } from "./replay/clock.js";
import { eventSections } from "./replay/events.js";
import VIEWER_MARKUP from "./replay/viewer.html";
import VIEWER_STYLE from "./replay/viewer.css";
import GUIDES_STYLE from "./guides/guides.css";

const SPEEDS = [1, 2, 4, 8, 16, 32, 64, 256];
// Any faster, a step's events could not be read, and listing them would only cost frames.
const MOST_LISTED_SPEED = 8;
const PAN_PIXELS = 90;
const BUTTON_KEYS = {
  first: "home", back: ",", play: " ", forward: ".", last: "end", ending: "end",
  "zoom-in": "+", "zoom-out": "-", "zoom-fit": "0",
};

export class Viewer {
  // If it is set, a still board keeps its controls, and the first use of one calls this for a run.
  start = null;
  // Called with each step that is shown, and whether it is the last.
  onStep = null;
  #owesEvents = false;

  // A viewer that is `alone` on its page needs no shadow, and hears the keys wherever focus is.
  constructor(host, { header = true, alone = false } = {}) {
    this.root = alone ? host : host.attachShadow({ mode: "open" });
    this.root.innerHTML = `<style>${VIEWER_STYLE}${GUIDES_STYLE}</style>${VIEWER_MARKUP}`;
    this.part("header").hidden = !header;
    this.part("speed").append(...SPEEDS.map((n) => new Option(`${n}/s`, n)));
    this.stage = new Stage(this.part("stage"));
    // Amid other text, it must be clicked before it takes the wheel.
    this.stage.isShy = () => !alone && !this.stage.tool && !this.part("viewer").matches(":focus-within");
    this.clock = new Clock({
      onFrame: (frame) => this.#describeStep(frame),
      onTime: (time) => this.stage.show(time),
      onPlaying: (playing) => {
        this.part("play").ariaLabel = playing ? "Pause" : "Play";
        if (this.#owesEvents && this.clock.frame !== null) this.#listEvents();
      },
    });
    this.#listen(alone ? document : this.part("viewer"));
  }

  part(id) {
    return this.root.querySelector(`#${id}`);
  }

  show(reel, { index = 0, keepView = false } = {}) {
    this.reel = reel;
    const menu = this.part("runs");
    menu.replaceChildren(...reel.menu.map((label, i) => new Option(label, i)));
    Object.assign(menu, { value: index, hidden: reel.runs.length < 2 });
    this.load(reel.runs[index], { keepView });
    if (this.guide) this.part("legend").open = false;
  }

  // One run, with the looks of the reel that is shown.
  load(run, { keepView = false, keepSpeed = false } = {}) {
    this.run = run;
    this.timeline = new Timeline(this.reel, run);
    const Guide = run.reduction ? ReductionGuide : run.ports.length && !run.still ? GadgetGuide : null;
    this.guide = Guide && new Guide(this);
    this.#describeRun();
    const isBrisk = (speed) => speed >= (this.guide?.leastSpeed ?? 2) && run.frames.length / speed <= 60;
    if (!keepSpeed) this.setSpeed(SPEEDS.find(isBrisk) ?? SPEEDS.at(-1));
    this.stage.load(this.timeline, keepView);
    const opening = (this.guide?.opening ?? run.first) - run.first;
    this.clock.reset(this.timeline.end, opening <= this.timeline.end ? opening : 0);
  }

  goTo(step) {
    this.clock.jump(step - this.run.first);
  }

  setSpeed(speed) {
    this.part("speed").value = this.clock.speed = speed;
  }

  #describeRun() {
    const { run, guide } = this;
    const last = run.first + this.timeline.end;
    const { classList } = this.part("viewer");
    classList.toggle("still", run.still);
    classList.toggle("startable", Boolean(this.start ?? guide?.start));
    classList.toggle("guided", Boolean(guide));
    this.part("heading").textContent = run.heading;
    this.part("subheading").textContent = run.subheading;
    this.part("notice").textContent = run.notice ?? "";
    this.part("notes").replaceChildren(...run.notes.map((note) => element("p", note)));
    this.part("key").replaceChildren(...run.key.map(([shapes, text]) => element("li", [sprite(shapes, 72), text])));
    const focused = this.part("guide").querySelector(":focus")?.id;
    this.part("guide").replaceChildren(guide?.element ?? "");
    if (focused) this.part(focused)?.focus();
    Object.assign(this.part("scrubber"), { min: run.first, max: last, disabled: run.still });
    const ending = guide?.ending ?? [`${run.verdict ?? "window ends"} at ${last}`, run.verdict];
    this.#label("ending", run.still ? null : ending);
    const moments = (guide?.moments ?? []).filter(({ step }) => step >= run.first && step <= last);
    this.part("moments").replaceChildren(...moments.map((moment) => this.#marker(moment)));
  }

  #marker({ step, text, tone }) {
    const marker = element("button", [], tone);
    marker.title = marker.ariaLabel = `Step ${step}: ${text}`;
    marker.style.left = `${(100 * (step - this.run.first)) / Math.max(this.timeline.end, 1)}%`;
    marker.onclick = () => this.goTo(step);
    return marker;
  }

  #describeStep(frame) {
    const { run, timeline } = this;
    const [step, isLast] = [run.first + frame, frame === timeline.end && !run.still];
    this.stage.highlight = null;
    this.part("step").textContent = this.part("scrubber").value = step;
    const verdict = isLast ? [run.verdict ?? "the run goes on", run.verdict] : null;
    this.#label("verdict", this.guide?.describe(step) ?? verdict);
    this.#listEvents();
    this.onStep?.(step, isLast);
  }

  #listEvents() {
    const { playing, speed, frame } = this.clock;
    this.#owesEvents = playing && speed > MOST_LISTED_SPEED;
    this.part("events").replaceChildren(...(this.#owesEvents ? [] : eventSections(this.timeline.events(frame))));
  }

  #label(id, label) {
    Object.assign(this.part(id), { textContent: label?.[0] ?? "", className: label?.[1] ?? "" });
  }

  #actions() {
    const { stage, clock } = this;
    const running = (action) => (event) => {
      if (this.run.still) (this.start ?? this.guide?.start)?.();
      if (!this.run.still) action(event);
    };
    const step = (by) => running(({ shiftKey }) => clock.jump(clock.frame + (shiftKey ? 10 : 1) * by, !shiftKey));
    const notable = (way) => running(() => clock.jump(this.timeline.nextNotable(clock.frame, way)));
    const pan = (dx, dy) => () => stage.pan(dx * PAN_PIXELS * stage.ratio, dy * PAN_PIXELS * stage.ratio);
    const faster = (by) => () => this.setSpeed(SPEEDS[clamp(SPEEDS.indexOf(clock.speed) + by, 0, SPEEDS.length - 1)]);
    return {
      " ": running(() => clock.toggle()),
      arrowleft: step(-1),
      arrowright: step(1),
      ",": step(-1),
      ".": step(1),
      home: () => clock.jump(0),
      end: running(() => clock.jump(this.timeline.end)),
      p: notable(-1),
      n: notable(1),
      "[": faster(-1),
      "]": faster(1),
      "+": () => stage.zoom(1.5),
      "=": () => stage.zoom(1.5),
      "-": () => stage.zoom(1 / 1.5),
      0: () => stage.fit(),
      w: pan(0, 1),
      a: pan(1, 0),
      s: pan(0, -1),
      d: pan(-1, 0),
      l: () => stage.toggleLabels(),
    };
  }

  #listen(keyboard) {
    const { stage } = this;
    const actions = this.#actions();
    for (const [id, key] of Object.entries(BUTTON_KEYS)) this.part(id).onclick = actions[key];
    keyboard.addEventListener("keydown", (event) => {
      if (belongsToItsTarget(event)) return;
      if (stage.tool?.key?.(event)) return event.preventDefault();
      const action = actions[event.key.toLowerCase()];
      if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      action(event);
    });
    // Some browsers would also press the focused button when Space comes up.
    keyboard.addEventListener("keyup", (event) => {
      if (event.key === " " && event.target.matches("button") && !belongsToItsTarget(event)) event.preventDefault();
    });
    // A menu that kept the focus would take the arrows from the board.
    const leaveMenu = () => this.part("stage").focus({ preventScroll: true });
    for (const menu of ["runs", "speed"]) this.part(menu).addEventListener("change", leaveMenu);
    this.part("scrubber").oninput = ({ target }) => this.goTo(Number(target.value));
    this.part("speed").onchange = ({ target }) => this.setSpeed(Number(target.value));
    this.part("runs").onchange = ({ target }) => this.load(this.reel.runs[target.value]);
    const cellOf = ({ target }) => target.dataset.cell?.split(",").map(Number) ?? null;
    this.part("events").onpointerover = (event) => stage.point(cellOf(event));
    this.part("events").onpointerleave = () => stage.point(null);
    this.part("events").onclick = (event) => cellOf(event) && stage.reveal(cellOf(event));
  }
}

function belongsToItsTarget({ key, target }) {
  return target.matches("textarea, select") || (key === " " && target.matches("summary, [type=checkbox]"));
}

// Running a board in the page, and keeping its steps as frames like those that reel.py makes.

import { SIDES } from "../board/geometry.js";
import { CRASH, NO_SIDE, ON_RAILS, THROUGH_MIDDLE } from "../board/timeline.js";
import { flipped } from "../laying/rails.js";
import { simulate } from "./engine.js";
import { narrate } from "./narration.js";

const COLOUR_NAMES = ["red", "yellow", "blue", "orange", "green", "purple", "brown"];
const MOST_FRAMES = 20_000;
const MOST_FILMED_EVENTS = 1_500_000;
// The work, counted in events, that is spent past the last frame to learn the verdict.
const LOOK_AHEAD = 1_000_000;

export function boardOf(reel, { width, height }, looks) {
  return { width, height, cells: Array.from(looks, (look) => reel.tiles[look]) };
}

// The run of `scene`, a run of the reel, when its cells have these looks instead.
// Its `outcome` is {verdict, steps}, or null if the run was too long to follow.
export function film(reel, scene, looks) {
  const steps = simulate(boardOf(reel, scene, looks), scene.rules);
  const camera = new Camera(reel, scene.width, looks);
  const frames = [];
  let [step, events] = [null, 0];
  while (!step?.verdict && frames.length < MOST_FRAMES && events < MOST_FILMED_EVENTS) {
    const previous = step;
    step = steps.next().value;
    frames.push([camera.moves(step), camera.changes(previous, step), step.events]);
    events += step.events.length;
  }
  const { verdict } = step;
  const outcome = verdict ? { verdict, steps: step.number } : outcomeOf(steps);
  const whole = outcome ? `a run that ends ${outcome.verdict} at step ${outcome.steps}` : "a longer run";
  const notice = verdict ? null : `These are steps 0 to ${step.number} of ${whole}. yardspec run follows it all.`;
  return { ...scene, cells: looks.slice(), first: 0, still: false, frames, narrate, verdict, outcome, notice };
}

export function outcomeOf(steps) {
  let work = 0;
  for (const { verdict, number, events } of steps) {
    if (verdict) return { verdict, steps: number };
    work += events.length;
    if (work > LOOK_AHEAD) break;
  }
  return null;
}

class Camera {
  #spent = new Map();

  constructor(reel, width, looks) {
    Object.assign(this, { reel, width, opening: looks, looks: looks.slice() });
    this.flips = new Map(Object.entries(reel.rails).map(([text, look]) => [look, reel.rails[flipped(text)]]));
  }

  moves({ events, transits }) {
    const move = (x, y, entry, exit, colourIn, colour, way) => [
      x, y, ...[entry, exit].map((side) => (side ? SIDES.indexOf(side) : NO_SIDE)),
      COLOUR_NAMES.indexOf(colourIn), COLOUR_NAMES.indexOf(colour), way,
    ];
    const going = transits.flatMap(({ x, y, entry, exit, colourIn, colour }) => {
      const { type } = this.reel.tiles[this.opening[y * this.width + x]];
      const way = type === "painter" || type === "splitter" ? THROUGH_MIDDLE : ON_RAILS;
      return move(x, y, entry, exit, colourIn, colour, way);
    });
    const stopping = events.filter(({ rule, cause }) => cause || rule === "admit_arrival");
    return going.concat(stopping.flatMap(({ x, y, side, colour, cause }) => (
      move(x, y, side, null, colour, colour, cause ? CRASH : ON_RAILS)
    )));
  }

  // Arrivals count from the step in which they happen, so that a won board looks won.
  changes(previous, step) {
    const arrivals = step.verdict === "crashed" ? [] : step.events.filter(({ rule }) => rule === "admit_arrival");
    const earlier = previous?.events.filter(({ rule, times }) => rule === "depart" || times % 2) ?? [];
    return [...earlier, ...arrivals].flatMap(({ x, y, times, colour }) => {
      const index = y * this.width + x;
      this.looks[index] = times ? this.flips.get(this.looks[index]) : this.spend(index, colour);
      return [index, this.looks[index]];
    });
  }

  // The look of a station after one more train. It is added to the reel if it is new.
  spend(index, colour) {
    const { reel } = this;
    const station = this.opening[index];
    const { colours } = reel.tiles[station];
    if (!this.#spent.has(index)) this.#spent.set(index, colours.map(() => false));
    const done = this.#spent.get(index);
    done[colours.findIndex((each, i) => each === colour && !done[i])] = true;
    const key = `${station} ${done.map(Number).join("")}`;
    reel.madeLooks ??= new Map();
    if (!reel.madeLooks.has(key)) {
      reel.madeLooks.set(key, reel.looks.push(stationShapes(reel.stations[station], colours, done)) - 1);
    }
    return reel.madeLooks.get(key);
  }
}

// As artwork.py puts them together.
function stationShapes(art, colours, done) {
  if (!art.queue.length) return [...art.body, ...done.flatMap((is, i) => (is ? art.done : art.waiting)[i])];
  const waiting = colours.filter((_, i) => !done[i]);
  const next = art.queue.flatMap((place, i) => place[waiting[i]] ?? []);
  return [...art.body, ...next, { ...art.tally, text: String(waiting.length) }];
}

// A recorded run: the look of each cell and the place of each train at any time.
// Time counts steps from the first recorded one, and runs smoothly between them.

import { clamp } from "../dom.js";
import { QUARTER } from "./art.js";
import { OUTWARD } from "./geometry.js";

// As in reel.py, which describes a reel and its frames.
export const ROCK = 1;
export const NO_SIDE = -1;
export const [ON_RAILS, THROUGH_MIDDLE, CRASH] = [0, 1, 2];
const MOVE_FIELDS = 7;
// At a whole step a train is this far across its cell: in it, and not yet on top of another.
export const REST = 0.25;

// The look of each cell when a run begins. A run that was made in the page has them ready.
export function openingLooks(run) {
  if (run.cells instanceof Uint32Array) return run.cells.slice();
  const cells = new Uint32Array(run.width * run.height);
  for (let i = 0, start = 0; i < run.cells.length; start += run.cells[i + 1], i += 2) {
    cells.fill(run.cells[i], start, start + run.cells[i + 1]);
  }
  return cells;
}

export class Timeline {
  constructor(reel, run) {
    this.reel = reel;
    this.run = run;
    this.end = run.frames.length - 1;
    this.cells = openingLooks(run);
    this.frame = 0;
    this.replaced = [];
  }

  // Brings `cells` to that time, and gives the indices of those that changed.
  seek(time) {
    const target = Math.floor(time + REST);
    const touched = new Set();
    while (this.frame !== target) {
      const forwards = this.frame < target;
      const frame = forwards ? ++this.frame : this.frame--;
      const changes = this.run.frames[frame][1];
      const replaced = (this.replaced[frame] ??= []);
      for (let i = 0; i < changes.length; i += 2) {
        if (forwards) replaced[i] = this.cells[changes[i]];
        this.cells[changes[i]] = forwards ? changes[i + 1] : replaced[i];
        touched.add(changes[i]);
      }
    }
    return touched;
  }

  events(frame) {
    return this.run.frames[frame][2].map((entry) => {
      const [rule, text, weight, x, y] = this.run.narrate?.(entry) ?? this.reel.lines[entry];
      return { rule, text, weight, cell: x === -1 && y === -1 ? null : [x, y] };
    });
  }

  nextNotable(frame, direction) {
    do frame += direction;
    while (frame > 0 && frame < this.end && this.events(frame).every((e) => e.weight === "routine"));
    return frame;
  }

  *moves(frame) {
    const moves = this.run.frames[frame][0];
    for (let i = 0; i < moves.length; i += MOVE_FIELDS) yield moves.slice(i, i + MOVE_FIELDS);
  }

  // Each train's middle in cells, its heading, colour and opacity.
  trains(time) {
    const frame = Math.floor(time + REST);
    const across = time + REST - frame;
    return Array.from(this.moves(frame), ([x, y, entry, exit, colour, colourOut, way]) => {
      const crashes = way === CRASH;
      const [dx, dy, heading] = pointOnWay(entry, exit, way, crashes ? -across : across);
      return {
        x: x + 0.5 + dx,
        y: y + 0.5 + dy,
        heading,
        colour: across < 0.5 ? colour : colourOut,
        opacity: crashes ? 1 : opacityOf(entry, exit, across, this.holds(x, y)),
        crash: crashes ? across / REST : 0,
      };
    });
  }

  placeOf(index) {
    return [index % this.run.width, Math.floor(index / this.run.width)];
  }

  holds(x, y) {
    return x >= 0 && y >= 0 && x < this.run.width && y < this.run.height;
  }
}

// Trains fade in as they leave a station, and out as they enter one or roll away from a port.
function opacityOf(entry, exit, across, onBoard) {
  if (entry === NO_SIDE) return clamp((across - 0.5) * 3, 0, 1);
  if (exit === NO_SIDE) return clamp(onBoard ? 1 - across / REST : 2.5 - across * 3, 0, 1);
  return 1;
}

// From the middle of the cell: along straight lines, or a quarter circle about a corner.
function pointOnWay(entry, exit, way, across) {
  const [inX, inY] = OUTWARD[entry === NO_SIDE ? (exit + 2) % 4 : entry];
  const [outX, outY] = OUTWARD[exit === NO_SIDE ? (entry + 2) % 4 : exit];
  if (way === THROUGH_MIDDLE || (inX === -outX && inY === -outY)) {
    const [dx, dy] = across < 0.5 ? [-inX, -inY] : [outX, outY];
    return [dx * (across - 0.5), dy * (across - 0.5), Math.atan2(dy, dx)];
  }
  const [sin, cos] = [Math.sin(across * QUARTER), Math.cos(across * QUARTER)];
  return [
    (inX * (1 - sin) + outX * (1 - cos)) / 2,
    (inY * (1 - sin) + outY * (1 - cos)) / 2,
    Math.atan2(outY * sin - inY * cos, outX * sin - inX * cos),
  ];
}

// The rules of Trainyard, for pages that run a board themselves. It needs nothing else.
// Functions are named after the rules of the spec, and `yardspec test` holds it to them.
//
// A board is {width, height, cells}: row by row, each cell as in the JSON format.

const CLOCKWISE = ["north", "east", "south", "west"];
const OFFSETS = { north: [0, -1], east: [1, 0], south: [0, 1], west: [-1, 0] };
const MIXTURES = { "blue red": "purple", "red yellow": "orange", "blue yellow": "green" };
const SPLITS = { purple: ["blue", "red"], orange: ["yellow", "red"], green: ["blue", "yellow"] };

const turned = (side, turns) => CLOCKWISE[(CLOCKWISE.indexOf(side) + turns + 4) % 4];
const otherEnd = (segment, side) => segment.find((end) => end !== side);
const isSwitch = (cell) => cell?.type === "rails" && Boolean(cell.other?.some((end) => cell.active.includes(end)));
const isCrossing = (cell) => Boolean(cell.other) && [cell.active, cell.other].every(([a, b]) => a === turned(b, 2));

// Yields steps 0, 1, 2 and so on, and the last has a `verdict`. A step has the `trains` at its
// start, its `events`, and the `transits`: each train's way across its cell.
export function* simulate(board, rules, maxSteps = Infinity) {
  const yard = new Yard(board, rules);
  let landmark = null;
  for (let number = 0; ; number++) {
    const { trains } = yard;
    if (landmark && yard.isAt(landmark)) {
      const events = [{ rule: "loop", verdict: "looped" }];
      return yield { number, trains, events, transits: [], verdict: "looped" };
    }
    // Brent's method: one remembered state, renewed ever more rarely, finds any loop.
    if (Number.isInteger(Math.log2(number))) landmark = yard.state();
    const step = { number, trains, events: [], transits: [] };
    step.verdict = yard.step(step) ?? (number === maxSteps ? "undecided" : null);
    yield step;
    if (step.verdict) return;
  }
}

class Yard {
  trains = [];
  flipped = new Set();
  departed = 0;

  constructor(board, rules) {
    Object.assign(this, { board, rules, departures: [], wanted: new Map(), undelivered: 0 });
    board.cells.forEach((cell, index) => {
      if (cell?.type === "departure") {
        this.departures.push({ x: index % board.width, y: Math.floor(index / board.width), ...cell });
      } else if (cell?.type === "arrival") {
        this.wanted.set(index, [...cell.colours]);
        this.undelivered += cell.colours.length;
      }
    });
  }

  // Stations only ever empty and fill, so within one run their totals stand for them.
  state() {
    const { departed, undelivered } = this;
    return { departed, undelivered, trains: JSON.stringify(this.trains), flipped: new Set(this.flipped) };
  }

  isAt({ departed, undelivered, trains, flipped }) {
    return departed === this.departed && undelivered === this.undelivered && flipped.size === this.flipped.size
      && trains === JSON.stringify(this.trains) && [...flipped].every((index) => this.flipped.has(index));
  }

  step({ events, transits }) {
    this.events = events;
    for (const train of this.trains) transits.push(...this.admit(train));
    if (events.some((event) => event.cause)) return "crashed";
    this.touch(transits);
    for (const transit of this.depart()) transits.push(transit);
    if (!transits.length) return this.end();
    const merged = this.merge(transits);
    this.flip(this.rules === "game" ? transits : merged);
    this.meet(merged);
    this.move(merged);
    return null;
  }

  indexOf({ x, y }) {
    return y * this.board.width + x;
  }

  // The ways on which a train goes on: none, if it crashes or arrives.
  admit(train) {
    const { x, y, side, colour } = train;
    const log = (rule, details) => this.events.push({ rule, ...train, ...details });
    const crash = (rule, cause) => {
      log(rule, { cause });
      return [];
    };
    const way = (exit, colourOut = colour) => ({ x, y, entry: side, exit, colourIn: colour, colour: colourOut });
    if (x < 0 || y < 0 || x >= this.board.width || y >= this.board.height) {
      return crash("leave_board", "it has left the board");
    }
    const index = this.indexOf(train);
    const cell = this.board.cells[index];
    switch (cell?.type) {
      case "rock":
        return crash("admit_nothing", "it hits a rock");
      case "departure":
        return crash("admit_nothing", "it hits a departure station");
      case "painter":
        if (!cell.sides.includes(side)) return crash("admit_painter", "the painter is closed on that side");
        log("admit_painter", { paint: cell.colour });
        return [way(otherEnd(cell.sides, side), cell.colour)];
      case "splitter": {
        if (cell.side !== side) return crash("admit_splitter", "the splitter is not entered by that side");
        const [left, right] = SPLITS[colour] ?? [colour, colour];
        log("admit_splitter", { left, right });
        return [way(turned(side, 1), left), way(turned(side, -1), right)];
      }
      case "arrival": {
        if (!cell.sides.includes(side)) return crash("admit_arrival", "the station is closed on that side");
        const wanted = this.wanted.get(index);
        if (!wanted.includes(colour)) {
          return crash("admit_arrival", `the station wants no ${cell.colours.includes(colour) ? "more " : ""}${colour}`);
        }
        wanted.splice(wanted.indexOf(colour), 1);
        this.undelivered--;
        log("admit_arrival");
        return [];
      }
      default: {
        const segments = [cell?.active, cell?.other].filter((segment) => segment?.includes(side));
        if (!segments.length) return crash("admit_rails", "there is no rail on that side");
        const exit = otherEnd(segments.at(this.flipped.has(index) ? -1 : 0), side);
        log(segments.length === 2 ? "admit_switch" : "admit_rails", { exit });
        return [way(exit)];
      }
    }
  }

  touch(transits) {
    for (const inCell of grouped(transits, (transit) => this.indexOf(transit))) {
      const cell = this.board.cells[this.indexOf(inCell[0])];
      if (cell.type !== "rails" || inCell.length === 1) continue;
      const rule = isCrossing(cell) ? "touch_crossing" : "touch_segment";
      const segmentOf = ({ entry, exit }) => (isCrossing(cell) ? "" : [entry, exit].sort().join());
      for (const together of grouped(inCell, segmentOf)) this.mix(rule, together);
    }
  }

  depart() {
    const sending = this.departures.filter(({ colours }) => this.departed < colours.length);
    const departing = sending.map(({ x, y, side, colours }) => {
      const colour = colours[this.departed];
      this.events.push({ rule: "depart", x, y, side, colour });
      return { x, y, entry: null, exit: side, colourIn: colour, colour };
    });
    if (departing.length) this.departed++;
    return departing;
  }

  end() {
    const verdict = this.undelivered ? "stalled" : "won";
    this.events.push({ rule: "end", verdict });
    return verdict;
  }

  // Gives copies, so that the transits keep the colours with which they reach the border.
  merge(transits) {
    const copies = transits.map((transit) => ({ ...transit }));
    const groups = grouped(copies, (transit) => `${this.indexOf(transit)} ${transit.exit}`);
    return groups.map((together) => this.mix("merge", together)[0]);
  }

  flip(transits) {
    for (const together of grouped(transits, (transit) => this.indexOf(transit))) {
      const [{ x, y }] = together;
      const index = this.indexOf({ x, y });
      if (!isSwitch(this.board.cells[index])) continue;
      this.events.push({ rule: `flip_${this.rules}`, x, y, times: together.length });
      if (together.length % 2 && !this.flipped.delete(index)) this.flipped.add(index);
    }
  }

  meet(transits) {
    // Twice the middle of the border, which is the same from both its sides.
    const borderOf = ({ x, y, exit }) => `${2 * x + OFFSETS[exit][0]} ${2 * y + OFFSETS[exit][1]}`;
    for (const together of grouped(transits, borderOf)) this.mix("meet", together);
  }

  move(transits) {
    const trains = transits.map(({ x, y, exit, colour }) => (
      { x: x + OFFSETS[exit][0], y: y + OFFSETS[exit][1], side: turned(exit, 2), colour }
    ));
    for (const train of trains) this.events.push({ rule: "move", ...train });
    this.trains = trains.sort((a, b) => a.x - b.x || a.y - b.y || (a.side < b.side ? -1 : 1));
  }

  mix(rule, together) {
    if (together.length === 1) return together;
    const colours = together.map((transit) => transit.colour);
    const distinct = [...new Set(colours)].sort();
    const result = distinct.length === 1 ? distinct[0] : (MIXTURES[distinct.join(" ")] ?? "brown");
    const [{ x, y, exit }] = together;
    this.events.push({ rule, x, y, side: exit, colours, result });
    for (const transit of together) transit.colour = result;
    return together;
  }
}

function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key).push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

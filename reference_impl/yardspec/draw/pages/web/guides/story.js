// What happens in a run of a reduced level, read off its trains, and a caption for each stage.

import { listed, plural } from "../dom.js";
import { routingOf } from "./assignment.js";

const MOST_NAMED = 8;

export class Story {
  // Each is {step, text, caption}, with a `tone` at the end. `text` is null for a minor one.
  // One whose caption names a part of the level has it as `names`: [its gadget, its name].
  stages = [];

  constructor(timeline) {
    const { run } = timeline;
    this.run = run;
    this.reduction = run.reduction;
    const { rows, columns, replicator, ticked } = run.reduction;
    const seen = firstSightings(timeline, [...rows, ...columns, replicator]);
    this.enteredAt = rows.map((row) => seen.get(row));
    this.firedAt = columns.map((column) => seen.get(column));
    this.replicatedAt = seen.get(replicator);
    this.lastStep = timeline.end;
    // Null for rails that are not those of an assignment.
    this.routing = ticked && routingOf(run.reduction, ticked);
    this.trueRows = ticked ?? [...rows.keys()].filter((row) => this.enteredAt[row] < this.replicatedAt);
    this.starved = this.routing ? [...columns.keys()].filter((j) => this.routing.senders[j] === undefined) : [];
    const told = run.still ? [this.#invitation()] : this.#told();
    this.stages = told.filter(({ step }) => step <= this.lastStep).sort((a, b) => a.step - b.step);
  }

  clauseName(column) {
    return `C${column + 1}`;
  }

  #names(rows) {
    return abridged(rows.map((row) => this.reduction.variables[row]));
  }

  #invitation() {
    const caption = "The level has a row for each variable and a column for each clause, and no rails yet. "
      + "Tick an assignment to lay its rails and watch it run.";
    return { step: 0, text: null, caption };
  }

  #told() {
    const firing = [...this.firedAt.keys()].sort((a, b) => this.firedAt[a] - this.firedAt[b] || a - b);
    return [
      { step: 0, text: null, caption: this.#choosing() },
      ...this.#entering(),
      ...firing.map((column, place) => ({
        step: this.firedAt[column],
        text: place ? null : "the first clause fires",
        caption: this.#firing(column, place + 1),
      })),
      { step: this.replicatedAt, text: "the Replicator starts", caption: this.#replicating(), names: ["fork", "Replicator"] },
      ...(this.run.verdict ? [this.#ending()] : []),
    ];
  }

  #choosing() {
    const { stations, ticked } = this.reduction;
    if (!stations) return "With k = 0 there is no station, so no variable can be made true.";
    const sending = stations === 1 ? "One station sends a train" : `${stations} stations each send a train`;
    const choice = `${sending} into the green area, where the rails choose which rows get one.`;
    if (!this.routing) return `${choice} These are the file's own rails.`;
    const { spare } = this.routing;
    const chosen = ticked.length ? ` They lead to ${this.#names(ticked)}.` : "";
    if (!spare.length) return choice + chosen;
    const effect = this.starved.length ? "but is given no way up a column" : "and counts as true there";
    return `${choice}${chosen} A train that is left over needs a row too: it takes ${this.#names(spare)}, ${effect}.`;
  }

  #entering() {
    const step = Math.min(...this.enteredAt);
    if (step >= this.replicatedAt) return [];
    const caption = "A row that gets a station's train is a true variable. The train passes the row's One-Time-Pass, "
      + "which admits no second one, and runs east. Where the variable is in a clause, it may send a copy up that column.";
    return [{ step, text: "the first row gets its train", caption, names: ["one_time_pass", "One-Time-Pass"] }];
  }

  #firing(column, count) {
    const sender = this.routing?.senders[column];
    const whose = sender === undefined ? "a copy" : `the copy of ${this.#names([sender])}'s train`;
    const total = this.firedAt.length;
    const onward = total > 1 ? "where the chain of ANDs takes it" : "and needs no AND";
    return `${this.clauseName(column)} is satisfied: ${whose} has reached the top of its column, ${onward}. `
      + `That makes ${count} of ${plural(total, "clause")}.`;
  }

  #replicating() {
    const others = [...this.enteredAt.keys()].filter((row) => this.enteredAt[row] > this.replicatedAt);
    const rest = this.routing?.others ?? others;
    const work = rest.length
      ? `It makes a copy for each row that has had no train: ${this.#names(rest)}. That is too late to satisfy a clause.`
      : "Every row has had its train, so there is nothing to copy.";
    return `Every clause has fired, so one train has come round from the ANDs to the Replicator. ${work}`;
  }

  #ending() {
    const { verdict } = this.run;
    const stage = (text, tone, caption) => ({ step: this.lastStep, text, tone, caption });
    if (verdict === "won") {
      const rows = this.routing?.served ?? this.trueRows;
      const answer = this.reduction.isGraph ? "dominate the graph" : "satisfy the formula";
      return stage("won", "good", "Every row has had exactly one train, so every station is full and the level is won. "
        + `The rows that had theirs before the Replicator started ${answer}: ${this.#names(rows) || "none was needed"}.`);
    }
    if (!this.starved.length) {
      const unfired = [...this.firedAt.keys()].filter((column) => this.firedAt[column] > this.lastStep);
      const names = abridged(unfired.map((column) => this.clauseName(column)));
      return stage(verdict, "bad", `The run ends ${verdict}${names && `, and no train has come up ${names}`}.`);
    }
    const names = abridged(this.starved.map((column) => this.clauseName(column)));
    const cause = this.starved.length === 1
      ? `${names} has no true variable, so no train comes up its column`
      : `${names} have no true variable, so no train comes up their columns`;
    const starving = this.firedAt.length > 1 ? ", and the AND starves" : "";
    const effect = verdict === "crashed"
      ? "The train that comes to an AND alone is not mixed to purple, and crashes there."
      : "The Replicator gets no train, and stations are left waiting.";
    return stage(`${names} cannot fire`, "bad", `${cause}${starving}. ${effect}`);
  }
}

// The first step at which a train is at each of these "x,y,side", or Infinity.
function firstSightings(timeline, places) {
  const seen = new Map(places.map((place) => [place, Infinity]));
  for (let frame = timeline.end; frame >= 0; frame--) {
    for (const [x, y, entry] of timeline.moves(frame)) {
      if (seen.has(`${x},${y},${entry}`)) seen.set(`${x},${y},${entry}`, frame);
    }
  }
  return seen;
}

function abridged(names) {
  if (names.length <= MOST_NAMED) return listed(names);
  return listed([...names.slice(0, MOST_NAMED - 1), plural(names.length - MOST_NAMED + 1, "other")]);
}

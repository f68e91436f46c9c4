// Explains a reduced level: its formula, the assignment that is running, and each stage in words.

import { element } from "../dom.js";
import { film } from "../engine/filming.js";
import { looksOfAssignment } from "./assignment.js";
import { Story } from "./story.js";

const LONGEST_NAME = 12;

export class ReductionGuide {
  constructor(viewer) {
    this.viewer = viewer;
    this.reduction = viewer.run.reduction;
    this.story = new Story(viewer.timeline);
    this.moments = this.story.stages.filter((stage) => stage.text);
    this.leastSpeed = 16;
    this.start = () => this.#lay([]);
    this.caption = Object.assign(element("p"), { id: "caption" });
    this.clauses = this.reduction.clauses.map((rows, column) => this.#clause(rows, column));
    const { isGraph, stations, variables } = this.reduction;
    const section = (id, heading, chips) => (
      Object.assign(element("section", [element("h3", heading), chips]), { id })
    );
    this.element = element("div", [
      section(
        "variables",
        `${isGraph ? "Chosen vertices" : "True variables"}: tick at most ${stations}`,
        element("div", variables.map((name, row) => this.#variable(name, row)), "chips"),
      ),
      this.caption,
      section(
        "clauses",
        isGraph ? "A clause for each vertex: it or a neighbour is chosen" : "The formula: all of these clauses",
        element("ul", this.clauses, "chips"),
      ),
    ]);
  }

  #variable(name, row) {
    const { trueRows, routing } = this.story;
    const { stations } = this.reduction;
    const box = Object.assign(element("input"), { type: "checkbox", id: `variable-${row}` });
    Object.assign(box, { checked: trueRows.includes(row), disabled: !stations });
    box.onchange = () => {
      const others = trueRows.filter((each) => each !== row);
      // There is a station for only so many, so the one that was ticked longest ago gives way.
      this.#lay((box.checked ? [...others, row] : others).slice(-stations));
      if (!matchMedia("(prefers-reduced-motion: reduce)").matches) this.viewer.clock.toggle();
    };
    const label = element("label", [box, name], routing?.spare.includes(row) ? "spare" : "");
    if (label.className) label.title = "A train that is left over takes this row";
    return label;
  }

  #clause(rows, column) {
    const literals = rows.flatMap((row, i) => {
      const name = this.reduction.variables[row];
      return [...(i ? [" ∨ "] : []), this.story.trueRows.includes(row) ? element("b", name) : name];
    });
    return element("li", [element("small", this.story.clauseName(column)), ...(rows.length ? literals : ["false"])]);
  }

  #lay(ticked) {
    const { viewer, viewer: { reel, run }, reduction } = this;
    const names = reduction.variables.filter((_, row) => ticked.includes(row));
    const scene = {
      ...run,
      subheading: `${run.width}×${run.height} · ${run.rules} rules · true: ${names.join(", ") || "none"}`,
      notes: [],
      reduction: { ...reduction, ticked },
    };
    viewer.load(film(reel, scene, looksOfAssignment(reel, run, ticked)), { keepView: true, keepSpeed: true });
  }

  // Over the last rail before the row, in the green area.
  #rowCallout(row) {
    const { rows, variables } = this.reduction;
    const [x, y] = rows[row].split(",").map(Number);
    const text = `${variables[row].slice(0, LONGEST_NAME)}${variables[row].length > LONGEST_NAME ? "…" : ""}`;
    const room = [Infinity, this.viewer.run.height / variables.length];
    return { region: [x - 2, y, 1, 1], colour: this.viewer.reel.style.accent, text, room };
  }

  // Round all the parts that are this gadget, if there are any.
  #partCallouts([gadget, text]) {
    const regions = this.viewer.run.marks.filter((mark) => mark.gadget === gadget).map(({ region }) => region);
    if (!regions.length) return [];
    const [x, y] = [0, 1].map((axis) => Math.min(...regions.map((region) => region[axis])));
    const [right, bottom] = [0, 1].map((axis) => Math.max(...regions.map((region) => region[axis] + region[axis + 2])));
    return [{ region: [x, y, right - x, bottom - y], colour: this.viewer.reel.style.accent, text }];
  }

  describe(step) {
    const { story, reduction, viewer: { stage, reel: { style } } } = this;
    const { caption, tone = "", names } = story.stages.findLast((each) => each.step <= step);
    if (this.caption.textContent !== caption) {
      Object.assign(this.caption, { textContent: caption, className: `card ${tone}` });
    }
    const hasStarved = tone === "bad";
    stage.callouts = [...(names ? this.#partCallouts(names) : []), ...story.trueRows.map((row) => this.#rowCallout(row))];
    this.clauses.forEach((chip, column) => {
      const unmet = story.starved.includes(column) ? (hasStarved ? "starved" : "unmet") : "";
      const state = story.firedAt[column] <= step ? "fired" : unmet;
      if (chip.className !== state) chip.className = state;
      const colour = { fired: style.good, starved: style.alarm }[state];
      const brief = story.clauseName(column);
      const text = `${brief} ${state === "fired" ? "✓" : "✗"}`;
      const region = reduction.columnRegions[column];
      if (colour) stage.callouts.push({ region, colour, text, brief, below: true, room: region.slice(2) });
    });
    const [first] = story.starved;
    if (hasStarved && reduction.andRegions[first]) {
      const text = `AND starves: no train from ${story.clauseName(first)}`;
      stage.callouts.push({ region: reduction.andRegions[first], colour: style.alarm, text });
    }
    return null;
  }
}

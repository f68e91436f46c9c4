// Explains a gadget's scenario: the counts at its ports, and the claim that it refutes or bears out.

import { element } from "../dom.js";
import { CELL } from "../board/art.js";
import { OUTWARD, SIDES } from "../board/geometry.js";

const TALLY_SIZE = 9.5;

const countUpTo = (steps, step) => steps.filter((each) => each <= step).length;

export class GadgetGuide {
  constructor(viewer) {
    this.viewer = viewer;
    const { claim, verdict, first, frames } = viewer.run;
    this.tables = element("div");
    this.element = element("div", this.tables);
    if (!claim) return;
    const last = first + frames.length - 1;
    const refutes = claim.role === "counterexample";
    this.finding = refutes ? ["claim false", "bad"] : ["claim met", "good"];
    // A claim can fail after the run has ended, by looking back. The last step then stands for that.
    this.opening = verdict ? Math.min(claim.step, last) : claim.step;
    this.moments = [{ step: this.opening, text: this.finding[0], tone: this.finding[1] }];
    // To win is only to survive, which is no good news in a counterexample.
    if (verdict === "won") this.ending = [`ends at ${last}`, ""];
    this.element.prepend(this.card(claim, refutes));
  }

  card({ name, statement, assumptions, step, reason, unbuildable }, refutes) {
    const where = element("button", `${refutes ? "Fails" : "Met"} at step ${step}: ${reason}.`, "link");
    where.onclick = () => this.viewer.goTo(this.opening);
    const given = assumptions.map(([label, condition]) => (
      element("p", [element("span", `given ${label}: `, "aside"), element("code", condition)])
    ));
    const card = element("section", [
      element("h3", `${refutes ? "Counterexample to" : "Witness of"} ${name}`),
      element("code", statement),
      ...(given.length ? given : [element("p", "It assumes nothing.", "aside")]),
      where,
      ...(unbuildable ? [element("p", `No board can bring this run about: ${unbuildable}.`, "aside")] : []),
    ], `card ${this.finding[1]}`);
    return Object.assign(card, { id: "claim" });
  }

  describe(step) {
    const { claim, ports } = this.viewer.run;
    const counts = ports.map(({ name, entered, exited }) => [
      name, ...[entered, exited].map((steps) => countCell((at) => countUpTo(steps, at), step)),
    ]);
    this.tables.replaceChildren(
      ...(claim ? [this.terms(claim, step === this.opening ? claim.step : step)] : []),
      countTable("ports", ["Port", "entered", "exited"], counts),
    );
    this.viewer.stage.extras = ports.flatMap((port) => this.tally(port, step));
    if (!claim) return null;
    return step >= this.opening ? this.finding : ["", ""];
  }

  terms({ terms, holds, role }, step) {
    const at = (values, when) => values[Math.min(when, values.length - 1)] ?? 0;
    const rows = terms.map(([text, values]) => [element("code", text), countCell((when) => at(values, when), step)]);
    const isTrue = at(holds, step);
    const truth = element("td", isTrue ? "true" : "false", isTrue || role === "witness" ? "" : "bad");
    return countTable("terms", ["In the claim", `at step ${step}`], [...rows, ["its condition", truth]]);
  }

  // The port's counts, on the board by its arrow.
  tally({ x, y, side, entered, exited }, step) {
    const [dx, dy] = OUTWARD[SIDES.indexOf(side)];
    const [middleX, middleY] = [(x + 0.5) * CELL, (y + 0.5) * CELL];
    const words = [`in ${countUpTo(entered, step)}`, `out ${countUpTo(exited, step)}`];
    const style = { size: TALLY_SIZE, fill: this.viewer.reel.style.accent, bold: true };
    if (dx) {
      const anchor = dx > 0 ? "start" : "end";
      return [{ ...style, text: words.join(" · "), x: middleX + dx * 33, y: middleY + 19, anchor }];
    }
    return words.map((text, line) => (
      { ...style, text, x: middleX + 12, y: middleY + dy * 45 + (line - 0.5) * 11, anchor: "start" }
    ));
  }
}

function countCell(countAt, step) {
  return element("td", String(countAt(step)), countAt(step) === countAt(step - 1) ? "" : "changed");
}

function countTable(id, headings, rows) {
  const head = element("tr", headings.map((heading) => element("th", heading)));
  const body = rows.map(([name, ...cells]) => element("tr", [element("td", name), ...cells]));
  return Object.assign(element("table", [head, ...body]), { id });
}

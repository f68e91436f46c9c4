// Playing a pack: the viewer shows either the rails that are being laid, or their run.

import { element, plural } from "../dom.js";
import { simulate } from "../engine/engine.js";
import { boardOf, film, outcomeOf } from "../engine/filming.js";
import { RailPen } from "../laying/pen.js";
import { Viewer } from "../viewer.js";
import { Sheet, storage } from "./sheet.js";
import { codeOf, yardOf } from "./writing.js";
import GAME_MARKUP from "./game.html";
import GAME_STYLE from "./game.css";

const LOSSES = {
  crashed: "A train crashed",
  stalled: "A station still wants a train",
  looped: "The trains run for ever",
};
const PLAYING_SPEED = 4;

export class Game {
  constructor(host, { id, reel, puzzles }) {
    this.id = id;
    this.sheets = puzzles.map((puzzle, i) => new Sheet(reel, reel.runs[i], puzzle));
    this.viewer = new Viewer(host, { alone: true });
    this.part = (name) => this.viewer.part(name);
    this.#furnish();
    this.pen = new RailPen(this.viewer.stage, { done: (changes) => this.#laid(changes) });
    this.viewer.start = () => this.#run();
    this.viewer.show(reel);
    this.viewer.onStep = (_, isLast) => this.#report(isLast);
    this.viewer.setSpeed(PLAYING_SPEED);
    this.#listen();
    const current = storage.read(id);
    this.open(Number.isInteger(current) && this.sheets[current] ? current : 0);
  }

  open(index) {
    this.pen.lift();
    this.index = index;
    this.sheet = this.sheets[index];
    // Another tab may have played on.
    if (storage.works) this.sheet.restore();
    storage.write(this.id, index);
    document.title = this.sheet.scene.heading;
    this.#edit(false);
  }

  // Each piece of game.html goes where its `data-before` says in the viewer.
  #furnish() {
    const pieces = Object.assign(element("template"), { innerHTML: GAME_MARKUP }).content;
    for (const piece of [...pieces.children]) this.part(piece.dataset.before).before(piece);
    this.viewer.root.append(element("style", GAME_STYLE));
    this.part("viewer").classList.add("game");
    this.part("runs").ariaLabel = "Level";
  }

  #edit(keepView = true) {
    const { sheet } = this;
    this.viewer.load({ ...sheet.scene, cells: sheet.looks() }, { keepView, keepSpeed: true });
  }

  #laid(changes) {
    this.sheet.change(changes);
    this.#report(false);
  }

  #run() {
    const { viewer, sheet } = this;
    this.pen.lift();
    viewer.stage.cursor = null;
    viewer.load(film(viewer.reel, sheet.scene, sheet.looks()), { keepView: true, keepSpeed: true });
  }

  #report(hasEnded) {
    const { sheet, viewer: { run } } = this;
    const outcome = hasEnded ? run.outcome : null;
    if (outcome?.verdict === "won") sheet.markSolved();
    this.part("result").hidden = !outcome;
    this.part("ending").hidden = !hasEnded;
    if (outcome) this.#announce(outcome);
    this.part("exported").hidden = true;
    this.part("rails").textContent = `Rails ${sheet.trackCount()}`;
    this.part("undo").disabled = !sheet.past.length;
    this.part("redo").disabled = !sheet.future.length;
    this.part("clear").disabled = !Object.keys(sheet.rails).length;
    this.part("solution").hidden = !sheet.puzzle.solution;
    this.part("forgetful").hidden = storage.works;
    this.#showTool();
    this.sheets.forEach(({ solved, scene }, i) => {
      const [option, text] = [this.part("runs").options[i], `${i + 1}. ${scene.heading}${solved ? " ✓" : ""}`];
      if (option.text !== text) option.text = text;
    });
    this.part("runs").value = this.index;
  }

  #announce({ verdict, steps }) {
    const won = verdict === "won";
    this.part("result").className = `card ${won ? "good" : "bad"}`;
    this.part("headline").textContent = won ? `Solved in ${plural(steps, "step")}` : LOSSES[verdict];
    this.part("advice").textContent = won ? `With rails ${this.sheet.trackCount()}.` : "Draw on the board to try again.";
    this.part("next").hidden = !won || this.index + 1 === this.sheets.length;
    this.part("side").scrollTop = 0;
  }

  #showTool() {
    const isEditing = this.viewer.run.still;
    this.part("draw").ariaPressed = isEditing && !this.pen.erasing;
    this.part("erase").ariaPressed = isEditing && this.pen.erasing;
  }

  #choose(erasing) {
    this.#thenEdit(() => (this.pen.erasing = erasing));
  }

  #thenEdit(action) {
    this.pen.lift();
    action();
    this.#edit();
  }

  // The text is also shown, for a browser that keeps the clipboard to itself.
  async #copy(text, remark = "") {
    this.part("exported").hidden = false;
    Object.assign(this.part("text"), { value: text, hidden: !text, rows: text.includes("\n") ? 8 : 2 });
    this.part("copied").textContent = remark || "Copying…";
    this.part("exported").scrollIntoView({ block: "nearest" });
    if (!text) return;
    const copied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
    if (!copied) this.part("text").select();
    this.part("copied").textContent = `${copied ? "Copied." : "Copy it from here."} ${remark}`;
  }

  // A code does not name its rules, and is read under the game's.
  #copyCode() {
    const { sheet } = this;
    if (!sheet.puzzle.code) return this.#copy("", `There is no code: ${sheet.puzzle.whyNoCode}.`);
    const board = boardOf(sheet.reel, sheet.scene, sheet.looks());
    const [own, game] = [sheet.scene.rules, "game"].map((rules) => outcomeOf(simulate(board, rules))?.verdict);
    const warning = `Codes run under the game rules, and there these rails end ${game}: run it with --rules paper.`;
    return this.#copy(codeOf(sheet), own === game ? "" : warning);
  }

  #key(event) {
    const key = event.key.toLowerCase();
    const command = event.ctrlKey || event.metaKey;
    const plain = { z: "undo", y: "redo", e: this.pen.erasing ? "draw" : "erase" };
    if (event.altKey || (command && key === "e")) return false;
    const button = key === "z" && event.shiftKey ? "redo" : plain[key];
    const isEditing = this.viewer.run.still;
    if (button) this.part(button).onclick();
    else if (isEditing && this.pen.key(event)) this.part("stage").focus();
    else if (!isEditing && key === "escape") this.#edit();
    else return false;
    return true;
  }

  #listen() {
    const { pen, viewer } = this;
    viewer.stage.tool = {
      down: (at) => {
        if (!viewer.run.still) this.#edit();
        pen.down(at);
      },
      move: (at) => pen.move(at),
      up: (at) => pen.up(at),
      cancel: () => pen.cancel(),
      key: (event) => this.#key(event),
    };
    const buttons = {
      draw: () => this.#choose(false),
      erase: () => this.#choose(true),
      undo: () => this.#thenEdit(() => this.sheet.undo()),
      redo: () => this.#thenEdit(() => this.sheet.redo()),
      clear: () => this.#thenEdit(() => this.sheet.replace({})),
      solution: () => this.#thenEdit(() => this.sheet.replace(this.sheet.puzzle.solution)),
      next: () => this.open(this.index + 1),
      "copy-code": () => this.#copyCode(),
      "copy-yard": () => this.#copy(yardOf(this.sheet)),
    };
    for (const [id, action] of Object.entries(buttons)) this.part(id).onclick = action;
    this.part("runs").onchange = ({ target }) => this.open(Number(target.value));
  }
}

// The workbench: it keeps the text, the board and the answers in step.

import { element, pageData } from "../../draw/pages/web/dom.js";
import { Answers } from "./answers.js";
import { BoardPane } from "./board_pane.js";
import { byId, toast } from "./controls.js";
import { EditedFile } from "./edited_file.js";
import { FileState } from "./file_state.js";
import { showBlocks, showFindings, showSheets } from "./navigation.js";
import { Refusal, Silence, ask } from "./server.js";
import { TextPane } from "./text_pane.js";

const LOOKING_MILLISECONDS = 400;
const PAUSE_MILLISECONDS = 120;

class Workbench {
  // The level or gadget that is shown, and its design, or null for its board.
  number = 0;
  design = null;
  view = null;
  // Requests that read or change the text wait their turn, so that each sees the last one's result.
  #queue = Promise.resolve();
  #waiting = 0;
  #changes = 0;
  #viewed = null;
  #pause = null;
  #isWarning = false;

  constructor(data) {
    this.data = data;
    this.text = new TextPane(data, {
      onTyped: (text) => this.file.set(text, { typed: true }),
      onCaret: (caret) => this.#followCaret(caret),
    });
    this.file = new EditedFile(data.start, {
      onText: () => this.#textChanged(),
      onState: () => this.state.show(),
      onNews: toast,
    });
    this.state = new FileState(data.file, this.file, (choice) => this.#inTurn(() => this.file.settleClash(choice)));
    this.board = new BoardPane(data, this);
    this.answers = new Answers(this);
    this.#listen();
    this.#keepLooking();
  }

  // Whether the page has caught up with all that the user did.
  get isSettled() {
    return this.view !== null && !this.#waiting && this.#pause === null;
  }

  async attempt(work) {
    try {
      return await work();
    } catch (error) {
      if (error instanceof Refusal) toast(error.message);
      else if (!(error instanceof Silence)) throw error;
    }
  }

  change(change) {
    const { number } = this;
    this.#changes++;
    toast("");
    this.#inTurn(async () => {
      try {
        const { text, view } = await this.#askOfText("change", { number, change });
        this.file.set(text);
        if (number === this.number) this.#take(view);
      } finally {
        // This also takes back the rails of a stroke that was refused.
        if (--this.#changes === 0) this.board.show(this.view);
      }
    });
  }

  isChanging() {
    return this.#changes > 0;
  }

  async parts() {
    return (await this.#inTurn(() => this.#askOfText("parts")))?.parts ?? [];
  }

  // What a job is to work on, once all changes are in.
  async request() {
    await this.#refresh();
    return { text: this.file.text, number: this.number };
  }

  take(text, oldText) {
    if (this.file.text === oldText) this.file.set(text);
    return this.file.text === text;
  }

  watch(reel, caption, options) {
    this.#showPane("board");
    this.board.watch(reel, caption, options);
  }

  run(scenario = null) {
    this.#inTurn(async () => {
      await this.#update();
      const { reel } = await this.#askOfText("run", { scenario });
      this.watch(reel, scenario === null ? ["Run"] : ["Scenario ", element("code", scenario)], { play: true });
    });
  }

  goTo(line, column) {
    this.#showPane("text");
    this.text.goTo(line, column);
    this.#followCaret(this.text.caret);
  }

  choose(number, design) {
    Object.assign(this, { number, design });
    this.board.stopWatching();
    return this.#refresh();
  }

  add(kind) {
    const names = new Set(this.view.blocks.map(({ name }) => name));
    let count = 1;
    while (names.has(`${kind}_${count}`)) count++;
    const typed = this.data.templates[kind].replace("NAME", `${kind}_${count}`);
    this.file.set(`${this.file.text.trimEnd()}\n\n${typed}`.trimStart());
    this.choose(this.view.blocks.length, null);
  }

  // A gadget's rails lie in a design, so the pen goes to its first.
  onTool(name) {
    const design = this.view?.blocks[this.number]?.sheets.find((sheet) => sheet.design !== null)?.design;
    if (name === "rails" && this.design === null && design !== undefined) this.choose(this.number, design);
  }

  onMode() {
    showSheets(this);
  }

  #inTurn(work) {
    this.#waiting++;
    const turn = this.#queue.then(() => this.attempt(work)).finally(() => this.#waiting--);
    this.#queue = turn.catch(reportError);
    return this.#queue;
  }

  // If the user types while the server works, it is asked again.
  async #askOfText(request, more = {}) {
    const [{ text }, { number, design }] = [this.file, this];
    const answer = await ask(request, { text, number, design, ...more });
    const isSame = text === this.file.text && number === this.number && design === this.design;
    return isSame ? answer : this.#askOfText(request, more);
  }

  #textChanged() {
    this.text.show(this.file.text);
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => this.#refresh((this.#pause = null)), PAUSE_MILLISECONDS);
  }

  #refresh() {
    return this.#inTurn(() => this.#update());
  }

  async #update() {
    const { view } = this;
    if (this.#viewed === this.file.text && view.number === this.number && view.design === this.design) return;
    this.#take(await this.#askOfText("view"));
  }

  #take(view) {
    const isOther = view.version !== this.view?.version;
    Object.assign(this, { view, number: view.number, design: view.design });
    this.#viewed = this.file.text;
    byId("bench").dataset.kind = view.blocks[view.number]?.kind ?? "";
    if (!this.isChanging()) this.board.show(view);
    if (isOther) this.board.stopWatching();
    this.text.setRows(view.blocks.flatMap(({ sheets }) => sheets.flatMap(({ rows }) => rows)));
    this.answers.show(view);
    showBlocks(this);
    showSheets(this);
    showFindings(this, "mistake", view.mistakes);
    if (!view.mistakes.length) this.attempt(() => this.#warn());
  }

  // Out of turn, since warnings may take long.
  async #warn() {
    if (this.#isWarning) return;
    this.#isWarning = true;
    const { warnings } = await this.#askOfText("warnings").finally(() => (this.#isWarning = false));
    if (!this.view.mistakes.length) showFindings(this, "warning", warnings);
  }

  async #followCaret({ line, before }) {
    await this.#refresh();
    const { blocks } = this.view;
    const number = blocks.findIndex(({ lines }) => lines[0] <= line && line <= lines[1]);
    const sheet = blocks[number]?.sheets.find(({ rows }) => rows.includes(line));
    const design = sheet ? sheet.design : number === this.number ? this.design : null;
    if (number >= 0 && (number !== this.number || design !== this.design)) await this.choose(number, design);
    const column = Math.max(0, (before.split("{").at(-1).match(/\S+/g)?.length ?? 0) - (/\s$/.test(before) ? 0 : 1));
    const isOnBoard = sheet && column < this.view.reel?.runs[0].width;
    this.board.point(isOnBoard ? [column, sheet.rows.indexOf(line)] : null);
  }

  async #keepLooking() {
    const look = async () => {
      if (!(await this.file.look())) return;
      this.#viewed = null;
      await this.#update();
    };
    // Unlike the user's own requests, this one does not count as waiting.
    this.#queue = this.#queue.then(look).then(
      () => this.state.setTrouble(null),
      (error) => this.state.setTrouble(error),
    );
    await this.#queue;
    setTimeout(() => this.#keepLooking(), LOOKING_MILLISECONDS);
  }

  #showPane(pane) {
    byId("bench").dataset.pane = pane;
    for (const control of byId("panes").children) control.ariaPressed = control.dataset.pane === pane;
  }

  #listen() {
    const { file } = this;
    const actions = {
      undo: () => file.undo(),
      redo: () => file.redo(),
      save: () => file.save(),
      format: async () => file.set((await this.#askOfText("format")).text),
    };
    for (const [id, action] of Object.entries(actions)) byId(id).onclick = () => this.#inTurn(action);
    for (const control of byId("panes").children) control.onclick = () => this.#showPane(control.dataset.pane);
    byId("run").onclick = () => this.run();
    document.onkeydown = (event) => {
      const job = byId("bench").dataset.kind === "level" ? "solve" : byId("fill").hidden ? "prove" : "fill";
      const id = { s: "save", z: event.shiftKey ? "redo" : "undo", y: "redo", enter: job }[event.key.toLowerCase()];
      if (!id || !(event.ctrlKey || event.metaKey) || event.altKey) return;
      event.preventDefault();
      byId(id).onclick();
    };
    window.onbeforeunload = (event) => (file.canUndo && !file.isSaved ? event.preventDefault() : undefined);
  }
}

window.workbench = new Workbench(await pageData());
window.viewer = window.workbench.board.viewer;

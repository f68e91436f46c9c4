// Proving, solving and filling holes: the buttons, the progress, and what was found.

import { element } from "../../draw/pages/web/dom.js";
import { button, byId, refill, sentence, toast } from "./controls.js";
import { ask, jobEvents } from "./server.js";

const JOB_DOINGS = { prove: "Proving", fill: "Filling", solve: "Solving", minimise: "Minimising" };

const keyOf = (block) => `${block.kind} ${block.name}`;

export class Answers {
  #view = null;
  // For each level and gadget, the last job's {version, claims, outcome}.
  #found = new Map();
  #job = null;
  isWorking = false;

  // `bench` has request(), attempt(work), watch(reel, caption, options), goTo(line) and
  // take(newText, oldText), which says whether it could.
  constructor(bench) {
    this.bench = bench;
    for (const job of Object.keys(JOB_DOINGS)) byId(job).onclick = () => this.#start(job);
    byId("cancel").onclick = () => {
      this.#job.isCancelled = true;
      bench.attempt(() => ask("cancel"));
    };
  }

  show(view) {
    this.#view = view;
    byId("prove").hidden = view.holes?.length > 0;
    byId("fill").hidden = !byId("prove").hidden;
    this.#list();
  }

  async #start(name) {
    if (this.isWorking) return;
    this.isWorking = true;
    await this.bench.attempt(() => this.#run(name)).finally(() => (this.isWorking = false));
  }

  async #run(name) {
    const request = await this.bench.request();
    const block = this.#view.blocks[this.#view.number];
    if (!block) return;
    const job = { name, request, found: { version: null, claims: new Map() }, began: performance.now() };
    const settings = { seconds: Number(byId("seconds").value), minimise: name === "minimise", keep: byId("keep").checked };
    this.#setJob(job);
    const ticking = setInterval(() => this.#tellProgress(), 500);
    try {
      for await (const event of jobEvents({ ...request, ...settings })) {
        this.#found.set(keyOf(block), job.found);
        this.#take(job, event);
        this.#list();
      }
    } finally {
      clearInterval(ticking);
      this.#setJob(null);
    }
  }

  #setJob(job) {
    const hadFocus = document.activeElement.matches("#answers > .bar button");
    const { name } = job ?? this.#job;
    this.#job = job;
    byId("answers").classList.toggle("working", Boolean(job));
    byId("cancel").hidden = !job;
    if (hadFocus) byId(job ? "cancel" : name).focus();
    this.#tellProgress();
    this.#list();
  }

  #tellProgress() {
    const job = this.#job;
    const seconds = job && `${Math.floor((performance.now() - job.began) / 1000)} s`;
    const words = job ? [job.isCancelled ? "Stopping" : JOB_DOINGS[job.name], job.progress, seconds] : [];
    byId("progress").textContent = words.filter(Boolean).join(" · ");
  }

  #take(job, event) {
    const { found } = job;
    found.version ??= event.version;
    if (event.notice) toast(event.notice);
    if (event.progress) this.#tellProgress(Object.assign(job, { progress: event.progress, checking: event.checking }));
    if (event.claim !== undefined) {
      const isFirst = [...found.claims.values()].every(({ status }) => status !== "refuted");
      found.claims.set(event.claim, event);
      const isCurrent = found.version === this.#view.version;
      if (event.status === "refuted" && event.reel && isFirst && isCurrent) this.#watch(event);
    } else if (event.status) {
      found.outcome = event;
      if (event.text && this.bench.take(event.text, job.request.text)) found.version = event.newVersion;
      else if (event.text) toast("the text was changed meanwhile, so what was found is not written into it");
    }
  }

  #watch({ claim, status, reel }) {
    const role = status === "refuted" ? "Counterexample to " : "Witness of ";
    this.bench.watch(reel, claim === undefined ? ["Solution"] : [role, element("code", claim)], { play: claim === undefined });
  }

  #list() {
    const block = this.#view?.blocks[this.#view.number];
    const found = block && this.#found.get(keyOf(block));
    // What was found of another board or claim must never pass for an answer about this one.
    const isStale = Boolean(found) && found.version !== this.#view.version;
    const rows = (block?.claims ?? []).map(({ name, line }) => {
      const result = found?.claims.get(name);
      const isInHand = found && found === this.#job?.found && this.#job.checking === name;
      const link = button(element("code", name), () => this.bench.goTo(line), { className: "link" });
      return this.#row(result, isStale, [link], isInHand ? "checking" : "unchecked");
    });
    if (found?.outcome) rows.unshift(this.#row(found.outcome, isStale, [found.outcome.heading]));
    refill(byId("results"), rows);
  }

  #row(result, isStale, heading, otherwise) {
    const isNews = result && !isStale;
    const word = result ? (isStale ? "out of date" : result.status) : otherwise;
    const status = element("span", word, `status ${result && isStale ? "" : word}`);
    const method = isNews && result.method ? element("small", result.method) : "";
    const remarks = isNews ? result.remarks.map((remark) => element("p", sentence(remark))) : [];
    const warnings = (isNews && result.warnings) || [];
    remarks.push(...warnings.map((warning) => element("p", ["Warning: ", ...sentence(warning)], "warning")));
    const watch = result?.reel ? button("Watch", () => this.#watch(result)) : "";
    return element("li", [status, element("div", [...heading, method, ...remarks]), watch]);
  }
}

// The text: a plain field, over a copy that has the colours, line numbers and underlines.

import { element } from "../../draw/pages/web/dom.js";
import { byId } from "./controls.js";

const MOST_COLOURED_LETTERS = 400_000;
const PIECES = /\/\/.*|"(?:[^"\\]|\\.)*"?|[\p{L}\p{N}_-]+|\s+|./gsu;
const LETTER_PIXELS = 7.9;
const MARGIN_PIXELS = 62;

export class TextPane {
  #lines = [];
  // By line number.
  #findings = new Map();
  #widestRow = 0;

  constructor({ keywords, words, colours }, { onTyped, onCaret }) {
    this.field = byId("text");
    this.classes = new Map([
      ...keywords.map((word) => [word, "keyword"]),
      ...[...words, ...Object.keys(colours)].map((word) => [word, "word"]),
    ]);
    this.field.oninput = () => onTyped(this.field.value);
    this.field.addEventListener("keydown", (event) => event.key === "Enter" && this.#indent(event));
    this.field.onkeyup = this.field.onclick = () => onCaret(this.caret);
    new ResizeObserver(() => this.#chooseWrapping()).observe(byId("writing"));
  }

  // Its line from 1, and the text before it on that line.
  get caret() {
    const lines = this.field.value.slice(0, this.field.selectionStart).split("\n");
    return { line: lines.length, before: lines.at(-1) };
  }

  show(text) {
    const { field } = this;
    const isNews = field.value !== text && !field.readOnly;
    if (field.value !== text) {
      const [same, sameAtEnd] = sharedEnds(field.value, text);
      field.value = text;
      field.selectionStart = field.selectionEnd = isNews ? Math.max(same, text.length - sameAtEnd) : 0;
    }
    field.readOnly = false;
    const isPlain = text.length > MOST_COLOURED_LETTERS;
    byId("sheet").classList.toggle("plain", isPlain);
    this.mark([]);
    const fresh = this.#copy(isPlain ? [] : text.split("\n"));
    if (!isNews) return;
    for (const line of fresh) line.className = "changed";
    fresh[0]?.scrollIntoView({ block: "nearest" });
  }

  // Each finding has a `line`, a `column` and a `tone`.
  mark(findings) {
    const before = this.#findings.keys();
    this.#findings = Map.groupBy(findings, ({ line }) => line);
    for (const line of new Set([...before, ...this.#findings.keys()])) {
      byId("lines").children[line - 1]?.replaceChildren(...this.#coloured(line));
    }
  }

  // Long claims are better wrapped, and boards are not.
  setRows(lines) {
    this.#widestRow = lines.reduce((most, line) => Math.max(most, this.#lines[line - 1]?.length ?? Infinity), 0);
    this.#chooseWrapping();
  }

  reveal(line) {
    const copy = byId("lines").children[line - 1];
    if (copy) byId("writing").scrollTo({ top: copy.offsetTop - 50, left: 0 });
  }

  goTo(line, column = 1) {
    const lines = this.field.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
    const offset = start + [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length;
    this.field.setSelectionRange(offset, offset);
    this.field.focus({ preventScroll: true });
    this.reveal(line);
  }

  #chooseWrapping() {
    const fits = this.#widestRow * LETTER_PIXELS + MARGIN_PIXELS < byId("writing").clientWidth;
    byId("sheet").classList.toggle("wrapped", fits);
  }

  // Makes anew only the lines that differ, and gives them.
  #copy(lines) {
    const [same, sameAtEnd] = sharedEnds(this.#lines, lines);
    const old = [...byId("lines").children].slice(same, this.#lines.length - sameAtEnd);
    const spare = Map.groupBy(old, (_, index) => this.#lines[same + index]);
    const next = byId("lines").children[this.#lines.length - sameAtEnd] ?? null;
    this.#lines = lines;
    const fresh = [];
    for (const line of old) line.remove();
    for (let index = same; index < lines.length - sameAtEnd; index++) {
      const kept = spare.get(lines[index])?.pop();
      if (kept) kept.className = "";
      else fresh.push(element("div", this.#coloured(index + 1)));
      byId("lines").insertBefore(kept ?? fresh.at(-1), next);
    }
    return fresh;
  }

  #coloured(line) {
    const findings = this.#findings.get(line) ?? [];
    const pieces = this.#lines[line - 1].match(PIECES) ?? [];
    let column = 1;
    return pieces.map((piece, index) => {
      const start = column;
      column += [...piece].length;
      const isLast = index === pieces.length - 1;
      const finding = findings.find((each) => each.column >= start && (each.column < column || isLast));
      const classes = [this.#classOf(piece, index < 2), finding?.tone].filter(Boolean).join(" ");
      return classes ? element("span", piece, classes) : piece;
    });
  }

  #classOf(piece, startsLine) {
    // Elsewhere these are far more often the names of ports.
    if (!startsLine && (piece === "enter" || piece === "exit")) return null;
    if (piece.startsWith("//")) return "comment";
    if (piece.startsWith('"')) return "string";
    return /^\d+$/.test(piece) ? "number" : this.classes.get(piece);
  }

  // A new line starts under the one before, or further in after a brace.
  #indent(event) {
    if (event.ctrlKey || event.metaKey || event.isComposing) return;
    const { before } = this.caret;
    const { field } = this;
    const spaces = before.match(/^[ \t]*/)[0] + (before.trimEnd().endsWith("{") ? "  " : "");
    event.preventDefault();
    field.setRangeText(`\n${spaces}`, field.selectionStart, field.selectionEnd, "end");
    field.oninput();
    byId("lines").children[this.caret.line - 1]?.scrollIntoView({ block: "nearest" });
  }
}

// How many items two strings or lists share at their start, and then at their end.
function sharedEnds(first, second) {
  const most = Math.min(first.length, second.length);
  let [start, end] = [0, 0];
  while (start < most && first[start] === second[start]) start++;
  while (start + end < most && first.at(-1 - end) === second.at(-1 - end)) end++;
  return [start, end];
}

// The player's rails, put into the puzzle's code and its .yard text. Both came with the page.

import { segmentsOf } from "../laying/rails.js";

const CODE_LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVW";
const CODE_SEGMENTS = [undefined, "ne", "nw", "sw", "se", "|", "-"];

// As the game writes it: a digit skips that many cells, a 0 ten, and no units stand at the end.
export function codeOf({ puzzle, scene, rails }) {
  if (!Object.keys(rails).length) return puzzle.code;
  const tens = (gap) => "0".repeat(Math.floor(gap / 10));
  let [solution, gap] = ["", 0];
  for (let index = 0; index < scene.width * scene.height; index++) {
    if (!rails[index]) {
      gap++;
      continue;
    }
    const [active, other] = segmentsOf(rails[index]);
    solution += tens(gap) + (gap % 10 || "");
    solution += CODE_LETTERS[7 * CODE_SEGMENTS.indexOf(active) + CODE_SEGMENTS.indexOf(other)];
    gap = 0;
  }
  return `${puzzle.code}_${solution}${tens(gap)}`;
}

export function yardOf({ puzzle: { yard }, scene, rails }) {
  const rows = yard.rows.map((row, y) => row.split(" ").map((cell, x) => rails[y * scene.width + x] ?? cell));
  const widths = rows[0].map((_, x) => rows.reduce((most, row) => Math.max(most, row[x].length), 0));
  const lines = rows.map((row) => `    ${row.map((cell, x) => cell.padEnd(widths[x])).join("  ")}`.trimEnd());
  return `${yard.before}${lines.join("\n")}${yard.after}`;
}

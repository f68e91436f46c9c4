// Puts engine.js behind the engine protocol: yardspec test --strict -- node adapter.js

import { createInterface } from "node:readline";
import { simulate } from "./engine.js";

function answer({ level: { rows }, rules, max_steps: maxSteps }) {
  const board = { width: rows[0].length, height: rows.length, cells: rows.flat() };
  const steps = [...simulate(board, rules, maxSteps ?? Infinity)];
  return { verdict: steps.at(-1).verdict, steps: steps.length - 1, trace: steps.map((step) => step.trains) };
}

for await (const line of createInterface({ input: process.stdin })) {
  console.log(JSON.stringify(answer(JSON.parse(line))));
}

// The rails of an assignment on a reduced level, laid as reduction/building.py lays them.
// An assignment is a list of the true variables' rows.

import { openingLooks } from "../board/timeline.js";
import { NO_RAILS, segmentJoining, withSegment } from "../laying/rails.js";

const ascending = (rows) => [...rows].sort((a, b) => a - b);

// Every station's train needs a row, so `spare` ones go to the lowest false rows. These count as
// true, unless that might hide a loss. `senders` has the row that feeds each column, if one does.
export function routingOf({ variables, clauses, stations }, ticked) {
  const unticked = [...variables.keys()].filter((row) => !ticked.includes(row));
  const spare = unticked.slice(0, stations - ticked.length);
  const served = ascending([...ticked, ...spare]);
  const loses = clauses.some((clause) => !clause.some((row) => ticked.includes(row)));
  const senders = clauses.map((clause) => clause.find((row) => (loses ? ticked : served).includes(row)));
  return { served, spare, others: unticked.slice(spare.length), senders };
}

export function looksOfAssignment(reel, run, ticked) {
  const { common, stationPaths, copyPaths, copying } = run.reduction;
  const { served, others, senders } = routingOf(run.reduction, ticked);
  const railLooks = new Set(Object.values(reel.rails));
  let next = 0;
  const looks = openingLooks(run).map((look) => (railLooks.has(look) ? common[next++] : look));
  senders.forEach((row, column) => {
    for (const [index, look] of copying[column][row] ?? []) looks[index] = look;
  });
  const paths = [...served.map((row, i) => stationPaths[i][row]), ...others.map((row, i) => copyPaths[i][row])];
  const laid = new Map();
  for (const [x, y, segment] of paths.flatMap(segmentsAlong)) {
    const index = y * run.width + x;
    laid.set(index, withSegment(laid.get(index) ?? NO_RAILS, segment));
  }
  for (const [index, rails] of laid) looks[index] = reel.rails[rails];
  return looks;
}

// From a flat list of corners. The first and last cells get no rail.
function segmentsAlong(corners) {
  const segments = [];
  let [x, y] = corners;
  let entry = null;
  for (let i = 2; i < corners.length; i += 2) {
    while (x !== corners[i] || y !== corners[i + 1]) {
      const [dx, dy] = [Math.sign(corners[i] - x), Math.sign(corners[i + 1] - y)];
      const exit = dx ? 2 - dx : 1 + dy;
      if (entry !== null) segments.push([x, y, segmentJoining(entry, exit)]);
      [x, y, entry] = [x + dx, y + dy, (exit + 2) % 4];
    }
  }
  return segments;
}

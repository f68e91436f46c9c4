// The engine's events as a reel's lines, in the words of the reference.

import { listed } from "../dom.js";
import { OUTWARD, SIDES } from "../board/geometry.js";

const ENDINGS = {
  won: "no train is moving and every arrival station is satisfied",
  stalled: "no train is moving, but an arrival station still wants one",
  looped: "the whole state has been seen before",
};

export function narrate(event) {
  const weight = event.cause ? "crash" : event.exit || event.rule === "move" ? "routine" : "notable";
  return [event.rule, sentenceOf(event), weight, event.x ?? -1, event.y ?? -1];
}

function sentenceOf(event) {
  const { rule, x, y, side, colour, colours, result } = event;
  const here = `(${x}, ${y})`;
  if (event.verdict) return ENDINGS[event.verdict];
  if (event.cause) return `the ${colour} train entering ${here} from the ${side} crashes: ${event.cause}`;
  switch (rule) {
    case "admit_rails":
    case "admit_switch":
      return `${colour} at ${here} runs ${side} to ${event.exit}`;
    case "admit_painter":
      return `${colour} at ${here} is painted ${event.paint}`;
    case "admit_splitter":
      return `${colour} at ${here} splits into ${event.left} on its left and ${event.right} on its right`;
    case "admit_arrival":
      return `${colour} arrives at ${here}`;
    case "touch_segment":
    case "touch_crossing":
      return `${listed(colours)} touch at ${here} and go on ${result}`;
    case "depart":
      return `${colour} departs ${side} from ${here}`;
    case "merge":
      return `${listed(colours)} merge at ${here} into one ${result} train`;
    case "meet": {
      const [dx, dy] = OUTWARD[SIDES.indexOf(side)];
      return `${listed(colours)} meet between ${here} and (${x + dx}, ${y + dy}) and go on ${result}`;
    }
    case "move":
      return `${colour} moves to ${here}`;
    default:
      return `the switch at ${here} flips ${event.times === 1 ? "once" : `${event.times} times`}`;
  }
}

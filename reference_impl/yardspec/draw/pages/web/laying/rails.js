// A cell's rails as .yard spells them: "." for none, one segment, "active/other", or "+".

export const NO_RAILS = ".";
// By the two sides that they join, numbered clockwise from north.
const SEGMENTS_BY_SIDES = { "01": "ne", "02": "|", "03": "nw", 12: "se", 13: "-", 23: "sw" };

export function segmentsOf(rails) {
  if (rails === NO_RAILS) return [];
  return rails === "+" ? ["-", "|"] : rails.split("/");
}

export function segmentJoining(first, second) {
  return SEGMENTS_BY_SIDES[[first, second].sort().join("")];
}

// The new segment becomes the active one. A cell holds two, so the oldest may go.
export function withSegment(rails, segment) {
  const kept = [segment, ...segmentsOf(rails).filter((other) => other !== segment)].slice(0, 2);
  return kept.includes("-") && kept.includes("|") ? "+" : kept.join("/");
}

export function flipped(rails) {
  const segments = segmentsOf(rails);
  const ends = Object.keys(SEGMENTS_BY_SIDES).filter((sides) => segments.includes(SEGMENTS_BY_SIDES[sides]));
  const isSwitch = new Set(ends.join("")).size === 3;
  return isSwitch ? segments.reverse().join("/") : rails;
}

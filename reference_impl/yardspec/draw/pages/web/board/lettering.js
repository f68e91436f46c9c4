// Labels and the numbers of rows and columns. They keep their size on screen at every zoom.

import { clamp } from "../dom.js";
import { FONT, paint } from "./art.js";
import { isVisible, overlaps, pixelsOf } from "./geometry.js";

const LABEL_SIZE = 11;
const AXIS_SIZE = 11;

export function paintLabels(context, view, marks, ratio) {
  const size = LABEL_SIZE * ratio;
  const height = size * 1.45;
  const taken = [];
  context.font = `bold ${size}px ${FONT}`;
  for (const { region, label: text, line, clearing } of marks) {
    const frame = pixelsOf(view, region);
    if (frame[3] < height / 2 || frame[2] < height) continue;
    if (!isVisible(frame, context.canvas.width, context.canvas.height)) continue;
    const width = context.measureText(text).width + size * 0.7;
    const plate = placeLabel(frame, clearing && pixelsOf(view, clearing), width, height);
    if (!plate || taken.some((other) => overlaps(plate, other))) continue;
    taken.push(plate);
    Object.assign(context, { fillStyle: "#fff", strokeStyle: line, lineWidth: ratio });
    context.beginPath();
    context.roundRect(...plate, size * 0.3);
    context.fill();
    context.stroke();
    const [x, y] = [plate[0] + plate[2] / 2, plate[1] + plate[3] / 2];
    paint(context, [{ text, x, y, size, fill: line, bold: true, turns: plate[2] === width ? 0 : 3 }]);
  }
}

// On rock if there is room; else in the corner of what can be seen of the mark; else, if that would
// hide much of it, nowhere.
function placeLabel([x, y, across, down], rock, width, height) {
  if (rock && rock[2] + height / 2 >= width && rock[3] >= height / 2 && rock[0] >= 0 && rock[1] >= 0) {
    const top = rock[1] + (rock[3] - height) / 2;
    const kept = rock[1] < y ? Math.min(top, y - height) : clamp(top, y, y + down - height);
    return [rock[0] + (rock[2] - width) / 2, kept, width, height];
  }
  if (width * height > (across * down) / 5) return null;
  const corner = (wide, tall) => [clamp(0, x, x + across - wide), clamp(0, y, y + down - tall), wide, tall];
  if (across >= width) return corner(width, height);
  return down >= width ? corner(height, width) : null;
}

// A guide's pointer at a region: a frame that shows at any zoom, with a word or two over it or
// `below` it. Words that stand among others must fit their `room`, in cells: if they do not, the
// `brief` ones are tried.
export function paintCallout(context, view, { region, colour, text, brief, below, room }, ratio) {
  const [x, y, across, down] = pixelsOf(view, region);
  Object.assign(context, { fillStyle: colour, strokeStyle: colour });
  context.lineWidth = clamp(across / 12, ratio / 2, 2.5 * ratio);
  context.strokeRect(x, y, across, down);
  if (!text || !isVisible([x, y, across, down], context.canvas.width, context.canvas.height)) return;
  const size = (LABEL_SIZE + 1) * ratio;
  context.font = `bold ${size}px ${FONT}`;
  const [width, height] = [context.measureText(text).width + size, size * 1.6];
  if (room && (width > room[0] * view.scale || height > room[1] * view.scale)) {
    return paintCallout(context, view, { region, colour, text: brief, below, room }, ratio);
  }
  const left = clamp(x + (across - width) / 2, 0, context.canvas.width - width);
  const top = clamp(below ? y + down : y - height - 2 * ratio, 0, context.canvas.height - height);
  context.beginPath();
  context.roundRect(left, top, width, height, size * 0.3);
  context.fill();
  paint(context, [{ text, x: left + width / 2, y: top + height / 2, size, fill: "#fff", bold: true }]);
}

export function paintAxes(context, view, run, ratio, fill) {
  const size = AXIS_SIZE * ratio;
  const digits = String(Math.max(run.width, run.height)).length;
  const every = axisInterval((size * (0.6 * digits + 1.2)) / view.scale);
  const gap = size * 0.7 + view.scale / 10;
  const number = (index, x, y, anchor) => {
    if (x < -size || y < -size || x > context.canvas.width + size || y > context.canvas.height) return;
    paint(context, [{ text: String(index), x, y, size, fill, anchor }]);
  };
  for (let x = 0; x < run.width; x += every) {
    if (run.ports.some((port) => port.side === "north" && port.x === x)) continue;
    number(x, view.x + (x + 0.5) * view.scale, view.y - gap - size * 0.3, "middle");
  }
  for (let y = 0; y < run.height; y += every) {
    if (run.ports.some((port) => port.side === "west" && port.y === y)) continue;
    number(y, view.x - gap, view.y + (y + 0.5) * view.scale, "end");
  }
}

function axisInterval(least) {
  for (let scale = 1; ; scale *= 10) {
    for (const step of [1, 2, 5]) if (step * scale >= least) return step * scale;
  }
}

// Paints the shapes that came with the page. The artwork itself is made in artwork.py.

async function inflated(base64) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).json();
}

const PACKED = JSON.parse(document.getElementById("data").textContent);
const DATA = typeof PACKED === "string" ? await inflated(PACKED) : PACKED;
const STYLE = DATA.style;
const CELL = STYLE.cell;
const FREE = 0;
const ROCK = 1;
const QUARTER = Math.PI / 2;

for (const run of DATA.runs) {
  run.marks = run.marks.map(([region, label, gadget, wash, line, clearing, glaze]) => (
    { region, label, gadget, wash, line, clearing, glaze }
  ));
}

const byId = (id) => document.getElementById(id);
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

function paint(context, shapes) {
  for (const shape of shapes) {
    context.save();
    if (shape.data) paintPath(context, shape);
    else paintText(context, shape);
    context.restore();
  }
}

function paintPath(context, shape) {
  shape.path ??= new Path2D(shape.data);
  context.rotate(shape.turns * QUARTER);
  context.globalAlpha *= shape.opacity ?? 1;
  if (shape.fill) {
    context.fillStyle = shape.fill;
    context.fill(shape.path);
  }
  if (shape.stroke) {
    context.strokeStyle = shape.stroke;
    context.lineWidth = shape.width;
    context.lineJoin = "round";
    context.setLineDash(shape.dashes ?? []);
    context.stroke(shape.path);
  }
}

function paintText(context, { text, x, y, size, fill, bold, anchor = "middle", turns = 0 }) {
  context.translate(x, y);
  context.rotate(turns * QUARTER);
  context.font = `${bold ? "bold " : ""}${size}px ${STYLE.font}`;
  context.textAlign = anchor === "middle" ? "center" : anchor;
  context.fillStyle = fill;
  context.fillText(text, 0, size * 0.355);
}

// Shapes that fill one cell, as a canvas of that many pixels a side.
function sprite(shapes, pixels) {
  const canvas = document.createElement("canvas");
  canvas.width = canvas.height = pixels;
  const context = canvas.getContext("2d");
  context.translate(pixels / 2, pixels / 2);
  context.scale(pixels / CELL, pixels / CELL);
  paint(context, shapes);
  return canvas;
}

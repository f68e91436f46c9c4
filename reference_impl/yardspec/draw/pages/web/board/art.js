// Paints the shapes that came with the page. The artwork itself is made in draw/art/.

// As in draw/art/shapes.py.
export const CELL = 48;
export const FONT = "Helvetica, Arial, sans-serif";
export const QUARTER = Math.PI / 2;

export function paint(context, shapes) {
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
  context.font = `${bold ? "bold " : ""}${size}px ${FONT}`;
  context.textAlign = anchor === "middle" ? "center" : anchor;
  context.fillStyle = fill;
  context.fillText(text, 0, size * 0.355);
}

// Shapes that fill one cell, as a canvas of that many pixels a side.
export function sprite(shapes, pixels) {
  const canvas = document.createElement("canvas");
  canvas.width = canvas.height = pixels;
  const context = canvas.getContext("2d");
  context.translate(pixels / 2, pixels / 2);
  context.scale(pixels / CELL, pixels / CELL);
  paint(context, shapes);
  return canvas;
}

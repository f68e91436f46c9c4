// Sides, and rectangles as [x, y, width, height].

export const SIDES = ["north", "east", "south", "west"];
export const OUTWARD = [[0, -1], [1, 0], [0, 1], [-1, 0]];

// Whole pixels, so that neighbouring cells leave no seam.
export function pixelsOf(view, [x, y, width, height]) {
  const left = Math.round(view.x + x * view.scale);
  const top = Math.round(view.y + y * view.scale);
  const right = Math.round(view.x + (x + width) * view.scale);
  const bottom = Math.round(view.y + (y + height) * view.scale);
  return [left, top, right - left, bottom - top];
}

export function isVisible([x, y, across, down], width, height) {
  return x < width && y < height && x + across > 0 && y + down > 0;
}

export function overlaps([x, y, width, height], other) {
  return isVisible([other[0] - x, other[1] - y, other[2], other[3]], width, height);
}

// What each tool asks of the user, and the change that it asks of editing/changes.py.
//
// A tool has a `hint`, and may have `options()` for the bar under the tools, `use(places)` for a
// stroke of the brush, `covers(places)` for the regions that the stroke would change, `turn()`,
// and `prepare()` for when it is picked.

import { element } from "../../draw/pages/web/dom.js";
import { SIDES } from "../../draw/pages/web/board/geometry.js";
import { borderAt, cellsAmong } from "./brush.js";
import { button, toast } from "./controls.js";
import { choiceMenu, colourMenus, lessAndMore, optionGroup, sideToggles, turnedSide } from "./options.js";

const TURN_NAMES = ["not turned", "turned right", "turned around", "turned left"];
const TILE_SETTINGS = {
  splitter: { label: "Entered from", sides: ["west"], range: [1, 1], colours: [] },
  painter: { label: "Joins", sides: ["west", "east"], range: [2, 2], colours: ["blue"] },
  departure: { label: "Sends to", sides: ["east"], range: [1, 1], colours: ["red"], trains: true },
  arrival: { label: "Open to", sides: ["west"], range: [1, 4], colours: ["red"], trains: true },
};

const eachCell = (places) => cellsAmong(places).map((cell) => [...cell, 1, 1]);

// `bench` has change(change), parts(), the `view` that is shown, the `paints` of the colours, and
// redraw() for the options.
export function makeTools(bench) {
  const filling = (hint, change) => ({
    hint,
    covers: eachCell,
    use: (places) => bench.change({ ...change, cells: cellsAmong(places) }),
  });
  return {
    pan: { hint: "Drag to move the board. With any tool, the wheel or two fingers zoom." },
    rails: { hint: "Drag through cells to lay rails. Click a switch to flip it." },
    erase: eraserTool(bench),
    rock: filling("Click or drag to put rock.", { kind: "tile", tile: { type: "rock" } }),
    hole: filling("Click or drag to leave cells open, and then press Fill holes.", { kind: "holes" }),
    ...Object.fromEntries(Object.keys(TILE_SETTINGS).map((type) => [type, tileTool(bench, type)])),
    port: portTool(bench),
    part: partTool(bench),
    size: sizeTool(bench),
  };
}

function eraserTool(bench) {
  return {
    hint: "Click or drag over rails, tiles and parts. Click a port's arrow to remove the port.",
    covers: eachCell,
    use(places) {
      const cells = cellsAmong(places);
      const border = borderAt(places[0], bench.view.reel.runs[0]);
      if (cells.length) bench.change({ kind: "erase", cells });
      else if (border && bench.view.ports.length) bench.change({ kind: "erase-port", ...border });
    },
  };
}

function tileTool(bench, type) {
  const { label, sides, range, colours, trains } = structuredClone(TILE_SETTINGS[type]);
  let lastPut = null;
  const changed = () => {
    lastPut = null;
    bench.redraw();
  };
  const counter = () => {
    const fewer = colours.length > 1 && (() => changed(colours.pop()));
    return lessAndMore(["One train fewer", "One train more"], fewer, () => changed(colours.push(colours.at(-1))));
  };
  return {
    hint: "Click a cell. Click it again to turn the tile.",
    options: () => [
      optionGroup(label, sideToggles(sides, ...range, changed)),
      ...(colours.length ? [optionGroup("", ...colourMenus(colours, bench.paints, changed), trains ? counter() : "")] : []),
    ],
    prepare: changed,
    turn: () => changed(sides.splice(0, 4, ...sides.map(turnedSide))),
    covers: (places) => eachCell(places.slice(-1)),
    use(places) {
      const cells = cellsAmong(places.slice(-1));
      if (lastPut === String(cells)) this.turn();
      lastPut = String(cells);
      const tile = { type, ...(range[1] === 1 ? { side: sides[0] } : { sides: [...sides] }) };
      if (colours.length) Object.assign(tile, trains ? { colours: [...colours] } : { colour: colours[0] });
      bench.change({ kind: "tile", tile, cells });
    },
  };
}

function portTool(bench) {
  const port = { role: "input", name: "" };
  const borderOf = (place) => borderAt(place, bench.view.reel.runs[0]);
  return {
    hint: "Click beside the border. Drag a port to move it.",
    options() {
      const choose = (role) => bench.redraw((port.role = role));
      const roles = ["input", "output"].map((role) => button(role, () => choose(role), { ariaPressed: port.role === role }));
      const name = Object.assign(element("input"), { type: "text", value: port.name, placeholder: "its name" });
      Object.assign(name, { ariaLabel: "The port's name", oninput: () => (port.name = name.value) });
      return [element("span", roles, "joined"), name];
    },
    covers(places) {
      const border = borderOf(places.at(-1));
      if (!border) return [];
      const [x, y] = border.at;
      const strips = [[x, y - 0.3, 1, 0.3], [x + 1, y, 0.3, 1], [x, y + 1, 1, 0.3], [x - 0.3, y, 0.3, 1]];
      return [strips[SIDES.indexOf(border.side)]];
    },
    use(places) {
      const [from, to] = [places[0], places.at(-1)].map(borderOf);
      if (!to) return toast("a port lies on the border of the board");
      const held = bench.view.ports.find(({ at, side }) => side === from?.side && String(at) === String(from.at));
      const { role, name } = held ?? port;
      bench.change({ kind: "port", role, name: held ? name : name.trim(), ...to });
      if (!held) bench.redraw((port.name = ""));
    },
  };
}

function partTool(bench) {
  const part = { gadget: "one_way", turns: 0, mirrored: false };
  let sizes = new Map();
  const set = (settings) => bench.redraw(Object.assign(part, settings));
  return {
    hint: "Click where its top left corner goes.",
    async prepare() {
      sizes = new Map((await bench.parts()).map(({ name, size }) => [name, size]));
      set({ gadget: sizes.has(part.gadget) ? part.gadget : sizes.keys().next().value });
    },
    options: () => [
      choiceMenu("Gadget", [...sizes.keys()], part.gadget, (gadget) => set({ gadget })),
      choiceMenu("Turn", TURN_NAMES, TURN_NAMES[part.turns], (name) => set({ turns: TURN_NAMES.indexOf(name) })),
      button("mirrored", () => set({ mirrored: !part.mirrored }), { ariaPressed: part.mirrored }),
    ],
    turn: () => set({ turns: (part.turns + 1) % 4 }),
    covers(places) {
      const size = sizes.get(part.gadget) ?? [1, 1];
      return cellsAmong(places.slice(-1)).map((cell) => [...cell, ...(part.turns % 2 ? size.toReversed() : size)]);
    },
    use(places) {
      for (const at of cellsAmong(places.slice(-1))) bench.change({ kind: "part", at, ...part });
    },
  };
}

function sizeTool(bench) {
  const counter = (side) => {
    const line = `a ${SIDES.indexOf(side) % 2 ? "column" : "row"} in the ${side}`;
    const [less, more] = ["shrink", "grow"].map((kind) => () => bench.change({ kind, side }));
    return optionGroup(side, lessAndMore([`Remove ${line}`, `Add ${line}`], less, more));
  };
  return { options: () => SIDES.map(counter) };
}

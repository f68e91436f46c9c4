// The controls by which a tool is set. Each changes the tool's settings, and then calls `changed`.

import { element } from "../../draw/pages/web/dom.js";
import { SIDES } from "../../draw/pages/web/board/geometry.js";
import { button } from "./controls.js";

export const optionGroup = (label, ...controls) => element("span", [label, ...controls], "group");

export const turnedSide = (side) => SIDES[(SIDES.indexOf(side) + 1) % 4];

// When more than `most` sides would be chosen, the oldest choice goes.
export function sideToggles(sides, least, most, changed) {
  const toggle = (side) => {
    if (!sides.includes(side)) sides.push(side);
    else if (sides.length > least) sides.splice(sides.indexOf(side), 1);
    if (sides.length > most) sides.shift();
    changed();
  };
  // Initials, since an arrow could be the side or the way that a train goes.
  const toggles = SIDES.map((side) =>
    button(side[0].toUpperCase(), () => toggle(side), { ariaLabel: side, title: side, ariaPressed: sides.includes(side) }),
  );
  return element("span", toggles, "joined");
}

export function choiceMenu(label, choices, chosen, choose) {
  const menu = element("select", choices.map((choice) => new Option(choice, choice)));
  return Object.assign(menu, { ariaLabel: label, value: chosen, onchange: () => choose(menu.value) });
}

export function colourMenus(colours, paints, changed) {
  return colours.map((colour, index) => {
    const menu = choiceMenu(`Colour ${index + 1}`, Object.keys(paints), colour, (chosen) => {
      colours[index] = chosen;
      changed();
    });
    menu.className = "colour";
    menu.style.borderLeftColor = paints[colour];
    return menu;
  });
}

export function lessAndMore([less, more], onLess, onMore) {
  const labelled = (text, label, onclick) => button(text, onclick, { ariaLabel: label, title: label, disabled: !onclick });
  return element("span", [labelled("−", less, onLess), labelled("+", more, onMore)], "joined");
}

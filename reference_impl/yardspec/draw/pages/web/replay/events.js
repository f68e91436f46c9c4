// The events of a step, under the rules that caused them.

import { element } from "../dom.js";

const MOST_EVENTS_A_RULE = 100;
const WEIGHTS = ["crash", "notable", "routine"];

export function eventSections(events) {
  const byRule = new Map();
  for (const event of events) {
    const key = `${event.weight} ${event.rule}`;
    if (!byRule.has(key)) byRule.set(key, []);
    byRule.get(key).push(event);
  }
  const rank = ([event]) => WEIGHTS.indexOf(event.weight);
  return [...byRule.values()].sort((a, b) => rank(a) - rank(b)).map(ruleSection);
}

function ruleSection(events) {
  const section = element("section", element("h3", events[0].rule), events[0].weight);
  for (const { text, cell } of events.slice(0, MOST_EVENTS_A_RULE)) {
    const line = section.appendChild(element("p", text));
    if (cell) line.dataset.cell = cell;
  }
  if (events.length > MOST_EVENTS_A_RULE) {
    section.append(element("p", `and ${events.length - MOST_EVENTS_A_RULE} more`));
  }
  return section;
}

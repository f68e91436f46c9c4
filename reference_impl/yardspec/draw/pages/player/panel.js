// The words round the board. Everything is set as text, never as markup.

const MOST_EVENTS_A_RULE = 100;
const WEIGHTS = ["crash", "notable", "routine"];

function element(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function describeRun(run) {
  document.title = run.heading;
  byId("heading").textContent = run.heading;
  byId("subheading").textContent = run.subheading;
  byId("notice").textContent = run.notice ?? "";
  byId("notice").hidden = !run.notice;
  byId("notes").replaceChildren(...run.notes.map((note) => element("p", note)));
  byId("key").replaceChildren(
    ...run.key.map(([shapes, meaning]) => {
      const item = element("li", meaning);
      item.prepend(sprite(shapes, 72));
      return item;
    }),
  );
  const last = run.first + run.frames.length - 1;
  Object.assign(byId("scrubber"), { min: run.first, max: last });
  byId("ending").textContent = `${run.verdict ?? "window ends"} at ${last}`;
  byId("ending").className = run.verdict ?? "";
}

function describeStep(timeline, frame) {
  const { run } = timeline;
  const verdict = frame === timeline.end ? (run.verdict ?? "the run goes on") : "";
  byId("step").textContent = byId("scrubber").value = run.first + frame;
  byId("verdict").textContent = verdict;
  byId("verdict").className = verdict === run.verdict ? verdict : "";
  const byRule = new Map();
  for (const event of timeline.events(frame)) {
    const key = `${event.weight} ${event.rule}`;
    if (!byRule.has(key)) byRule.set(key, []);
    byRule.get(key).push(event);
  }
  const rank = ([event]) => WEIGHTS.indexOf(event.weight);
  const groups = [...byRule.values()].sort((a, b) => rank(a) - rank(b));
  byId("events").replaceChildren(...groups.map(ruleSection));
}

function ruleSection(events) {
  const section = element("section", "", events[0].weight);
  section.append(element("h3", events[0].rule));
  for (const { text, cell } of events.slice(0, MOST_EVENTS_A_RULE)) {
    const line = section.appendChild(element("p", text));
    if (cell) line.dataset.cell = cell;
  }
  if (events.length > MOST_EVENTS_A_RULE) {
    section.append(element("p", `and ${events.length - MOST_EVENTS_A_RULE} more`));
  }
  return section;
}

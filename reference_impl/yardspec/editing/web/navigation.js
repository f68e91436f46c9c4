// The lists that lead into the text: its levels and gadgets, their designs, and its mistakes.

import { element } from "../../draw/pages/web/dom.js";
import { button, byId, refill, sentence } from "./controls.js";

export function showBlocks(bench) {
  const menu = byId("blocks");
  const { blocks } = bench.view;
  const additions = ["gadget", "level"].map((kind) => new Option(`New ${kind}`, kind));
  menu.replaceChildren(
    ...blocks.map(({ kind, name }, number) => new Option(`${kind} ${name}`, number)),
    Object.assign(element("optgroup", additions), { label: "Add" }),
  );
  menu.selectedIndex = blocks.length ? bench.number : -1;
  menu.onchange = () => {
    if (!blocks[menu.value]) return bench.add(menu.value);
    bench.text.reveal(blocks[menu.value].lines[0]);
    bench.choose(Number(menu.value), null);
  };
}

export function showSheets(bench) {
  const block = bench.view?.blocks[bench.number];
  if (block?.kind !== "gadget") return refill(byId("sheets"), []);
  const sheets = block.sheets.map(({ design, rows }) => {
    const choose = () => {
      bench.text.reveal(rows[0]);
      bench.choose(bench.number, design);
    };
    const ariaPressed = !bench.board.isWatching && design === bench.design;
    return button(design === null ? "Board" : `design ${design}`, choose, { ariaPressed });
  });
  const addDesign = () => {
    bench.board.pick("rails");
    bench.change({ kind: "design" });
  };
  refill(byId("sheets"), [
    ...sheets,
    button("+", addDesign, { ariaLabel: "New design", title: "New design" }),
    ...block.scenarios.map(({ name }) => button(`▸ ${name}`, () => bench.run(name), { title: "Run this scenario" })),
  ]);
}

// The `tone` is "mistake" or "warning".
export function showFindings(bench, tone, findings) {
  bench.text.mark(findings.filter(({ line }) => line).map((finding) => ({ ...finding, tone })));
  const rows = findings.map(({ line, column, message }) => {
    const link = button(line ? `Line ${line}` : "Mistake", () => bench.goTo(line ?? 1, column), { className: "link" });
    return element("li", [link, element("div", sentence(message))], tone);
  });
  refill(byId("findings"), rows);
}

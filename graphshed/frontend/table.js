// The kinds of table as pictures, and the first rows as a grid whose columns are given roles.
// ui/data/grid.py is the other half.

import { element } from "./element.js";

/** @import { Mounted } from "./component.js" */
/** @import { Table, TableColumn, TableEdit, TableKind } from "./messages.js" */
/** @typedef {(edit: Partial<TableEdit>) => void} Send */

/**
 * Edits that the server has yet to apply. All are sent each time, so that none is lost.
 * @type {TableEdit[]}
 */
let waiting = [];

/**
 * @param {TableKind} kind
 * @param {boolean} isChosen
 * @param {Send} send
 */
function kindButton({ name, title, help }, isChosen, send) {
  const src = new URL(`kinds/${name}.svg`, import.meta.url).href;
  const onclick = () => send({ kind: name });
  const about = { type: /** @type {const} */ ("button"), name, title: help, onclick };
  const ariaPressed = String(isChosen);
  return element("button", { ...about, ariaPressed }, element("img", { src, alt: "" }), title);
}

/**
 * @param {TableColumn} column
 * @param {Send} send
 */
function gridColumn({ name, cells, role, roles }, send) {
  const options = roles.map((each) => element("option", { value: each.name }, each.title));
  const list = element(
    "select",
    { name: `role ${name}`, ariaLabel: `Role of ${name}` },
    ...options,
  );
  const heading = element("strong", { title: name }, name);
  const rows = cells.map((cell) => element("span", { title: cell }, cell));
  const column = element("div", { className: `column ${role}` }, list, heading, ...rows);
  list.value = role;
  list.onchange = () => {
    column.className = `column ${list.value}`;
    send({ column: name, role: list.value });
  };
  column.onclick = ({ target }) => {
    if (target instanceof Node && list.contains(target)) return;
    list.focus();
    list.showPicker?.();
  };
  return column;
}

/** @param {Mounted<Table, { edits: TableEdit[] }>} mounted */
export function table({ data: [{ kinds, kind, columns, edit }], parentElement, setStateValue }) {
  waiting = waiting.filter(({ number }) => number > edit);
  const before = parentElement.querySelector(".table");
  const shown = JSON.stringify([kind, columns, edit]);
  if (before instanceof HTMLElement && (waiting.length || before.dataset.shown === shown)) return;

  /** @type {Send} */
  const send = (change) => {
    const number = Math.max(Date.now(), (waiting.at(-1)?.number ?? edit) + 1);
    waiting = [...waiting, { number, kind: "", column: "", role: "", ...change }];
    setStateValue("edits", waiting);
  };
  const buttons = kinds.map((each) => kindButton(each, each.name === kind, send));
  const grid = element("div", { className: "grid" }, ...columns.map((c) => gridColumn(c, send)));
  const made = element(
    "div",
    { className: "table" },
    element("div", { className: "kinds", role: "group", ariaLabel: "Kind of table" }, ...buttons),
    element("p", {}, kinds.find((each) => each.name === kind)?.help ?? ""),
    grid,
  );
  made.dataset.shown = shown;

  // The visitor stays where they were.
  const focused = before?.querySelector(":focus")?.getAttribute("name");
  const scrolled = before?.querySelector(".grid")?.scrollLeft ?? 0;
  before?.remove();
  parentElement.append(made);
  grid.scrollLeft = scrolled;
  const controls = [...buttons, ...made.querySelectorAll("select")];
  controls.find(({ name }) => name === focused)?.focus({ preventScroll: true });
}

// The arrays, in columns that line up, with the processors that read and wrote each cell.

import { byId, counted, make } from "./dom.js";
import { nameOf, stateOf, stillWanted, touchedBy } from "./memory.js";
import { partsOf, plain } from "./values.js";

/** A longer array shows only this many lines, the touched ones first, until the reader asks for all. */
const LINES_SHOWN = 4;

/** The widths of a line and of a cell, in rem. */
const [LINE_WIDTH, NARROWEST_CELL, WIDEST_CELL] = [38, 2.3, 4.6];

/** @type {Set<number>} */
const unfolded = new Set();

/** @typedef {{ columns: number, wraps: boolean }} Table */

/** @param {Scene} scene */
export function showArrays(scene) {
  const { run, frame, after } = scene;
  const touched = touchedBy(run.steps[frame.step]);
  const resting = stillWanted(run, frame.step).filter((array) => !touched.includes(array));
  const longest = Math.max(1, ...[...touched, ...resting].map((array) => after[array].length));
  // Two lines of small print hold ten digits in the narrowest cell. Only longer values halve the columns.
  const isWide = touched.some((array) =>
    after[array].some((text) => partsOf(text).some((part) => part.text.length > 12)),
  );
  const columns = Math.min(longest, isWide ? 8 : 16);
  const table = { columns, wraps: longest > columns };

  const pane = byId("arrays");
  pane.style.setProperty("--columns", String(columns));
  pane.style.setProperty("--width", `${Math.min(Math.max(LINE_WIDTH / columns, NARROWEST_CELL), WIDEST_CELL)}rem`);
  const indices = Array.from({ length: columns }, (_, cell) => make("span", "index", [String(cell)]));
  const hasRuler = !table.wraps && touched.length + resting.length > 0;
  const title = frame.step === run.steps.length - 1 ? "Written last" : "Kept for later steps";
  pane.replaceChildren(
    ...(hasRuler ? [make("div", "line ruler", [make("span", "head index", ["cell"]), ...indices])] : []),
    ...touched.map((array) => arrayRow(scene, array, table)),
    ...(frame.step >= 0 && resting.length > 0 ? [make("h3", "part", [title])] : []),
    ...resting.map((array) => arrayRow(scene, array, table)),
  );
}

/**
 * @param {Scene} scene
 * @param {number} array
 * @param {Table} table
 */
function arrayRow(scene, array, { columns, wraps }) {
  const cells = [...scene.after[array].keys()];
  const lineOf = (/** @type {number} */ cell) => Math.floor(cell / columns);
  const marked = [...scene.marks[array]].sort(([, x], [, y]) => Number(y.isForbidden) - Number(x.isForbidden));
  const all = [...new Set([...marked.map(([cell]) => cell), 0, ...cells].map(lineOf))];
  const shown = all.slice(0, unfolded.has(array) ? all.length : LINES_SHOWN).sort((x, y) => x - y);

  const lines = shown.map((line, at) => {
    const own = cells.slice(line * columns, (line + 1) * columns);
    const boxes = own.map((cell) => cellBox(scene, array, cell));
    if (wraps) boxes.forEach((box, place) => box.append(make("span", "index", [String(own[place])])));
    return make("div", "line", [at === 0 ? arrayHead(scene, array) : make("span", "head"), ...boxes]);
  });
  const element = make("div", "array", lines);
  element.dataset.name = scene.run.arrays[array].name;
  if (shown.length < all.length) {
    const more = make("button", "", [`Show all ${counted(cells.length, "cell")}`]);
    more.addEventListener("click", () => {
      unfolded.add(array);
      showArrays(scene);
    });
    element.append(more);
  }
  return element;
}

/**
 * An array's name, and those of its cells' fields.
 * @param {Scene} scene
 * @param {number} array
 */
function arrayHead({ run, after }, array) {
  const { isScratch, born } = run.arrays[array];
  const name = make("h3", "", [nameOf(run, array).replace(isScratch ? " (working)" : "", "")]);
  if (isScratch) name.append(" ", make("small", "", ["(working)"]));
  if (after[array].length === 0) name.append(" ", make("small", "", ["(empty)"]));
  name.title = born === 0 && run.arrays[array].cells.some(Boolean) ? "An input" : `New at step ${born + 1}`;
  const parts = after[array].map(partsOf).find((each) => each[0].label) ?? [];
  const labels = parts.map(({ label }) => make("span", "", [label]));
  return make("span", "head", labels.length > 0 ? [name, make("span", "fields", labels)] : [name]);
}

/**
 * @param {Scene} scene
 * @param {number} array
 * @param {number} cell
 */
function cellBox(scene, array, cell) {
  const [old, value] = [scene.before[array][cell], scene.after[array][cell]];
  const marks = scene.marks[array].get(cell);
  const [readers, writers] = [[...(marks?.read ?? [])], [...(marks?.write ?? [])]];
  const box = make("span", `cell ${stateOf(scene, array, cell)}`, [
    make("span", "readers", [named(readers, marks?.isForbidden)]),
    make(
      "span",
      "value",
      partsOf(value).map(({ text }) => valueLine(text)),
    ),
    make("span", "writers", [named(writers, marks?.isForbidden)]),
  ]);
  // A read sees the old value even when the write's tick comes first.
  const hasChanged = old !== "" && old !== value;
  if (hasChanged && plain(old).length <= 12) box.append(make("span", "was", [plain(old)]));
  box.dataset.cell = String(cell);
  box.title = [
    `${nameOf(scene.run, array)}[${cell}] = ${value || "(unwritten)"}`,
    ...(hasChanged ? [`was ${old}`] : []),
    ...(readers.length > 0 ? [`read by processors ${readers.join(", ")}`] : []),
    ...(writers.length > 0 ? [`written by processors ${writers.join(", ")}`] : []),
  ].join("\n");
  return box;
}

/**
 * Two processors are named, and of more only the first, unless they are in conflict. The tooltip has them all.
 * @param {number[]} processors
 */
function named(processors, areInConflict = false) {
  const all = processors.toSorted((x, y) => x - y);
  const first = all.slice(0, all.length > 2 && !areInConflict ? 1 : 2);
  return first.map((p) => `P${p}`).join(" ") + (all.length > first.length ? ` +${all.length - first.length}` : "");
}

/** @param {string} text */
function valueLine(text) {
  const isWord = text.length > 2 || /^[a-z]{2}/i.test(text);
  const size = text.length > 5 || /^\d{5}/.test(text) ? "long" : isWord ? "word" : "";
  const indexed = /^(\w+)(@\w+)$/.exec(text);
  const children = indexed ? [indexed[1], document.createElement("wbr"), make("sub", "", [indexed[2]])] : [text];
  const line = make("span", text === "none" ? `${size} none` : size, children);
  // The start of a word reads better than its two halves.
  if (/^[a-z]{6,}$/i.test(text)) {
    line.classList.add("unbroken");
    line.title = text;
  }
  return line;
}

// Where values go: a row for each array that a step writes, and a line from each read to its processor's writes.

import { nameOf, stateOf, touchedBy } from "../memory.js";
import { plain } from "../values.js";
import { HEIGHT, MOST_NODES, WIDTH, caption, node, shape, spread, wire } from "./svg.js";

const [MOST_STEPS, MOST_WIRES, MARGIN] = [10, 3000, 64];

/** @typedef {{ array: number, step: number, cells: string[], written: Set<number> }} Row */

/**
 * The steps that are drawn with this one: those of the same network, or else of the same primitive.
 * @param {Run} run
 * @param {number} now
 */
function stepsWith({ arrays, steps }, now) {
  const isNetwork = (/** @type {number} */ array) => arrays[array].structure === "Network";
  const inNetwork = (/** @type {number} */ at) => touchedBy(steps[at]).some(isNetwork);
  // A primitive is a run of steps from one line, each of which reads a working array that an earlier one wrote.
  const goesOn = (/** @type {number} */ at) => {
    if (at <= 0 || at >= steps.length || steps[at].call !== steps[at - 1].call) return false;
    if (inNetwork(now)) return inNetwork(at) && inNetwork(at - 1);
    const shared = steps[at].reads.some(
      ([, array]) =>
        touchedBy(steps[at - 1]).includes(array) && (arrays[array].isScratch || steps[at].operation === "broadcast"),
    );
    return (
      shared &&
      steps[at].operation !== "get" &&
      JSON.stringify(steps[at].source) === JSON.stringify(steps[at - 1].source)
    );
  };
  let [from, to] = [now, now + 1];
  while (goesOn(from)) from--;
  while (goesOn(to)) to++;
  const pages = Math.ceil((to - from) / MOST_STEPS);
  const length = Math.ceil((to - from) / pages);
  from += Math.floor((now - from) / length) * length;
  return [...steps.keys()].slice(from, Math.min(to, from + length));
}

/** @type {Painter} */
export function flowPicture(scene) {
  const { run, frame, after } = scene;
  if (run.steps.length === 0) return undefined;
  const shown = stepsWith(run, Math.max(frame.step, 0));
  const memory = run.arrays.map(({ cells }) => [...cells]);
  const apply = (/** @type {Step} */ step) =>
    step.writes.forEach(([, array, cell, value]) => (memory[array][cell] = value));
  run.steps.slice(0, shown[0]).forEach(apply);

  /** @type {Row[]} */
  const rows = [];
  /** @type {{ step: number, from: number[], to: number[] }[]} each end is a row and a cell */
  const links = [];
  const rowOf = (/** @type {number} */ array) => rows.findLastIndex((row) => row.array === array);
  /** @type {Map<number, number>} the row from which the present step reads each array */
  const sources = new Map();
  for (const at of shown) {
    const step = run.steps[at];
    const read = [...new Set(step.reads.map(([, array]) => array))];
    for (const array of read.filter((array) => rowOf(array) < 0)) {
      rows.push({ array, step: at - 1, cells: [...memory[array]], written: new Set(memory[array].keys()) });
    }
    if (at === frame.step) read.forEach((array) => sources.set(array, rowOf(array)));
    /** @type {number[][][]} */
    const inputs = Array.from({ length: step.processors }, () => []);
    for (const [processor, array, cell] of step.reads) inputs[processor].push([rowOf(array), cell]);
    apply(step);
    const networks = read.filter((array) => step.writes.length === 0 && run.arrays[array].structure === "Network");
    for (const array of new Set([...step.writes.map(([, array]) => array), ...networks])) {
      const written = new Set(step.writes.filter((write) => write[1] === array).map((write) => write[2]));
      rows.push({ array, step: at, cells: at === frame.step ? after[array] : [...memory[array]], written });
    }
    for (const [processor, array, cell] of step.writes) {
      for (const from of inputs[processor]) links.push({ step: at, from, to: [rowOf(array), cell] });
    }
  }
  const columns = Math.max(0, ...rows.map(({ cells }) => cells.length));
  if (columns === 0 || columns > MOST_NODES || links.length > MOST_WIRES) return undefined;

  const gap = Math.min((WIDTH - MARGIN) / columns, 60);
  const height = Math.min(20, (0.42 * HEIGHT) / rows.length);
  /** @type {(end: number[], shift?: number) => Place} */
  const placeOf = ([row, cell], shift = 0) => [
    MARGIN + (cell + 0.5) * gap,
    spread(row, rows.length, 0, HEIGHT) + shift,
  ];
  const lines = links.map(({ step, from, to }) => {
    const state = step === frame.step ? "read" : step > frame.step ? "later" : "";
    return wire([placeOf(from, height / 2), placeOf(to, -height / 2)], state);
  });
  const boxes = rows.flatMap(({ array, step, cells, written }, row) => {
    const isNew = rows.findIndex((other) => other.array === array) === row;
    const name = isNew ? nameOf(run, array).replace(" (working)", "") : `step ${step + 1}`;
    const own = cells.map((text, cell) => {
      // An array has many rows. The present step reads one of them and writes another.
      const fits = (/** @type {string} */ word) =>
        word === "written"
          ? step === frame.step
          : sources.get(array) === row || (word === "conflict" && step === frame.step && written.has(cell));
      const state = step > frame.step ? "later" : stateOf(scene, array, cell).split(" ").filter(fits).join(" ");
      const box = node(placeOf([row, cell]), [gap - 2, height], step > frame.step ? "" : plain(text), state, 2);
      return written.has(cell) || state.includes("read") ? box : shape("g", { opacity: 0.45 }, [box]);
    });
    return [caption([MARGIN - 4, placeOf([row, 0])[1]], name, isNew ? "side" : "side note", MARGIN - 4, 11), ...own];
  });
  const which = shown.length > 1 ? `Steps ${shown[0] + 1} to ${shown[0] + shown.length}` : `Step ${shown[0] + 1}`;
  return {
    marks: [...lines, ...boxes],
    words: `${which}, from the top. A line leads from a cell that a processor reads to one that it writes.`,
  };
}

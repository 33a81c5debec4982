// Where values go: a row for each array that a step writes, and a line from each read to its processor's writes.

import { nameOf, touchedBy } from "../memory.js";
import { partsOf, plain } from "../values.js";
import { HEIGHT, MOST_NODES, WIDTH, caption, node, spread, wire } from "./svg.js";

const [MOST_STEPS, MOST_READS, MARGIN] = [10, 3000, 64];

/** @typedef {{ array: number, step: number, cells: string[], drawn: Set<number> }} Row */
/** @typedef {{ step: number, from: number[], to: number[], isIdle: boolean }} Link each end is a row and a cell */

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

/**
 * An array has a row with all its cells when it is first read, and then one with the cells that each step writes.
 * A network's rows also have the cells that stay as they are.
 * @param {Scene} scene
 * @param {number[]} steps
 */
function rowsAndLinks({ run, frame, after }, steps) {
  const memory = run.arrays.map(({ cells }) => [...cells]);
  const apply = (/** @type {Step} */ step) =>
    step.writes.forEach(([, array, cell, value]) => (memory[array][cell] = value));
  run.steps.slice(0, steps[0]).forEach(apply);
  /** @type {Row[]} */
  const rows = [];
  /** @type {Link[]} */
  const links = [];
  /** @type {Map<string, string>} the classes of the boxes that the frame's step uses, by row and cell */
  const states = new Map();
  /** @type {(array: number, cell: number) => number[]} */
  const endOf = (array, cell) => [rows.findLastIndex((row) => row.array === array && row.drawn.has(cell)), cell];

  for (const at of steps) {
    const step = run.steps[at];
    const mark = (/** @type {number[]} */ end, /** @type {string} */ state) => {
      const isForbidden = step.forbidden.some(([, array, cell]) => array === rows[end[0]].array && cell === end[1]);
      if (at === frame.step) states.set(String(end), isForbidden ? `${state} conflict` : state);
      return end;
    };
    /** @type {number[][][]} */
    const inputs = Array.from({ length: step.processors }, () => []);
    for (const [processor, array, cell] of step.reads) {
      if (endOf(array, cell)[0] < 0) {
        rows.push({ array, step: at - 1, cells: [...memory[array]], drawn: new Set(memory[array].keys()) });
      }
      inputs[processor].push(mark(endOf(array, cell), "read"));
    }
    apply(step);
    for (const array of touchedBy(step)) {
      const written = step.writes.filter((write) => write[1] === array).map((write) => write[2]);
      const isNetwork = run.arrays[array].structure === "Network";
      if (written.length === 0 && !(isNetwork && step.writes.length === 0)) continue;
      const cells = at === frame.step ? after[array] : [...memory[array]];
      rows.push({ array, step: at, cells, drawn: new Set(isNetwork ? cells.keys() : written) });
    }
    for (const [processor, array, cell] of step.writes) {
      const to = mark(endOf(array, cell), "written");
      for (const from of inputs[processor]) links.push({ step: at, from, to, isIdle: false });
    }
    // A comparator that leaves its pair in order reads both and writes nothing.
    const writers = new Set(step.writes.map(([processor]) => processor));
    for (const pair of inputs.filter((ends, processor) => ends.length === 2 && !writers.has(processor))) {
      const next = pair.map(([row, cell]) => endOf(rows[row].array, cell));
      if (next.some(([row]) => rows[row].step !== at || run.arrays[rows[row].array].structure !== "Network")) continue;
      for (const from of pair) for (const to of next) links.push({ step: at, from, to, isIdle: true });
    }
  }
  return { rows, links, states };
}

/** @type {Painter} */
export function flowPicture(scene) {
  const { run, frame } = scene;
  if (run.steps.length === 0) return undefined;
  const steps = stepsWith(run, Math.max(frame.step, 0));
  const columns = Math.max(
    0,
    ...steps.flatMap((at) => touchedBy(run.steps[at])).map((array) => scene.after[array].length),
  );
  const reads = steps.reduce((sum, at) => sum + run.steps[at].reads.length, 0);
  if (columns === 0 || columns > MOST_NODES || reads > MOST_READS) return undefined;
  const { rows, links, states } = rowsAndLinks(scene, steps);

  const gap = Math.min((WIDTH - MARGIN) / columns, 60);
  const height = Math.min(20, (0.46 * HEIGHT) / rows.length);
  /** @type {(end: number[], shift?: number) => Place} */
  const placeOf = ([row, cell], shift = 0) => [
    MARGIN + (cell + 0.5) * gap,
    spread(row, rows.length, 0, HEIGHT) + shift,
  ];
  const lines = links.map(({ step, from, to, isIdle }) => {
    const state = step === frame.step ? "read" : step > frame.step ? "later" : "";
    return wire([placeOf(from, height / 2), placeOf(to, -height / 2)], isIdle ? `${state} idle` : state);
  });
  let isCut = false;
  const brief = (/** @type {string} */ text) => {
    const parts = partsOf(text);
    if (parts.length < 2 || gap > 14 * parts.length + 10) return plain(text);
    isCut = true;
    return (parts.find((part) => /^-?\d/.test(part.text)) ?? parts[0]).text;
  };
  const boxes = rows.flatMap(({ array, step, cells, drawn }, row) => {
    const isNew = rows.findIndex((other) => other.array === array) === row;
    const name = isNew ? nameOf(run, array).replace(" (working)", "") : `step ${step + 1}`;
    const own = [...drawn].map((cell) => {
      const [text, state] =
        step > frame.step ? ["", "later"] : [brief(cells[cell]), states.get(`${row},${cell}`) ?? ""];
      return node(placeOf([row, cell]), [gap - 2, height], text, state, 2);
    });
    return [caption([MARGIN - 4, placeOf([row, 0])[1]], name, isNew ? "side" : "side note", MARGIN - 4, 11), ...own];
  });
  const which = steps.length > 1 ? `Steps ${steps[0] + 1} to ${steps[0] + steps.length}` : `Step ${steps[0] + 1}`;
  return {
    marks: [...lines, ...boxes],
    words: `${which}. A line leads down from a cell that a processor reads to one that it writes.${isCut ? " A box has room for its first number only." : ""}`,
  };
}

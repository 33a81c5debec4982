// The balanced tree of a sweep, and the tree of a recursion.

import { filled, nameOf, stateOf } from "../memory.js";
import { plain } from "../values.js";
import { forestLayout } from "./pointers.js";
import { HEIGHT, MOST_NODES, WIDTH, node, spread, wire } from "./svg.js";

/** @type {Painter} */
export function levelPicture(scene) {
  const { run, after } = scene;
  const all = [...run.arrays.keys()].filter(
    (array) => run.arrays[array].structure === "Level" && after[array].length > 0,
  );
  const leaves = Math.max(0, ...all.map((array) => after[array].length));
  if (leaves === 0 || leaves > MOST_NODES) return undefined;
  const depthOf = (/** @type {number} */ length) => Math.ceil(Math.log2(length));
  const rows = depthOf(leaves) + 1;
  const ready = filled(scene, "Level");
  const spanOf = (/** @type {number} */ row) => 2 ** (rows - 1 - row);
  /** @type {(row: number, cell: number) => Place} */
  const placeOf = (row, cell) => {
    const last = Math.min((cell + 1) * spanOf(row), leaves) - 1;
    return [spread((cell * spanOf(row) + last) / 2, leaves, 0, WIDTH), spread(row, rows, 0, HEIGHT)];
  };

  const [lines, boxes] = /** @type {Element[][]} */ ([[], []]);
  let isStacked = false;
  for (let row = 0; row < rows; row++) {
    // A node has a box for each of the last two arrays of its level, such as one going up and one going down.
    const arrays = ready.filter((array) => depthOf(after[array].length) === row).slice(-2);
    isStacked ||= arrays.length > 1;
    /** @type {Place} */
    const size = [Math.min(46, (spanOf(row) * WIDTH) / leaves - 3), Math.min(20, (0.36 * HEIGHT) / rows)];
    for (let cell = 0; cell * spanOf(row) < leaves; cell++) {
      const [x, y] = placeOf(row, cell);
      const isWritten = arrays.some((array) => scene.marks[array].get(cell)?.write.size);
      if (row > 0)
        lines.push(wire([[x, y], placeOf(row - 1, cell >> 1)], arrays.length > 0 || isWritten ? "" : "later"));
      if (arrays.length === 0) boxes.push(node([x, y], size, "", "later"));
      arrays.forEach((array, at) => {
        const shift = (at - (arrays.length - 1) / 2) * size[1];
        boxes.push(node([x, y + shift], size, plain(after[array][cell] ?? ""), stateOf(scene, array, cell)));
      });
    }
  }
  const names = [...new Set(ready.map((array) => run.arrays[array].name))].join(", ");
  const stacking = isStacked ? " Where a node has two values, the later one is below." : "";
  return {
    marks: [...lines, ...boxes],
    words: `Each level of the tree is an array${names && `: ${names}`}.${stacking}`,
  };
}

/**
 * What each call has to show, after what the program has. A call that works in place shows its part of that array.
 * Any other shows what it wrote last, outside a primitive's own arrays.
 * @param {Scene} scene
 */
function resultsOf({ run, frame, after }) {
  const results = [null, ...run.calls].map(() => ({
    array: -1,
    cells: /** @type {number[]} */ ([]),
    isInPlace: false,
  }));
  run.steps.forEach(({ call, writes, operation }, at) => {
    const write = writes.find(([, array]) => !run.arrays[array].isScratch);
    const [own, from] = call === null ? [0, 0] : [call + 1, run.calls[call].from];
    if (!write || operation === "broadcast" || frame.step < from) return;
    const [, array] = write;
    const isInPlace = run.arrays[array].born < from;
    if (!isInPlace && (at > frame.step || results[own].isInPlace)) return;
    const cells = writes.filter((each) => each[1] === array).map((each) => each[2]);
    results[own] = {
      array,
      isInPlace,
      cells: results[own].array === array ? [...results[own].cells, ...cells] : cells,
    };
  });
  return results.map(({ array, cells }) => {
    const values = [...new Set(cells)].sort((x, y) => x - y).map((cell) => after[array][cell]);
    return { array, text: values.map((value) => plain(value).replaceAll(", ", ",")).join(" ") };
  });
}

/** @type {Painter} */
export function callPicture(scene) {
  const { run, frame } = scene;
  if (run.calls.length === 0 || run.calls.length > 8 * MOST_NODES) return undefined;
  // Node 0 is the program, and node i + 1 is call i.
  const parents = [-1, ...run.calls.map(({ parent }) => (parent ?? -1) + 1)];
  const { spots, columns, rows } = forestLayout(parents);
  /** @type {Place[]} */
  const places = spots.map(([x, y]) => [spread(x, columns, 0, WIDTH), spread(y, rows, 0, HEIGHT)]);
  const running = frame.step < 0 ? -1 : (run.steps[frame.step].call ?? -1) + 1;
  const states = parents.map((_, at) => {
    const { from, to } = run.calls[at - 1] ?? { from: 0, to: run.steps.length };
    return at === running ? "written" : frame.step < from ? "later" : frame.step < to ? "read" : "";
  });
  const lines = parents
    .slice(1)
    .map((parent, call) =>
      wire([places[parent], places[call + 1]], states[call + 1] === "written" ? "read" : states[call + 1]),
    );
  const results = resultsOf(scene);
  const boxes = places.map(([x, y], at) => {
    const beside = places
      .filter((other, which) => which !== at && other[1] === y)
      .map((other) => Math.abs(other[0] - x));
    const room = Math.max(Math.min(2 * x, 2 * (WIDTH - x), ...beside) - 3, 2);
    const { text } = results[at];
    return node(
      [x, y],
      [Math.min(room, Math.max(16, 7 * text.length + 8)), Math.min(20, (0.6 * HEIGHT) / rows)],
      text,
      states[at],
    );
  });
  const array = results[running]?.array ?? -1;
  const own = array >= 0 ? `, and shows “${nameOf(run, array)}”` : "";
  return {
    marks: [...lines, ...boxes],
    words: `The dark call is running${own}. Calls side by side run at the same time, but are shown one after another.`,
  };
}

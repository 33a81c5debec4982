// Forests and linked lists.

import { latest, nameOf } from "../memory.js";
import { targetsOf } from "../values.js";
import { HEIGHT, MOST_NODES, WIDTH, arrow, discs, spread } from "./svg.js";

/**
 * Columns and rows for a forest: each leaf has a column, and a parent is above the middle of its children.
 * A cycle is cut at one of its nodes.
 * @param {number[]} parents -1 for a root
 */
export function forestLayout(parents) {
  /** @type {number[][]} */
  const children = parents.map(() => []);
  parents.forEach((parent, at) => children[parent]?.push(at));
  /** @type {Place[]} */
  const spots = [];
  let [columns, rows] = [0, 0];
  const visit = (/** @type {number} */ at, /** @type {number} */ row) => {
    spots[at] = [0, row];
    rows = Math.max(rows, row + 1);
    const below = children[at].filter((child) => !spots[child]);
    for (const child of below) visit(child, row + 1);
    spots[at][0] = below.length > 0 ? (spots[below[0]][0] + spots[below[below.length - 1]][0]) / 2 : columns++;
  };
  parents.forEach((parent, at) => parent < 0 && visit(at, 0));
  for (let at of parents.keys()) {
    if (spots[at]) continue;
    for (let left = parents.length; left > 0; left--) at = parents[at];
    visit(at, 0);
  }
  return { spots, columns, rows };
}

/**
 * An arrow for each cell that points to another. Those that this step has moved stand out.
 * @param {Scene} scene
 * @param {number} array
 * @param {Place[]} places
 * @param {number} radius
 * @param {(from: number, to: number) => number} bend
 */
export function arrowsOf(scene, array, places, radius, bend) {
  const earlier = latest(scene, scene.run.arrays[array].structure ?? "Tree", places.length, scene.frame.step - 1);
  const old = targetsOf(scene.before[earlier] ?? []);
  return targetsOf(scene.after[array]).flatMap((to, from) => {
    const hasChanged = earlier >= 0 && scene.marks[array].has(from) && old[from] !== to;
    return to < 0 ? [] : [arrow(places, [from, to], radius, bend(from, to), hasChanged)];
  });
}

/** @type {Painter} */
export function forestPicture(scene) {
  const array = latest(scene, "Tree");
  if (array < 0 || scene.after[array].length > MOST_NODES) return undefined;
  const { spots, columns, rows } = forestLayout(targetsOf(scene.after[array]));
  // A forest that is deeper than it is wide lies on its side, with the roots on the left.
  const isSideways = rows > Math.max(columns, 6);
  const [across, down] = isSideways
    ? [(0.3 * WIDTH) / rows, (0.36 * HEIGHT) / columns]
    : [(0.45 * WIDTH) / columns, (0.3 * HEIGHT) / rows];
  const radius = Math.max(Math.min(12, across, down), 4);
  /** @type {Place[]} */
  const places = spots.map(([x, y]) =>
    isSideways
      ? [spread(y, rows, 0, WIDTH), spread(x, columns, 12, HEIGHT)]
      : [spread(x, columns, 0, WIDTH - 16), spread(y, rows, 8, HEIGHT)],
  );
  const { marks, words } = discs(
    scene,
    places,
    radius,
    array,
    isSideways ? [0, -radius - 8] : [radius + 9, -radius / 2 - 3],
  );
  return {
    marks: [...arrowsOf(scene, array, places, radius, () => 0), ...marks],
    words: `An arrow leads from node i to ${nameOf(scene.run, array)}[i].${words}`,
  };
}

/**
 * The nodes in the order of their lists.
 * @param {number[]} next
 */
function listOrder(next) {
  const order = new Set();
  const heads = [...next.keys()].filter((at) => !next.includes(at));
  for (let at of [...heads, ...next.keys()]) {
    for (; at >= 0 && !order.has(at); at = next[at]) order.add(at);
  }
  return [...order];
}

/** @type {Painter} */
export function listPicture(scene) {
  const { run, after } = scene;
  const array = latest(scene, "Links");
  const count = after[array]?.length;
  if (array < 0 || count > MOST_NODES) return undefined;
  // The nodes stay where the first lists put them, so that later links can be seen to jump.
  const first = run.arrays.findIndex((each) => each.structure === "Links" && each.cells.length === count);
  const order = listOrder(targetsOf(run.arrays[first].cells.some(Boolean) ? run.arrays[first].cells : after[first]));
  const radius = Math.min(12, (0.42 * WIDTH) / count);
  /** @type {Place[]} */
  const places = order.map((_, at) => [spread(order.indexOf(at), count, 0, WIDTH), HEIGHT / 2]);
  const hasLabels = latest(scene, "Labels", count) >= 0;
  const bend = (/** @type {number} */ from, /** @type {number} */ to) => {
    const height = Math.min(radius + 0.3 * Math.abs(places[to][0] - places[from][0]), HEIGHT / 2 - 8);
    // Every other arrow passes below, unless the labels are there.
    return hasLabels || order.indexOf(from) % 2 === 0 ? height : -height;
  };
  const { marks, words } = discs(scene, places, radius, array, [0, radius + 10]);
  return {
    marks: [...arrowsOf(scene, array, places, radius, bend), ...marks],
    words: `The nodes in the order of “${nameOf(run, first)}”, with the links in “${nameOf(run, array)}”.${words}`,
  };
}

// A graph, with the parents and labels that the run has given it.

import { filled, latest, nameOf, stateOf } from "../memory.js";
import { numbersIn, plain } from "../values.js";
import { arrowsOf } from "./pointers.js";
import { MOST_NODES, caption, discs, fitted, wire } from "./svg.js";

const [RELAXATIONS, SEPARATIONS] = [150, 40];

/** @type {Map<string, Place[]>} */
const layouts = new Map();

/**
 * Places whose distances are near those in the graph, by the majorization of Gansner, Koren and North.
 * @param {number} count
 * @param {number[][]} edges
 * @param {number} gap the least distance wanted between two places in the picture
 */
function graphLayout(count, edges, gap) {
  const all = [...Array(count).keys()];
  /** @type {number[][]} */
  const neighbours = all.map(() => []);
  for (const [u, v] of edges) {
    neighbours[u].push(v);
    neighbours[v].push(u);
  }
  const hops = all.map((start) => {
    const found = new Map([[start, 0]]);
    for (const [u, far] of found) for (const v of neighbours[u]) if (!found.has(v)) found.set(v, far + 1);
    return found;
  });
  const apart = Math.max(2, 0.75 * Math.max(...hops.map((found) => Math.max(...found.values()))));

  /** @type {Place[]} */
  const points = all.map((u) => [Math.sqrt(u + 1) * Math.cos(2.4 * u), Math.sqrt(u + 1) * Math.sin(2.4 * u)]);
  for (let turn = 0; turn < RELAXATIONS && count > 1; turn++) {
    for (const u of all) {
      let [x, y, total] = [0, 0, 0];
      for (const v of all) {
        if (v === u) continue;
        const [dx, dy, wanted] = [points[u][0] - points[v][0], points[u][1] - points[v][1], hops[u].get(v) ?? apart];
        const [weight, stretch] = [wanted ** -2, wanted / (Math.hypot(dx, dy) || 1)];
        x += weight * (points[v][0] + stretch * dx);
        y += weight * (points[v][1] + stretch * dy);
        total += weight;
      }
      points[u] = [x / total, y / total];
    }
  }

  let places = points.map(fitted(points));
  for (let turn = 0; turn < SEPARATIONS; turn++) {
    for (const [u, here] of places.entries()) {
      for (const there of places.slice(0, u)) {
        const [dx, dy] = [here[0] - there[0] || 0.1, here[1] - there[1]];
        const push = Math.max(gap / Math.hypot(dx, dy) - 1, 0) / 2;
        [here[0], here[1], there[0], there[1]] = [
          here[0] + push * dx,
          here[1] + push * dy,
          there[0] - push * dx,
          there[1] - push * dy,
        ];
      }
    }
    places = places.map(fitted(places));
  }
  return places;
}

/**
 * @param {string[]} cells
 * @returns {{ cell: number, ends: number[], weight: number | undefined }[]}
 */
function edgesIn(cells) {
  return cells.flatMap((text, cell) => {
    const [u, v, weight] = numbersIn(text);
    return [u, v].every((end) => Number.isInteger(end) && end >= 0) ? [{ cell, ends: [u, v], weight }] : [];
  });
}

/** @type {Painter} */
export function graphPicture(scene) {
  const { run, after } = scene;
  const [array] = filled(scene, "Edges");
  if (array === undefined) return undefined;
  const edges = edgesIn(after[array]);
  const sizes = run.arrays
    .filter(({ structure }) => structure === "Tree" || structure === "Labels")
    .map(({ cells }) => cells.length);
  const count = edges.reduce((most, { ends }) => Math.max(most, ends[0] + 1, ends[1] + 1), sizes[0] ?? 0);
  if (count === 0 || count > MOST_NODES || edges.length > 8 * MOST_NODES) return undefined;
  const radius = count <= 32 ? 11 : 7;
  const key = `${array} ${edges.length}`;
  const places =
    layouts.get(key) ??
    graphLayout(
      count,
      edges.map(({ ends }) => ends),
      4.2 * radius,
    );
  layouts.set(key, places);

  const [labels, subset] = [latest(scene, "EdgeLabels", after[array].length), latest(scene, "Edges")];
  const keyOf = (/** @type {number[]} */ ends) => ends.toSorted().join(" ");
  const chosen = new Set(subset === array ? [] : edgesIn(after[subset]).map(({ ends }) => keyOf(ends)));
  const notes = /** @type {Element[]} */ ([]);
  const lines = edges.map(({ cell, ends, weight }) => {
    const [from, to] = ends.map((end) => places[end]);
    const label = plain(after[labels]?.[cell] ?? "");
    const weights = filled(scene, "EdgeLabels").map((each) => plain(after[each][cell] ?? ""));
    const text = [label, ...weights, String(weight ?? "")].find((each) => each && !/^(true|false)$/i.test(each));
    if (text) notes.push(caption([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], text, "weight", 40, 10));
    const isBold = /^true$/i.test(label) || chosen.has(keyOf(ends));
    const line = wire([from, to], `graph-edge ${isBold ? "bold" : stateOf(scene, array, cell)}`);
    line.setAttribute("data-ends", ends.join(" "));
    return line;
  });

  const tree = latest(scene, "Tree", count);
  const { marks, words } = discs(scene, places, radius, tree);
  const arrows = tree < 0 ? [] : arrowsOf(scene, tree, places, radius, () => 7);
  const about = [
    `The graph in “${nameOf(run, array)}”.`,
    ...(tree < 0 ? [] : [`An arrow leads from vertex i to ${nameOf(run, tree)}[i].`]),
    ...(labels < 0 ? [] : [`The edges show “${nameOf(run, labels)}”.`]),
    ...(subset === array ? [] : [`Those in “${nameOf(run, subset)}” are bold.`]),
  ];
  return { marks: [...lines, ...arrows, ...notes, ...marks], words: about.join(" ") + words };
}

// The tree so far, on the drawing of a model of circle trapezoids and its graph.

import { byId, counted } from "../dom.js";
import { targetsOf } from "../values.js";
import { shape } from "./svg.js";

/** The caption lists at most this many edges. */
const EDGES_LISTED = 8;

/**
 * The array that holds the tree, or -1.
 * @param {Run} run
 */
export function treeArray({ arrays, shapes }) {
  return arrays.findIndex(({ name, cells }) => name === "parent" && cells.length === shapes?.order.length);
}

/**
 * Changes the drawing that the page holds, and so returns no marks.
 * @type {Painter}
 */
export function modelPicture(scene) {
  const { run, marks, after } = scene;
  if (!run.shapes) return undefined;
  const { names, order } = run.shapes;
  const figure = byId("drawing");

  const tree = treeArray(run);
  const isWritten = (/** @type {number} */ position) => Boolean(marks[tree]?.get(position)?.write.size);
  const edges = targetsOf(after[tree] ?? []).flatMap((above, position) => {
    if (above < 0) return [];
    const [parent, child] = [order[above], order[position]];
    const ends = `${Math.min(parent, child)} ${Math.max(parent, child)}`;
    const isReal = figure.querySelector(`.graph > .edge[data-ends="${ends}"]`) !== null;
    return [{ parent, child, isReal, isNew: isWritten(position) }];
  });
  const lines = edges.map(({ parent, child, isReal, isNew }) =>
    shape("path", {
      class: `edge chosen${isReal ? "" : " false"}${isNew ? " newest" : ""}`,
      d: `M${badgePlace(figure, parent)}L${badgePlace(figure, child)}`,
      "data-ends": `${parent} ${child}`,
    }),
  );
  figure.querySelector(".answer")?.replaceChildren(...lines);
  for (const each of figure.querySelectorAll(".shape")) {
    each.classList.toggle("active", isWritten(order.indexOf(Number(each.getAttribute("data-vertex")))));
  }

  const listed = edges.slice(0, EDGES_LISTED).map(({ parent, child, isReal }) => {
    return `${names[parent]}–${names[child]}${isReal ? "" : " (no edge!)"}`;
  });
  const list = edges.length > 0 ? `: ${listed.join(", ")}${edges.length > listed.length ? ", …" : ""}` : "";
  const cells = order.length > 0 ? ` Cells go in the order of a: cell 0 is shape ${names[order[0]]}.` : "";
  const numbering = renumberCircle(scene, run.shapes) ? " The circle is numbered as the arrays now are." : "";
  return { marks: [], words: `Tree so far, ${counted(edges.length, "edge")}${list}.${cells}${numbering}` };
}

/**
 * Once the run has its own numbers for the corners, in arrays a to d, the circle shows those. Returns whether it does.
 * @param {Scene} scene
 * @param {Shapes} shapes
 */
function renumberCircle({ run, frame, after }, { rows, order }) {
  /** @type {Map<string, string>} */
  const numbers = new Map();
  // Where corners coincide, a's number is set last, since it has not gone round the circle.
  for (const corner of [3, 2, 1, 0]) {
    const array = run.arrays.findIndex(({ name, born }) => name === "abcd"[corner] && born <= Math.max(frame.step, 0));
    after[array]?.forEach(
      (text, position) => text && position in order && numbers.set(rows[order[position]][corner], text),
    );
  }
  for (const tick of byId("drawing").querySelectorAll(".model .tick")) {
    const given = tick.getAttribute("data-given") ?? tick.textContent ?? "";
    tick.setAttribute("data-given", given);
    tick.textContent = numbers.size > 0 ? (numbers.get(given) ?? "") : given;
  }
  return numbers.size > 0;
}

/**
 * A vertex's place in the graph, as path data.
 * @param {HTMLElement} figure
 * @param {number} vertex
 */
function badgePlace(figure, vertex) {
  const badge = figure.querySelector(`.graph .badge[data-vertex="${vertex}"]`);
  return badge?.getAttribute("transform")?.slice("translate(".length, -1);
}

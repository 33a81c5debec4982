// Points in the plane, and matrices.

import { filled, lastUse, latest, nameOf, stateOf, touchedBy } from "../memory.js";
import { numbersIn, plain } from "../values.js";
import { HEIGHT, MOST_NODES, WIDTH, caption, fitted, node, spread, wire } from "./svg.js";

const [MOST_MATRICES, LONGEST_SIDE] = [3, 32];

/** @param {string} text */
function pointIn(text) {
  const [x, y] = numbersIn(text);
  return Number.isFinite(x) && Number.isFinite(y) ? /** @type {Place} */ ([x, y]) : undefined;
}

/** @type {Painter} */
export function pointPicture(scene) {
  const { run, frame, after } = scene;
  const [array] = filled(scene, "Points");
  if (array === undefined || after[array].length > 8 * MOST_NODES) return undefined;
  const points = after[array].map(pointIn);
  const fit = fitted(points.filter((point) => point !== undefined));
  const touched = touchedBy(run.steps[frame.step]);

  // The chains that matter are those in use now, those that a later step will use, and the newest.
  const polygon = latest(scene, "Polygon");
  const newest = polygon >= 0 ? polygon : latest(scene, "Chain");
  const chains = [...filled(scene, "Chain"), ...filled(scene, "Polygon")].filter(
    (each) => each === newest || lastUse(run, each) >= frame.step,
  );
  const lines = chains.map((each) => {
    const corners = after[each].map((text) => pointIn(text) ?? points[numbersIn(text)[0]]);
    const places = corners.filter((point) => point !== undefined).map(fit);
    if (run.arrays[each].structure === "Polygon") places.push(...places.slice(0, 1));
    return places.length > 0 ? [wire(places, each === newest ? "chain" : "")] : [];
  });

  // A point is marked if the step uses it in any array of points.
  /** @type {Map<string, string>} */
  const states = new Map();
  for (const each of touched.filter((each) =>
    ["Points", "Chain", "Polygon"].includes(run.arrays[each].structure ?? ""),
  )) {
    for (const cell of scene.marks[each].keys()) {
      const key = String(pointIn(after[each][cell]) ?? points[numbersIn(after[each][cell])[0]]);
      states.set(key, `${states.get(key) ?? ""} ${stateOf(scene, each, cell)}`);
    }
  }
  const labels = latest(scene, "Labels", points.length);
  const size = points.length <= 32 ? 15 : 6;
  const dots = points.flatMap((point, at) => {
    if (!point) return [];
    const [x, y] = fit(point);
    const dot = node([x, y], [size, size], size > 6 ? String(at) : "", states.get(String(point)) ?? "", size / 2);
    return labels < 0 ? [dot] : [dot, caption([x + size, y - size], plain(after[labels][at]), "tag", 44, 11)];
  });
  const about = [
    `The points in “${nameOf(run, array)}”, by index, stretched to fit.`,
    ...(newest < 0 ? [] : [`The coloured line is “${nameOf(run, newest)}”.`]),
    ...(labels < 0 ? [] : [`Beside each is “${nameOf(run, labels)}”.`]),
  ];
  return { marks: [...lines.flat(), ...dots], words: about.join(" ") };
}

/** @type {Painter} */
export function matrixPicture(scene) {
  const { run, frame, after } = scene;
  const touched = touchedBy(run.steps[frame.step]);
  const sides = (/** @type {number} */ array) => {
    const columns = run.arrays[array].columns ?? 0;
    return [columns, Math.ceil(after[array].length / columns)];
  };
  const arrays = filled(scene, "Matrix")
    .filter((array) => sides(array).every((side) => side <= LONGEST_SIDE))
    .sort((x, y) => Number(touched.includes(x)) - Number(touched.includes(y)))
    .slice(-MOST_MATRICES)
    .sort((x, y) => x - y);
  if (arrays.length === 0) return undefined;
  const marks = arrays.flatMap((array, at) => {
    const [columns, rows] = sides(array);
    const width = Math.min(44, (WIDTH / arrays.length - 14) / columns);
    const height = Math.min(width, (HEIGHT - 30) / rows);
    const middle = spread(at, arrays.length, 0, WIDTH);
    const [left, top] = [middle - (columns * width) / 2, (HEIGHT + 24 - rows * height) / 2];
    const cells = after[array].map((text, cell) => {
      /** @type {Place} */
      const place = [left + ((cell % columns) + 0.5) * width, top + (Math.floor(cell / columns) + 0.5) * height];
      return node(place, [width - 2, height - 2], plain(text), stateOf(scene, array, cell), 1);
    });
    return [caption([middle, top - 12], nameOf(run, array), "", 160, 14), ...cells];
  });
  return { marks, words: "Each matrix is stored row after row." };
}

// The marks that the pictures are made of. Text always goes in as text.

import { nameOf, latest, stateOf } from "../memory.js";
import { plain } from "../values.js";

export const [WIDTH, HEIGHT] = [560, 300];

/** A picture of more nodes than this could not be read. */
export const MOST_NODES = 128;

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} [children]
 */
export function shape(tag, attributes, children = []) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * Text that shrinks to fit `room`, and is cut short if it would be too small to read.
 * @param {Place} place
 * @param {string} text
 * @param {string} className
 */
export function caption([x, y], text, className, room = 80, largest = 12) {
  const [smallest, aspect] = [Math.min(8, largest), 0.62];
  const most = Math.floor(room / (smallest * aspect));
  const shown = text.length <= most ? text : most < 2 ? "" : `${text.slice(0, most - 1)}…`;
  const size = Math.min(largest, room / (aspect * Math.max(shown.length, 1)));
  return shape("text", { x, y, class: className, "font-size": size.toFixed(1) }, [shown]);
}

/**
 * A box with text in it.
 * @param {Place} place
 * @param {Place} size
 * @param {string} text
 * @param {string} className
 */
export function node([x, y], [width, height], text, className, corner = 3) {
  return shape("g", { class: `node ${className}` }, [
    shape("title", {}, [text]),
    shape("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: corner }),
    caption([x, y], text, "", width - 2, Math.min(12, height - 2)),
  ]);
}

/**
 * @param {Place[]} places
 * @param {string} className
 */
export function wire(places, className) {
  return shape("path", { class: className, d: `M${places.join("L")}` });
}

/**
 * An arrow between the rims of two discs. Its middle is `bend` to the left of the straight line.
 * @param {Place[]} places
 * @param {[number, number]} ends
 * @param {number} radius
 * @param {number} bend
 * @param {boolean} hasChanged
 */
export function arrow(places, ends, radius, bend, hasChanged) {
  const [[x, y], [toX, toY]] = ends.map((end) => places[end]);
  const length = Math.hypot(toX - x, toY - y) || 1;
  const pull = [(x + toX) / 2 + (2 * bend * (toY - y)) / length, (y + toY) / 2 - (2 * bend * (toX - x)) / length];
  const along = (/** @type {number[]} */ [fromX, fromY], /** @type {number} */ distance, turn = 0) => {
    const angle = Math.atan2(pull[1] - fromY, pull[0] - fromX) + turn;
    return [fromX + distance * Math.cos(angle), fromY + distance * Math.sin(angle)];
  };
  const tip = along([toX, toY], radius + 1);
  const d = `M${along([x, y], radius)}Q${pull} ${tip}M${along(tip, 6, 0.45)}L${tip}L${along(tip, 6, -0.45)}`;
  return shape("path", { class: hasChanged ? "arrow changed" : "arrow", d, "data-ends": ends.join(" ") });
}

/**
 * Numbered discs that are marked as the cells of `array` are, each with its label, and words about the labels.
 * @param {Scene} scene
 * @param {Place[]} places
 * @param {number} radius
 * @param {number} array or -1
 * @param {Place} offset from a disc's centre to its label's
 * @returns {Picture}
 */
export function discs(scene, places, radius, array, offset = [radius + 7, -radius - 2]) {
  const labels = latest(scene, "Labels", places.length);
  const marks = places.map((place, at) => {
    const state = `${stateOf(scene, array, at)} ${stateOf(scene, labels, at)}`;
    return node(place, [2 * radius, 2 * radius], String(at), state, radius);
  });
  if (labels < 0) return { marks, words: "" };
  const tags = places.map(([x, y], at) => {
    const text = plain(scene.after[labels][at]);
    // A label at the side grows away from its disc.
    const shift = Math.sign(offset[0]) * 3.5 * Math.min(Math.max(text.length - 2, 0), 4);
    return caption([x + offset[0] + shift, y + offset[1]], text, "tag", 44, 11);
  });
  return { marks: [...marks, ...tags], words: ` Beside each is “${nameOf(scene.run, labels)}”.` };
}

/**
 * The middle of the `at`th of `count` equal parts of a range.
 * @param {number} at
 * @param {number} count
 * @param {number} from
 * @param {number} to
 */
export function spread(at, count, from, to) {
  return from + ((at + 0.5) / count) * (to - from);
}

/**
 * A map of the plane that fits `points` to the picture, with y upwards.
 * @param {Place[]} points
 * @returns {(point: Place) => Place}
 */
export function fitted(points) {
  const [across, up] = [0, 1].map((axis) => {
    const values = points.map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return (/** @type {number} */ value) => (high > low ? (value - low) / (high - low) : 0.5);
  });
  return ([x, y]) => [24 + across(x) * (WIDTH - 64), HEIGHT - 14 - up(y) * (HEIGHT - 36)];
}

// Which picture is shown.

import { byId, make } from "../dom.js";
import { latest, touchedBy } from "../memory.js";
import { flowPicture } from "./flow.js";
import { graphPicture } from "./graph.js";
import { modelPicture } from "./model.js";
import { matrixPicture, pointPicture } from "./plane.js";
import { forestPicture, listPicture } from "./pointers.js";
import { HEIGHT, MOST_NODES, WIDTH, shape } from "./svg.js";
import { callPicture, levelPicture } from "./trees.js";

/** @type {Record<string, Painter>} in the order of preference */
const PAINTERS = {
  model: modelPicture,
  graph: graphPicture,
  points: pointPicture,
  matrix: matrixPicture,
  forest: forestPicture,
  lists: listPicture,
  levels: levelPicture,
  calls: callPicture,
  flow: flowPicture,
};

/**
 * The picture that suits a step better than the first in the order of preference, if any.
 * @param {Scene} scene
 */
function suited(scene) {
  const { run, frame, writtenAt } = scene;
  const used = touchedBy(run.steps[frame.step]).map((array) => run.arrays[array].structure);
  if (run.shapes) return "model";
  if (used.includes("Network")) return "flow";
  if (used.includes("Level")) return "levels";
  const [links, ...others] = /** @type {const} */ (["Links", "Tree", "Edges"]).map((structure) =>
    latest(scene, structure),
  );
  const labels = latest(scene, "Labels");
  if (labels >= 0 && scene.after[labels].length !== scene.after[links]?.length) others.push(labels);
  return links >= 0 && others.every((other) => other < 0 || writtenAt[other] < writtenAt[links]) ? "lists" : "";
}

/**
 * @param {Scene} scene
 * @param {string} wanted the reader's choice, which holds whenever that picture can be drawn
 * @param {(view: string) => void} choose
 */
export function showPicture(scene, wanted, choose) {
  const pictures = new Map(Object.entries(PAINTERS).map(([view, paint]) => [view, paint(scene)]));
  const views = [...pictures.keys()].filter((view) => pictures.get(view));
  const shown = [wanted, suited(scene), ...views].find((view) => views.includes(view));
  const buttons = views.map((view) => {
    const button = make("button", "", [view]);
    button.ariaCurrent = String(view === shown);
    button.title = view === wanted ? "Let each step choose its picture" : "Keep to this picture";
    button.addEventListener("click", () => choose(view === wanted ? "" : view));
    return button;
  });
  const focus = byId("views").contains(document.activeElement) ? document.activeElement?.textContent : "";
  byId("views").replaceChildren(...buttons);
  buttons.find((button) => button.textContent === focus)?.focus();

  const none = `This step has no picture: it touches no cell, or an array of more than ${MOST_NODES}.`;
  const { marks, words } = pictures.get(shown ?? "") ?? { marks: [], words: scene.frame.step < 0 ? "" : none };
  const attributes = { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": words, "data-view": shown ?? "" };
  byId("picture").replaceChildren(shape("svg", attributes, marks));
  byId("picture").hidden = shown === "model";
  byId("drawing").hidden = shown !== "model";
  byId("caption").textContent = words;
}

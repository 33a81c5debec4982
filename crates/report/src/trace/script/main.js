// The reader's place in the run, and the controls that move it.

import { showArrays } from "./arrays.js";
import { showSchedule } from "./brent.js";
import { byId, counted, grouped, inputById, make } from "./dom.js";
import { endOfStep, framesOf } from "./frames.js";
import { sceneAt } from "./memory.js";
import { costsOf, roundsOf } from "./schedule.js";
import { showTree, treeArray } from "./tree.js";

const PLAY_MILLISECONDS = 900;

/** @type {Run} */
const run = JSON.parse(byId("run").textContent ?? "");
const [slider, byRound, processors] = ["slider", "by-round", "processors"].map(inputById);

let p = run.processors;
/** @type {Round[][]} */
let schedule = [];
/** @type {Frame[]} */
let frames = [];
let place = 0;
/** @type {number | undefined} */
let timer;

/** Schedules the run again, and stays in the same step. */
function reschedule() {
  const step = frames[place]?.step ?? -1;
  schedule = run.steps.map((each) => roundsOf(each, p));
  frames = framesOf(schedule, byRound.checked, treeArray(run));
  slider.max = String(frames.length - 1);
  goTo(frames.findIndex((frame) => frame.step === step));
}

/** @param {number} wanted */
function goTo(wanted) {
  place = Math.max(0, Math.min(wanted, frames.length - 1));
  slider.value = String(place);
  const scene = sceneAt(run, schedule, frames[place]);
  showHeading(scene);
  showCosts(scene);
  showArrays(scene);
  showSchedule(scene, p);
  showTree(scene);
  for (const id of ["first", "back"]) byId(id).ariaDisabled = String(place === 0);
  for (const id of ["next", "last"]) byId(id).ariaDisabled = String(place === frames.length - 1);
}

/** @param {Scene} scene */
function showHeading({ frame, rounds }) {
  const step = frame.step < 0 ? undefined : run.steps[frame.step];
  const part = frame.to - frame.from === 1 ? `round ${frame.to}` : `rounds ${frame.from + 1}–${frame.to}`;
  const within = frame.to - frame.from < rounds.length ? `, ${part} of ${rounds.length}` : "";
  byId("step").textContent = step ? `Step ${frame.step + 1} of ${run.steps.length}${within}` : "Input";
  const call = step?.call.length ? `, in call ${step.call.join(".")}` : "";
  byId("operation").textContent = step
    ? `${step.operation}, ${counted(step.processors, "processor")}${call}`
    : `${counted(run.steps.length, "step")} to go: press →`;
  byId("conflicts").replaceChildren(...(step?.conflicts ?? []).map(({ text }) => make("p", "", [`✕ Conflict ${text}.`])));
  for (const button of byId("phases").children) {
    button.ariaCurrent = String(button.textContent === step?.phase);
  }
}

/** @param {Scene} scene */
function showCosts({ frame, rounds }) {
  const total = costsOf(schedule.flat(), p);
  const done = costsOf([...schedule.slice(0, Math.max(frame.step, 0)).flat(), ...rounds.slice(0, frame.to)], p);
  const meters = (/** @type {Costs} */ costs) => [costs.work, costs.depth, costs.rounds, costs.work / p + costs.depth];
  ["work", "depth", "rounds", "bound"].forEach((id, at) => {
    byId(id).replaceChildren(grouped(meters(done)[at]), make("small", "", [` of ${grouped(meters(total)[at])}`]));
  });
}

/** @param {boolean} playing */
function setPlaying(playing) {
  window.clearInterval(timer);
  timer = undefined;
  byId("play").textContent = playing ? "Pause" : "Play";
  if (!playing) return;
  if (place === frames.length - 1) goTo(0);
  timer = window.setInterval(() => {
    goTo(place + 1);
    if (place === frames.length - 1) setPlaying(false);
  }, PLAY_MILLISECONDS);
}

/** @param {number} wanted */
function jump(wanted) {
  setPlaying(false);
  goTo(wanted);
}

/** @param {number} wanted */
function setProcessors(wanted) {
  if (!Number.isSafeInteger(wanted) || wanted < 1) return;
  p = wanted;
  if (processors.valueAsNumber !== p) processors.value = String(p);
  reschedule();
}

/**
 * The next step after this one that passes a test, starting again from the first if need be.
 * @param {(step: Step, at: number) => boolean} test
 */
function nextStep(test) {
  const later = run.steps.findIndex((step, at) => at > frames[place].step && test(step, at));
  return later >= 0 ? later : run.steps.findIndex(test);
}

/** @type {Record<string, () => void>} */
const buttons = {
  first: () => jump(0),
  back: () => jump(place - 1),
  play: () => setPlaying(timer === undefined),
  next: () => jump(place + 1),
  last: () => jump(frames.length - 1),
  "to-conflict": () => jump(endOfStep(frames, nextStep((step) => step.conflicts.length > 0))),
};

/** @type {Record<string, (() => void) | undefined>} */
const keys = {
  Home: buttons.first,
  ArrowLeft: buttons.back,
  PageUp: buttons.back,
  " ": buttons.play,
  ArrowRight: buttons.next,
  PageDown: buttons.next,
  End: buttons.last,
  r: () => byRound.click(),
  "+": () => setProcessors(p + 1),
  "-": () => setProcessors(p - 1),
};

document.addEventListener("keydown", (event) => {
  const action = keys[event.key] ?? keys[event.key.toLowerCase()];
  // Space presses whatever has the focus, and the field for p keeps its own editing keys.
  const isOwn = event.key === " " ? event.target !== document.body && event.target !== slider : event.target === processors;
  if (event.target === processors && event.key === "Enter") processors.blur();
  if (!action || isOwn || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  action();
});
for (const [id, action] of Object.entries(buttons)) byId(id).addEventListener("click", action);
slider.addEventListener("input", () => jump(slider.valueAsNumber));
byRound.addEventListener("change", reschedule);
processors.addEventListener("input", () => setProcessors(processors.valueAsNumber));

for (const phase of new Set(run.steps.map((step) => step.phase))) {
  const button = make("button", "", [phase]);
  const opens = (/** @type {Step} */ step, /** @type {number} */ at) => step.phase === phase && run.steps[at - 1]?.phase !== phase;
  button.addEventListener("click", () => jump(endOfStep(frames, nextStep(opens) - 1) + 1));
  byId("phases").append(button);
}

const isClean = run.steps.every((step) => step.conflicts.length === 0);
const model = run.isLockstep ? `${run.model} in lockstep` : run.model;
byId("verdict").textContent = isClean ? `✓ No conflict under ${model}` : `✕ Not ${model}: it needs ${run.weakest}`;
byId("to-conflict").hidden = isClean;
processors.value = String(p);
reschedule();

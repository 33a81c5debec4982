// The reader's place in the run, and the controls that move it.

import { readAddress, writeAddress } from "./address.js";
import { showArrays } from "./arrays.js";
import { showSchedule } from "./brent.js";
import { byId, counted, grouped, inputById, make } from "./dom.js";
import { endOfStep, framesOf } from "./frames.js";
import { sceneAt } from "./memory.js";
import { costsOf, ticksOf } from "./schedule.js";
import { showPicture } from "./pictures/choice.js";
import { treeArray } from "./pictures/model.js";
import { showSource } from "./source.js";

const PLAY_MILLISECONDS = 900;

/** @type {Page} */
const { run, files } = JSON.parse(byId("run").textContent ?? "");
const [slider, byTick, processors] = ["slider", "by-tick", "processors"].map(inputById);

let p = run.processors;
/** @type {Tick[][]} */
let schedule = [];
/** @type {Frame[]} */
let frames = [];
let place = 0;
let view = "";
/** @type {Map<string, { box: HTMLInputElement, button: HTMLElement }>} */
const phases = new Map();
/** @type {number | undefined} */
let timer;

/** @param {number} step */
function isSkipped(step) {
  return phases.get(run.steps[step]?.phase)?.box.checked === false;
}

/** Schedules the run again, and goes to the end of a step, or if that is skipped, of the last before it that is not. */
function reschedule(step = frames[place].step) {
  schedule = run.steps.map((each) => ticksOf(each, p));
  frames = framesOf(schedule, byTick.checked, treeArray(run)).filter((frame) => !isSkipped(frame.step));
  slider.max = String(frames.length - 1);
  goTo(endOfStep(frames, step));
}

/**
 * Goes to the end of a step, even if its phase was skipped.
 * @param {number} step
 */
function reveal(step) {
  setPlaying(false);
  const phase = phases.get(run.steps[step]?.phase);
  if (phase) phase.box.checked = true;
  reschedule(step);
}

function followAddress() {
  const address = readAddress();
  [p, view, byTick.checked] = [address.p || run.processors, address.view, address.tick > 0];
  processors.value = String(p);
  for (const [name, { box }] of phases) box.checked = !address.skip.includes(name);
  const step = Math.min(address.step, run.steps.length) - 1;
  reveal(step);
  const tick = frames.findIndex((frame) => frame.step === step && frame.to === address.tick);
  if (byTick.checked && tick >= 0) goTo(tick);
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
  showPicture(scene, view, (chosen) => {
    view = chosen;
    goTo(place);
  });
  showSource(files, scene);
  const link = writeAddress({
    step: scene.frame.step + 1,
    tick: byTick.checked ? scene.frame.to : 0,
    p: p === run.processors ? 0 : p,
    skip: [...phases].filter(([, { box }]) => !box.checked).map(([name]) => name),
    view,
  });
  byId("step").setAttribute("href", link);
  for (const id of ["first", "back"]) byId(id).ariaDisabled = String(place === 0);
  for (const id of ["next", "last"]) byId(id).ariaDisabled = String(place === frames.length - 1);
}

/** @param {Scene} scene */
function showHeading({ frame, ticks }) {
  const step = frame.step < 0 ? undefined : run.steps[frame.step];
  const part = frame.to - frame.from === 1 ? `tick ${frame.to}` : `ticks ${frame.from + 1}–${frame.to}`;
  const within = frame.to - frame.from < ticks.length ? `, ${part} of ${ticks.length}` : "";
  byId("step").textContent = step ? `Step ${frame.step + 1} of ${run.steps.length}${within}` : "Input";
  const path = [];
  for (let at = step?.call ?? null; at !== null; at = run.calls[at].parent) path.unshift(run.calls[at].number);
  const call = path.length > 0 ? `, in call ${path.join(".")}` : "";
  byId("operation").textContent = step
    ? `${step.operation}, ${counted(step.processors, "processor")}${call}`
    : `${counted(run.steps.length, "step")} to go: press →`;
  const cells = new Set(step?.forbidden.map(([, array, cell]) => `${array} ${cell}`)).size;
  const alarms = (step?.conflicts ?? []).map((text) => make("p", "", [`✕ Conflict ${text}.`]));
  if (cells > alarms.length) alarms.at(-1)?.append(` In all, ${counted(cells, "cell")} are in conflict.`);
  byId("conflicts").replaceChildren(...alarms);
  for (const [name, { button }] of phases) button.ariaCurrent = String(name === step?.phase);
}

/** @param {Scene} scene */
function showCosts({ frame, ticks }) {
  const total = costsOf(schedule.flat(), p);
  const done = costsOf([...schedule.slice(0, Math.max(frame.step, 0)).flat(), ...ticks.slice(0, frame.to)], p);
  const meters = (/** @type {Costs} */ costs) => [costs.work, costs.depth, costs.ticks, costs.work / p + costs.depth];
  ["work", "depth", "ticks", "bound"].forEach((id, at) => {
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
  "to-conflict": () => reveal(nextStep((step) => step.conflicts.length > 0)),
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
  t: () => byTick.click(),
  "+": () => setProcessors(p + 1),
  "-": () => setProcessors(p - 1),
};

document.addEventListener("keydown", (event) => {
  const action = keys[event.key] ?? keys[event.key.toLowerCase()];
  // Space presses whatever has the focus, and the field for p keeps its own editing keys.
  const isOwn =
    event.key === " " ? event.target !== document.body && event.target !== slider : event.target === processors;
  if (event.target === processors && event.key === "Enter") processors.blur();
  if (!action || isOwn || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  action();
});
for (const [id, action] of Object.entries(buttons)) byId(id).addEventListener("click", action);
slider.addEventListener("input", () => jump(slider.valueAsNumber));
byTick.addEventListener("change", () => reschedule());
byId("inside").addEventListener("change", () => goTo(place));
processors.addEventListener("input", () => setProcessors(processors.valueAsNumber));

for (const phase of new Set(run.steps.map((step) => step.phase))) {
  const button = make("button", "", [phase]);
  const opens = (/** @type {Step} */ step, /** @type {number} */ at) =>
    step.phase === phase && run.steps[at - 1]?.phase !== phase;
  button.addEventListener("click", () => reveal(nextStep(opens)));
  const box = make("input", "");
  Object.assign(box, { type: "checkbox", title: "Clear to skip this phase", ariaLabel: `Show the phase ${phase}` });
  box.addEventListener("change", () => reschedule());
  phases.set(phase, { box, button });
  byId("phases").append(make("span", "", [box, button]));
}
byId("phases").hidden = phases.size < 2;
byId("phases").prepend(make("small", "", ["Phases (clear one to skip it):"]));

const isClean = run.steps.every((step) => step.conflicts.length === 0);
const model = run.isLockstep ? `${run.model} in lockstep` : run.model;
byId("verdict").textContent = isClean ? `✓ No conflict under ${model}` : `✕ Not ${model}: it needs ${run.weakest}`;
byId("to-conflict").hidden = isClean;
window.addEventListener("hashchange", followAddress);
followAddress();

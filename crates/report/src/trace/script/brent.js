// The table of Brent's schedule for one step: a row for each real processor, a column for each tick.

import { byId, counted, make } from "./dom.js";
import { nameOf } from "./memory.js";

const ROWS_SHOWN = 16;
const TICKS_SHOWN = 48;

/**
 * @param {Scene} scene
 * @param {number} p
 */
export function showSchedule({ run, frame, ticks }, p) {
  const size = `${counted(ticks.length, "tick")} on ${counted(p, "processor")}`;
  byId("schedule-size").textContent = ticks.length > 0 ? `of this step: ${size}` : "";
  if (ticks.length === 0) {
    const rule =
      "A step's processors P0, P1, … take turns on p real ones. In a tick, each real one makes one memory access.";
    const keys = "Keys: ← → step, Home, End, Space to play, T for ticks, + and − for p.";
    byId("schedule").replaceChildren(make("p", "hint", [rule]), make("p", "hint", [keys]));
    return;
  }

  const start = frame.to - frame.from > TICKS_SHOWN ? 0 : Math.max(frame.to - TICKS_SHOWN, 0);
  const columns = [...ticks.keys()].slice(start, start + TICKS_SHOWN);
  const isNow = (/** @type {number} */ tick) => frame.from <= tick && tick < frame.to;
  const heads = columns.map((tick) => {
    const head = make("th", "", [String(tick + 1)]);
    head.setAttribute("aria-current", String(isNow(tick)));
    return head;
  });
  const rows = Array.from({ length: Math.min(p, ROWS_SHOWN) }, (_, real) => {
    const slots = columns.map((tick) => {
      const element = slot(run, ticks[tick].actions[real]);
      element.classList.toggle("other", !isNow(tick));
      return element;
    });
    return make("tr", "", [make("th", "", [`#${real + 1}`]), ...slots]);
  });

  const left = [
    ...(p > rows.length ? [counted(p - rows.length, "processor")] : []),
    ...(ticks.length > columns.length ? [counted(ticks.length - columns.length, "tick")] : []),
  ];
  const pane = byId("schedule");
  pane.replaceChildren(
    make("table", "", [make("tr", "", [make("th", "", ["tick"]), ...heads]), ...rows]),
    make("p", "hint", [left.length > 0 ? `Not shown: ${left.join(" and ")}.` : ""]),
  );
  const newest = frame.from > 0 ? heads[frame.to - 1 - start] : undefined;
  pane.scrollLeft = newest ? newest.offsetLeft + 2 * newest.offsetWidth - pane.clientWidth : 0;
}

/**
 * @param {Run} run
 * @param {Action | undefined} action
 */
function slot(run, action) {
  if (!action) return make("td", "idle", ["–"]);
  if (action.kind === "compute") return make("td", "", [`P${action.processor}`]);
  const element = make("td", action.kind === "read" ? "read" : "written", [`P${action.processor}`]);
  element.title = `P${action.processor} ${action.kind}s ${nameOf(run, action.array)}[${action.cell}]`;
  return element;
}

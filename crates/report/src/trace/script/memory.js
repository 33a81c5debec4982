// What shared memory holds at a frame, and which arrays matter there.

/** `u32::MAX`, which algorithms use for "no such index". */
export const NONE = "4294967295";

/** How many of the arrays written last are shown as the run's results. */
const RESULTS = 3;

/**
 * @param {Run} run
 * @param {Round[][]} schedule
 * @param {Frame} frame
 * @returns {Scene}
 */
export function sceneAt(run, schedule, frame) {
  const before = run.arrays.map((array) => [...array.cells]);
  for (const step of run.steps.slice(0, Math.max(frame.step, 0))) {
    for (const [, array, cell, value] of step.writes) before[array][cell] = value;
  }
  const after = before.map((cells) => [...cells]);
  const rounds = schedule[frame.step] ?? [];
  for (const action of rounds.slice(0, frame.to).flatMap((round) => round.actions)) {
    if (action.kind === "write") after[action.array][action.cell] = action.value;
  }
  const actions = rounds.slice(frame.from, frame.to).flatMap((round) => round.actions);
  return { run, frame, rounds, actions, before, after };
}

/**
 * The arrays that a step reads, and then those that it only writes.
 * @param {Step | undefined} step
 */
export function touchedBy(step) {
  return step ? [...new Set([...step.reads, ...step.writes].map(([, array]) => array))] : [];
}

/**
 * The arrays that hold values by now and that a later step will use. At the end, those written last.
 * @param {Run} run
 * @param {number} step
 */
export function stillWanted({ arrays, steps }, step) {
  const later = new Set(steps.slice(step + 1).flatMap(touchedBy));
  const written = steps.slice(0, step + 1).flatMap(({ writes }) => writes.map(([, array]) => array));
  const filled = new Set(written.reverse());
  if (step >= 0 && step === steps.length - 1) {
    const results = [...filled].filter((array) => !arrays[array].isScratch);
    const names = results.map((array) => arrays[array].name);
    return results.filter((_, at) => names.indexOf(names[at]) === at).slice(0, RESULTS);
  }
  return [...arrays.keys()].filter((array) => {
    const { born, cells } = arrays[array];
    const isInput = born <= step + 1 && cells.some((value) => value !== "");
    return (isInput || filled.has(array)) && (later.has(array) || steps.length === 0);
  });
}

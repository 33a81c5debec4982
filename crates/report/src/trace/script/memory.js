// What shared memory holds at a frame, and which arrays matter there.

/** How many of the arrays written last are shown as the run's results. */
const RESULTS = 3;

/**
 * @param {Run} run
 * @param {Tick[][]} schedule
 * @param {Frame} frame
 * @returns {Scene}
 */
export function sceneAt(run, schedule, frame) {
  const before = run.arrays.map((array) => [...array.cells]);
  for (const step of run.steps.slice(0, Math.max(frame.step, 0))) {
    for (const [, array, cell, value] of step.writes) before[array][cell] = value;
  }
  const after = before.map((cells) => [...cells]);
  const ticks = schedule[frame.step] ?? [];
  for (const action of ticks.slice(0, frame.to).flatMap((tick) => tick.actions)) {
    if (action.kind === "write") after[action.array][action.cell] = action.value;
  }
  const actions = ticks.slice(frame.from, frame.to).flatMap((tick) => tick.actions);
  return {
    run,
    frame,
    ticks,
    marks: marksOf(run, frame, actions),
    before,
    after,
    writtenAt: lastWrites(run, frame.step),
  };
}

/**
 * @param {Run} run
 * @param {Frame} frame
 * @param {Action[]} actions
 */
function marksOf(run, frame, actions) {
  /** @type {Map<number, Marks>[]} */
  const marks = run.arrays.map(() => new Map());
  const at = (/** @type {number} */ array, /** @type {number} */ cell) => {
    const mark = marks[array].get(cell) ?? { read: new Set(), write: new Set(), isForbidden: false };
    marks[array].set(cell, mark);
    return mark;
  };
  for (const action of actions) {
    if (action.kind !== "compute") at(action.array, action.cell)[action.kind].add(action.processor);
  }
  for (const [, array, cell] of run.steps[frame.step]?.forbidden ?? []) at(array, cell).isForbidden = true;
  return marks;
}

/**
 * For each array, the last step up to `step` that wrote it. An input counts as written half a step before it
 * appeared, and an array with no values yet has -Infinity.
 * @param {Run} run
 * @param {number} step
 */
function lastWrites({ arrays, steps }, step) {
  const times = arrays.map(({ born, cells }) =>
    born <= Math.max(step, 0) && cells.some(Boolean) ? born - 0.5 : -Infinity,
  );
  steps.slice(0, step + 1).forEach(({ writes }, at) => writes.forEach(([, array]) => (times[array] = at)));
  return times;
}

/**
 * The arrays of a structure that hold values by now, the oldest first.
 * @param {Scene} scene
 * @param {Structure} structure
 */
export function filled({ run, writtenAt }, structure) {
  return [...run.arrays.keys()].filter(
    (array) => run.arrays[array].structure === structure && writtenAt[array] > -Infinity,
  );
}

/**
 * The array of a structure, and of a length if one is given, that was written last up to a step, or -1.
 * @param {Scene} scene
 * @param {Structure} structure
 * @param {number} [length]
 */
export function latest(scene, structure, length, step = scene.frame.step) {
  const times = step === scene.frame.step ? scene.writtenAt : lastWrites(scene.run, step);
  const fits = (/** @type {number} */ array) =>
    times[array] > -Infinity && scene.after[array].length === (length ?? scene.after[array].length);
  return (
    filled(scene, structure)
      .filter(fits)
      .sort((x, y) => times[x] - times[y])
      .at(-1) ?? -1
  );
}

/**
 * The last step that touches an array, or -1.
 * @param {Run} run
 * @param {number} array
 */
export function lastUse({ steps }, array) {
  return steps.findLastIndex(({ reads, writes }) =>
    [reads, writes].some((all) => all.some((access) => access[1] === array)),
  );
}

/**
 * The classes of a cell: what the frame does to it.
 * @param {Scene} scene
 * @param {number} array or -1
 * @param {number} cell
 */
export function stateOf({ marks }, array, cell) {
  const mark = marks[array]?.get(cell);
  return [mark?.read.size && "read", mark?.write.size && "written", mark?.isForbidden && "conflict"]
    .filter(Boolean)
    .join(" ");
}

/**
 * An array's name. Where names repeat, a subscript counts the arrays from 1.
 * @param {Run} run
 * @param {number} array
 */
export function nameOf({ arrays }, array) {
  const { name, isScratch } = arrays[array];
  const namesakes = [...arrays.keys()].filter((other) => arrays[other].name === name);
  if (namesakes.length === 1) return name;
  const subscript = String(namesakes.indexOf(array) + 1).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
  return isScratch ? name.replace(/( \(working\))?$/, `${subscript}$1`) : name + subscript;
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
    const isInput = born <= Math.max(step, 0) && cells.some((value) => value !== "");
    return (isInput || filled.has(array)) && (later.has(array) || steps.length === 0);
  });
}

// Brent's schedule, by the simulator's rule: each access takes one unit of time, and so does doing nothing.

/**
 * A step's ticks on p processors. A unit of time in which w processors are busy takes ⌈w / p⌉ of them.
 * @param {Step} step
 * @param {number} p
 * @returns {Tick[]}
 */
export function ticksOf(step, p) {
  /** @type {Action[][]} */
  const programs = Array.from({ length: step.processors }, () => []);
  for (const [processor, array, cell] of step.reads) {
    programs[processor].push({ kind: "read", processor, array, cell });
  }
  for (const [processor, array, cell, value] of step.writes) {
    programs[processor].push({ kind: "write", processor, array, cell, value });
  }

  /** @type {Action[][]} */
  const units = [];
  programs.forEach((program, processor) => {
    if (program.length === 0) program.push({ kind: "compute", processor });
    program.forEach((action, unit) => (units[unit] ??= []).push(action));
  });
  return units.flatMap((busy, unit) =>
    Array.from({ length: Math.ceil(busy.length / p) }, (_, tick) => ({
      actions: busy.slice(tick * p, (tick + 1) * p),
      time: step.start + unit,
      endsUnit: (tick + 1) * p >= busy.length,
    })),
  );
}

/**
 * Calls side by side share their units of time, and so fill each other's ticks.
 * @param {Tick[]} ticks
 * @param {number} p
 * @returns {Costs}
 */
export function costsOf(ticks, p) {
  /** @type {Map<number, number>} */
  const busy = new Map();
  for (const { time, actions } of ticks) busy.set(time, (busy.get(time) ?? 0) + actions.length);
  return {
    work: ticks.reduce((sum, tick) => sum + tick.actions.length, 0),
    depth: new Set(ticks.filter((tick) => tick.endsUnit).map((tick) => tick.time)).size,
    ticks: [...busy.values()].reduce((sum, width) => sum + Math.ceil(width / p), 0),
  };
}

// Brent's schedule, by the simulator's rule: each access takes one unit of time, and so does doing nothing.

/**
 * A step's rounds on p processors. A unit of time in which w processors are busy takes ⌈w / p⌉ of them.
 * @param {Step} step
 * @param {number} p
 * @returns {Round[]}
 */
export function roundsOf(step, p) {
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
    Array.from({ length: Math.ceil(busy.length / p) }, (_, round) => ({
      actions: busy.slice(round * p, (round + 1) * p),
      time: step.start + unit,
      endsUnit: (round + 1) * p >= busy.length,
    })),
  );
}

/**
 * Calls side by side share their units of time, and so fill each other's rounds.
 * @param {Round[]} rounds
 * @param {number} p
 * @returns {Costs}
 */
export function costsOf(rounds, p) {
  /** @type {Map<number, number>} */
  const busy = new Map();
  for (const { time, actions } of rounds) busy.set(time, (busy.get(time) ?? 0) + actions.length);
  return {
    work: rounds.reduce((sum, round) => sum + round.actions.length, 0),
    depth: new Set(rounds.filter((round) => round.endsUnit).map((round) => round.time)).size,
    rounds: [...busy.values()].reduce((sum, width) => sum + Math.ceil(width / p), 0),
  };
}

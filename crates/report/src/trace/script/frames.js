// The stops of the slider.

/**
 * The input, and then a frame for each step or for each tick. A step that writes the tree is always cut
 * after each tick that does, so that the tree grows p edges at a time.
 * @param {Tick[][]} schedule the ticks of each step
 * @param {boolean} byTick
 * @param {number} tree the array that holds the tree, or -1
 * @returns {Frame[]}
 */
export function framesOf(schedule, byTick, tree) {
  const frames = [{ step: -1, from: 0, to: 0 }];
  schedule.forEach((ticks, step) => {
    let from = 0;
    ticks.forEach(({ actions }, tick) => {
      const grows = actions.some((action) => action.kind === "write" && action.array === tree);
      if (byTick || grows || tick === ticks.length - 1) {
        frames.push({ step, from, to: tick + 1 });
        from = tick + 1;
      }
    });
  });
  return frames;
}

/**
 * The place of the frame that ends a step.
 * @param {Frame[]} frames
 * @param {number} step
 */
export function endOfStep(frames, step) {
  return frames.findLastIndex((frame) => frame.step <= step);
}

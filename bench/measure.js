import assert from "node:assert";

/**
 * Times some functions in turns, so that the machine's moods hit all alike, and gives each one's
 * lower quartile in milliseconds, since noise only ever adds. The first third of the rounds warms up.
 */
export function race(contenders, rounds = 45) {
  const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, run] of Object.entries(contenders)) {
      const start = performance.now();
      run();
      if (round >= rounds / 3) times[name].push(performance.now() - start);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, quartile(all)]));
}

/** One sample of several runs, so that each contender pays for collecting its own garbage. */
export const repeated = (count, run) => () => {
  for (let i = 0; i < count; i++) run();
};

export const looping = (run) => (count) => repeated(count, run)();

/**
 * Races two functions that repeat their work a given number of times, always a multiple of `step`.
 * The samples of both take about a millisecond, since a busy machine interrupts longer ones more.
 */
export function ratioOfLoops(ours, theirs, step = 1) {
  const [ourCount, theirCount] = [ours, theirs].map((loop) => {
    const { trial } = race({ trial: () => loop(4 * step) }, 150);
    return step * Math.ceil(4 / trial);
  });
  const times = race({ ours: () => ours(ourCount), theirs: () => theirs(theirCount) }, 90);
  return times.ours / ourCount / (times.theirs / theirCount);
}

const quartile = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 2];

export function report(what, against, ratio, target) {
  const verdict = target ? `at most ${target}×: ${ratio <= target ? "met" : "MISSED"}` : "";
  console.log(
    `${what.padEnd(46)} ${ratio.toFixed(2).padStart(6)}×  ${against.padEnd(20)} ${verdict}`.trimEnd(),
  );
}

/** The work is short and is called often, so that V8 optimizes each function whole. */
export function compare(what, ours, against, theirs, target, calls = 200) {
  assert.deepStrictEqual(ours(), theirs());
  const times = race({ ours: repeated(calls, ours), theirs: repeated(calls, theirs) });
  report(what, against, times.ours / times.theirs, target);
}

/** Reports the geometric mean and the worst of some ratios to native code. */
export function summarize(what, ratios, meanTarget, worstTarget) {
  const rows = Object.entries(ratios).toSorted(([, a], [, b]) => b - a);
  if (rows.length === 0) return;
  const mean = Math.exp(rows.reduce((sum, [, ratio]) => sum + Math.log(ratio), 0) / rows.length);
  report(`${rows.length} ${what}: the mean`, "native", mean, meanTarget);
  report(`the worst: ${rows[0][0]}`, "native", rows[0][1], worstTarget);
}

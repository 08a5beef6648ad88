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

const quartile = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 2];

export function report(what, against, ratio, target) {
  const verdict = target ? `at most ${target}×: ${ratio <= target ? "met" : "MISSED"}` : "";
  console.log(
    `${what.padEnd(46)} ${ratio.toFixed(2).padStart(6)}×  ${against.padEnd(20)} ${verdict}`.trimEnd(),
  );
}

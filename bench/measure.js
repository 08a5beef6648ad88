/**
 * Times some functions in turns, so that the machine's moods hit all alike, and gives each one's
 * median in milliseconds. The first third of the rounds only warms up.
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
  return Object.fromEntries(Object.entries(times).map(([name, all]) => [name, median(all)]));
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export function report(what, against, ratio, target) {
  const verdict = target ? `at most ${target}×: ${ratio <= target ? "met" : "MISSED"}` : "";
  console.log(`${what.padEnd(46)} ${ratio.toFixed(2).padStart(6)}×  ${against.padEnd(20)} ${verdict}`.trimEnd());
}

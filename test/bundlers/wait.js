import { setTimeout } from "node:timers/promises";

/**
 * Gives what `look` sees once that holds `wanted`. `nudge` repeats an edit now and
 * then, since a watcher that is still starting misses one.
 */
export async function until(look, wanted, nudge) {
  let seen;
  for (let tries = 0; tries < 300; tries++) {
    if (tries % 25 === 0) nudge?.();
    seen = await Promise.resolve().then(look).catch(String);
    if (seen.includes(wanted)) return seen;
    await setTimeout(200);
  }
  throw new Error(`after a minute, still no ${JSON.stringify(wanted)} in:\n${seen}`);
}

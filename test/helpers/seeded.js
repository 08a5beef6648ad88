import fc from "fast-check";
import { IS_LONG } from "./long.js";

/** The quick run has a twentieth of the cases. TEST_SCALE=100 runs a hundred times the cases, and TEST_SEED picks other ones. */
function seeded(runs) {
  return {
    seed: Number(process.env.TEST_SEED ?? 20_240_229),
    numRuns: Math.ceil(runs * Number(process.env.TEST_SCALE ?? (IS_LONG ? 1 : 0.05))),
  };
}

export async function holds(t, runs, property) {
  const result = await fc.check(property, seeded(runs));
  if (result.failed)
    t.comment(`${fc.defaultReportMessage(result)}\n${result.errorInstance?.stack}`);
  t.notOk(result.failed, `it holds in ${result.numRuns} runs, with ${result.numSkips} skipped`);
}

export const pick = (...options) => fc.constantFrom(...options);

/** A template whose parts are arbitraries, or plain text. */
export const fill = (strings, ...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((texts) => String.raw({ raw: strings }, ...texts));

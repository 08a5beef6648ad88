// `npm test` tries each part once, within two minutes. `npm run test:long` runs the same files in
// full: every version, every combination, and all the random cases.
export const IS_LONG = process.env.TEST_LONG === "1";

/** All the cases in the long run, and else those that stand for them. */
export const matrix = (all, quick) => (IS_LONG ? all : quick);

/** A test that only the long run has. */
export const longTest = (t, ...args) => (IS_LONG ? t.test(...args) : undefined);

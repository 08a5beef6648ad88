// The dialect's types inside its scope, where every operator works on a Fraction as on a number.
import type { Extension } from "../../../runtime/api.js";
import type { ForeignTable } from "../types.js";
import type * as outside from "./index.js";

export * from "./index.js";

/** Reads digits, or a quotient such as "1/3", exactly. */
export declare const exact: (...text: Parameters<typeof outside.exact>) => number;

/** Rounds to some decimal places, by default half away from zero. */
export declare const round: Extension<
  (...args: Parameters<typeof outside.round>) => number,
  number,
  "method"
>;

/** Arithmetic on the values of decimal.js, big.js and bignumber.js. */
export declare const foreign: ForeignTable;

// The dialect's types inside its scope, where every operator works on a Decimal as on a number.
import type { Extension } from "../../../runtime/api.js";
import type { ForeignTable } from "../types.js";
import type * as outside from "./index.js";

export * from "./index.js";

/** Reads digits exactly. */
export declare const decimal: (...text: Parameters<typeof outside.decimal>) => number;

/** Rounds to some decimal places, by default half away from zero. */
export declare const round: Extension<
  (...args: Parameters<typeof outside.round>) => number,
  number,
  "method"
>;

/** Arithmetic on the values of decimal.js, big.js and bignumber.js. */
export declare const foreign: ForeignTable;

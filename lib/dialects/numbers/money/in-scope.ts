// The dialect's types inside its scope, where every operator works on a Fraction as on a number.
import type { ForeignTable } from "../types.js";

export * from "./index.js";

/** Arithmetic on the values of decimal.js, big.js and bignumber.js. */
export declare const foreign: ForeignTable;

// The dialect's types inside its scope, where every operator works on a Decimal as on a number.
import type { Extension } from "../../runtime/api.js";
import type { Decimal } from "./decimal.js";
import type { RoundingMode } from "./long.js";

export * from "./index.js";

export declare const decimal: (digits: string | number | bigint | Decimal) => number;

/** Rounds to some decimal places, by default half away from zero. */
export declare const round: Extension<
  (x: number, places?: number, mode?: RoundingMode) => number,
  number,
  "method"
>;

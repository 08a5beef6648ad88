// `overlit/globals`: the number dialects' names, for tools that run TypeScript without overlit. They
// cannot know scopes, so here the names exist everywhere. overlit's own checker ignores this file.
import type { RoundingMode } from "./rounding.js";

type Digits = string | number | bigint | { toExponential(): string };

declare global {
  interface Number {
    /** Rounds to some decimal places, by default half away from zero. Only in `money`, `exact` and `decimal`. */
    round(places?: number, mode?: RoundingMode): number;
  }

  /** Reads digits, or a quotient such as "1/3", exactly. Only in `money` and `exact`. */
  function exact(text: Digits): number;

  /** Reads digits exactly. Only in `decimal`. */
  function decimal(text: Digits): number;
}

// The checker reads these types in place of the number dialects' own exports. In scope, every
// operator works on a long number, so there a Fraction or a Decimal has the type `number`.
import type { Extension, OperatorTable } from "../../runtime/api.js";
import type * as decimals from "./decimal/index.js";
import type * as fractions from "./exact/index.js";
import type { LongNumber } from "./long-number.js";

/** Reads digits exactly. */
export declare const decimal: (...text: Parameters<typeof decimals.decimal>) => number;

/** Reads digits, or a quotient such as "1/3", exactly. */
export declare const exact: (...text: Parameters<typeof fractions.exact>) => number;

/** Rounds to some decimal places, by default half away from zero. */
export declare const round: Extension<
  (...args: Parameters<typeof fractions.round>) => number,
  number,
  "method"
>;

/** Arithmetic on the values of decimal.js, big.js and bignumber.js. */
export declare const foreign: OperatorTable<Handlers, Foreign, false>;

/** What decimal.js, big.js and bignumber.js share. */
type Foreign = LongNumber | { plus: Function; toExponential: Function };

/** An operand of type `any` is not taken for one, so that it keeps TypeScript's own result. */
type Known<T> = 0 extends 1 & T ? never : T;

type Binary<Other, Result> = <A extends Foreign | number, B extends Foreign | Other>(
  left: Known<A>,
  right: Known<B>,
) => Result;

type Arithmetic = "+" | "-" | "*" | "/" | "%" | "**" | "&" | "|" | "^" | "<<" | ">>" | ">>>";

type Handlers = Record<Arithmetic, Binary<number, number>> &
  Record<"<" | "<=" | ">" | ">=" | "==", Binary<number | bigint | string, boolean>> &
  Record<"-x" | "+x" | "~x", <A extends Foreign | number>(operand: Known<A>) => number>;

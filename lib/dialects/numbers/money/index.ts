// The parts of `money` that differ from `exact`. Its other clauses import from `overlit/exact`.
import { isLongNumber, operators, staticMethod } from "../../../runtime/api.js";
import { powerIn } from "../exact/math.js";
import { AnyDecimal } from "../foreign.js";
import { tableOf } from "../handlers.js";
import { onForeign, onOwn } from "./money-arithmetic.js";

/** Arithmetic that is exact up to 100 digits, for `use primitives`. */
export const amounts = /* @__PURE__ */ tableOf(onOwn);

/** The same for foreign numbers, for `use operators`. */
export const foreign = /* @__PURE__ */ operators(AnyDecimal, onForeign, { fallback: true });

export const pow = /* @__PURE__ */ staticMethod(Math, powerIn(onOwn));

/** Replaces `typeof`, and says "number" of a Fraction or a Decimal. */
export const typeOf = (value: unknown): string => (isLongNumber(value) ? "number" : typeof value);

// The parts of `money` that differ from `exact`. Its other clauses import from `overlit/exact`.
import { isLongNumber, method, staticMethod, type Extension } from "../../../runtime/api.js";
import * as math from "../exact/math.js";
import { foreignTable, ownTable } from "../tables.js";
import { hasRatio } from "../long-number.js";
import * as functions from "./functions.js";
import { onForeign, onOwn } from "./money-arithmetic.js";

export { allocate, sum, toNumbers } from "./functions.js";

/** Arithmetic that is exact up to 100 digits, for `use primitives`. */
export const amounts = /* @__PURE__ */ ownTable(onOwn);

/** The same for foreign numbers, for `use operators`. */
export const foreign = /* @__PURE__ */ foreignTable(onForeign);

export const pow = /* @__PURE__ */ staticMethod(Math, math.powerIn(onOwn));

/** Rounds to some decimal places, by default half away from zero. It never gives -0. */
export const round = /* @__PURE__ */ method(Number, functions.round);

/** The same, in place of a long number's own `round`. */
export const roundLong = /* @__PURE__ */ method(Object, functions.round, { when: hasRatio });

const toWhole = (run: typeof math.floor): Extension<typeof math.floor, Math, "static"> =>
  staticMethod(Math, (x) => functions.withoutMinusZero(run(x)));

export const floor = /* @__PURE__ */ toWhole(math.floor);
export const ceil = /* @__PURE__ */ toWhole(math.ceil);
export const mathRound = /* @__PURE__ */ toWhole(math.round);
export const trunc = /* @__PURE__ */ toWhole(math.trunc);

/** Replaces `typeof`, and says "number" of a Fraction or a Decimal. */
export const typeOf = (value: unknown): string => (isLongNumber(value) ? "number" : typeof value);

import { method, perSite, staticMethod } from "../../../runtime/api.js";
import { foreignTable, ownTable } from "../tables.js";
import { literalFactory } from "../scaled.js";
import { Fraction, roundToPlaces } from "./fraction.js";
import * as math from "./math.js";
import { exact, onForeign, onOwn } from "./fraction-arithmetic.js";

export { Fraction, exact };
export * from "../extensions.js";

/** Keeps every digit of a number literal. */
export const number = /* @__PURE__ */ perSite(({ raw = "" }) => literalFactory(raw, exact));

/** Exact arithmetic, for `use primitives`. */
export const fractions = /* @__PURE__ */ ownTable(onOwn);

/** The same for foreign numbers, for `use operators`. */
export const foreign = /* @__PURE__ */ foreignTable(onForeign);

export const round = /* @__PURE__ */ method(Number, roundToPlaces);

export const abs = /* @__PURE__ */ staticMethod(Math, math.abs);
export const min = /* @__PURE__ */ staticMethod(Math, math.min);
export const max = /* @__PURE__ */ staticMethod(Math, math.max);
export const sign = /* @__PURE__ */ staticMethod(Math, math.sign);
export const floor = /* @__PURE__ */ staticMethod(Math, math.floor);
export const ceil = /* @__PURE__ */ staticMethod(Math, math.ceil);
export const mathRound = /* @__PURE__ */ staticMethod(Math, math.round);
export const trunc = /* @__PURE__ */ staticMethod(Math, math.trunc);
export const pow = /* @__PURE__ */ staticMethod(Math, math.powerIn(onOwn));

import { method, perSite } from "../../../runtime/api.js";
import { foreignTable, ownTable } from "../tables.js";
import { literalFactory } from "../scaled.js";
import { Decimal, decimal, roundToPlaces } from "./decimal.js";
import { onForeign, onOwn } from "./decimal-arithmetic.js";

export { Decimal, decimal };
export * from "../extensions.js";

/** Keeps every digit of a number literal. */
export const number = /* @__PURE__ */ perSite(({ raw = "" }) => literalFactory(raw, decimal));

/** Decimal arithmetic, for `use primitives`. */
export const decimals = /* @__PURE__ */ ownTable(onOwn);

/** The same for foreign numbers, for `use operators`. */
export const foreign = /* @__PURE__ */ foreignTable(onForeign);

export const round = /* @__PURE__ */ method(Number, roundToPlaces);

import { method, perSite } from "../../runtime/api.js";
import { Decimal, decimal } from "./decimal.js";
import { fixed, roundLong, type RoundingMode } from "./long.js";
import { roundShort } from "./short.js";

export { Decimal, decimal };
export { decimals } from "./operators.js";

/** Keeps every digit of a number literal. */
export const number = /* @__PURE__ */ perSite(({ raw = "" }) => {
  let exact: number | Decimal | undefined;
  return (value: number): number | Decimal => (exact ??= read(raw, value));
});

function read(raw: string, value: number): number | Decimal {
  if (raw === String(value)) return value;
  const sign = raw.startsWith("-") ? "-" : "";
  const digits = raw
    .slice(sign.length)
    .replaceAll("_", "")
    .replace(/^0(?=[0-7]+$)/, "0o");
  return decimal(sign + (/^0[box]/i.test(digits) ? BigInt(digits) : digits));
}

export const round = /* @__PURE__ */ method(
  Number,
  (x: number, places: number = 0, mode: RoundingMode = "halfExpand"): number | Decimal =>
    roundShort(+x, places, mode) ?? Decimal.from(roundLong(+x, places, mode)),
);

export const toFixed = /* @__PURE__ */ method(Number, (x: number, places?: number): string =>
  fixed(+x, places),
);

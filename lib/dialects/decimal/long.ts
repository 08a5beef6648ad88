// The long way round, for digits that a double cannot hold.
import { Decimal as DecimalJs } from "decimal.js";
import { refuse } from "../refuse.js";

/** Private, so that its settings and other users' never meet. The range is IEEE decimal128's. */
export const Long = DecimalJs.clone({
  defaults: true,
  precision: 34,
  rounding: DecimalJs.ROUND_HALF_EVEN,
  modulo: DecimalJs.ROUND_DOWN,
  minE: -6176,
  maxE: 6144,
  toExpPos: 34,
});
export type Long = DecimalJs;

const MODES = {
  ceil: Long.ROUND_CEIL,
  floor: Long.ROUND_FLOOR,
  expand: Long.ROUND_UP,
  trunc: Long.ROUND_DOWN,
  halfCeil: Long.ROUND_HALF_CEIL,
  halfFloor: Long.ROUND_HALF_FLOOR,
  halfExpand: Long.ROUND_HALF_UP,
  halfTrunc: Long.ROUND_HALF_DOWN,
  halfEven: Long.ROUND_HALF_EVEN,
};

/** The names that Intl.NumberFormat uses. */
export type RoundingMode = keyof typeof MODES;

export function roundLong(x: number | Long, places: number, mode: RoundingMode): Long {
  if (!Object.hasOwn(MODES, mode)) {
    refuse(
      new RangeError(`Unknown rounding mode "${mode}". Use ${Object.keys(MODES).join(", ")}`),
      roundLong,
    );
  }
  if (!Number.isInteger(places) || Math.abs(places) > Long.maxE) {
    refuse(
      new RangeError(`round takes a whole number of places, such as 2, not ${places}`),
      roundLong,
    );
  }
  if (places >= 0) return new Long(x).toDecimalPlaces(places, MODES[mode]);
  return new Long(x).toNearest(`1e${-places}`, MODES[mode]);
}

export function fixed(x: number | Long, places: number | undefined): string {
  // The native method converts and checks the argument, and its result's length gives it back.
  const count = Math.max((0).toFixed(places).length - 2, 0);
  return new Long(x).toFixed(count, Long.ROUND_HALF_UP);
}

// What Temporal has no method for, or only one that needs a date to start from.
import { refuse } from "../refuse.js";

/** A Temporal.Duration, of any copy of Temporal. */
type Duration = any;

const MONTHS = { years: 12n, months: 1n };

const SECOND = 10n ** 9n;
const NANOSECONDS = {
  weeks: 604_800n * SECOND,
  days: 86_400n * SECOND,
  hours: 3600n * SECOND,
  minutes: 60n * SECOND,
  seconds: SECOND,
  milliseconds: 10n ** 6n,
  microseconds: 1000n,
  nanoseconds: 1n,
};

const UNITS = Object.keys({ ...MONTHS, ...NANOSECONDS });

const total = (duration: Duration, sizes: Record<string, bigint>): bigint =>
  Object.entries(sizes).reduce((sum, [unit, size]) => sum + BigInt(duration[unit]) * size, 0n);

/** Negative, zero or positive. Undefined if that depends on how long a month is. */
export function orderOfDurations(a: Duration, b: Duration): number | undefined {
  if (UNITS.every((unit) => a[unit] === b[unit])) return 0;
  const [months, otherMonths] = [total(a, MONTHS), total(b, MONTHS)];
  const [rest, otherRest] = [total(a, NANOSECONDS), total(b, NANOSECONDS)];
  if (!months && !otherMonths) return Number(rest - otherRest);
  return !rest && !otherRest ? Number(months - otherMonths) : undefined;
}

export function refuseOrder(a: Duration, b: Duration): never {
  const message = `${a} and ${b} have no order, since months differ in length. Add each to a date and compare those, or call Temporal.Duration.compare(a, b, { relativeTo }).`;
  return refuse(new RangeError(message), refuseOrder, "OVERLIT_UNHANDLED");
}

/** Multiplies each field, and balances none: twice PT45M is PT90M. */
export function multiplied(duration: Duration, factor: number): Duration {
  if (!Number.isInteger(factor)) {
    const message = `A duration is multiplied by an integer, not by ${factor}. For a part of one, use its total method.`;
    refuse(new RangeError(message), multiplied);
  }
  const fields = UNITS.map((unit) => {
    const exact = BigInt(duration[unit]) * BigInt(factor);
    if (!Number.isSafeInteger(Number(exact))) {
      const message = `${duration} times ${factor} has too many ${unit} to be exact. Round it to a larger unit first.`;
      refuse(new RangeError(message), multiplied);
    }
    return [unit, Number(exact)];
  });
  return duration.constructor.from(Object.fromEntries(fields));
}

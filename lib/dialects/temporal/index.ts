// Each operator is a method of one of its operands, so Temporal may be native or any polyfill.
import { on, operators } from "../../runtime/api.js";
import { isData } from "../collections/plain.js";
import { multiplied, orderOfDurations, refuseOrder } from "./durations.js";
import type { Table } from "./types.js";

type Run = (a: any, b: any) => unknown;

/** A class for `on` that matches by Temporal's tag, which is the same in every copy. */
function tagged(name: string): Function {
  const tag = `Temporal.${name}`;
  return class {
    static [Symbol.hasInstance] = (value: any): boolean => value[Symbol.toStringTag] === tag;
  };
}

/** `{ days: 3 }` */
class Fields {
  static [Symbol.hasInstance] = (value: unknown): value is any => isData(value);
}

const TIMES = [
  "Instant",
  "ZonedDateTime",
  "PlainDate",
  "PlainDateTime",
  "PlainTime",
  "PlainYearMonth",
].map(tagged);
const Duration = tagged("Duration");
const PlainMonthDay = tagged("PlainMonthDay");

const ALL = [...TIMES, Duration, PlainMonthDay];

/**
 * Two values of one kind, both of one copy of Temporal. A copy would read another's value as a plain
 * object, and so lose its calendar. Text keeps that.
 */
function inOneCopy(a: any, b: any): [any, any] {
  if (a.constructor.from === b.constructor.from) return [a, b];
  try {
    return [a, a.constructor.from(String(b))];
  } catch {
    // A small polyfill knows few calendars.
    return [b.constructor.from(String(a)), b];
  }
}

const onTwo = (kinds: Function[], run: Run): Run[] =>
  kinds.map((kind) => on(kind, kind, (a, b) => run(...inOneCopy(a, b))));

const onDurations = (run: Run): Run[] => [
  on(Duration, [Duration, Fields], (a, b) => run(a, a.constructor.from(b))),
  on(Fields, Duration, (a, b) => run(b.constructor.from(a), b)),
];

const comparing = (holds: (order: number) => boolean): Run[] => [
  ...onTwo(TIMES, (a, b) => holds(a.constructor.compare(a, b))),
  ...onDurations((a, b) => holds(orderOfDurations(a, b) ?? refuseOrder(a, b))),
];

function areEqual(a: any, b: any): boolean {
  if (a instanceof Duration) return orderOfDurations(a, b) === 0;
  // A month and a day have no order without a year.
  return a.constructor.compare ? a.constructor.compare(a, b) === 0 : a.equals(b);
}

/** Text or fields are equal to a value if Temporal reads them as that value. */
function spells(given: unknown, value: any): boolean {
  try {
    return areEqual(value, value.constructor.from(given));
  } catch {
    return false;
  }
}

const NOT_TEXT = [Number, BigInt, Boolean, Symbol];

/** Temporal's dates, times and durations, for `use operators`. */
export const times = operators(
  ALL,
  {
    "+": [on(TIMES, [Duration, Fields], (a, b) => a.add(b)), ...onDurations((a, b) => a.add(b))],
    "-": [
      on(TIMES, [Duration, Fields], (a, b) => a.subtract(b)),
      ...onDurations((a, b) => a.subtract(b)),
      ...onTwo(TIMES, (later, earlier) => later.since(earlier)),
    ],
    "*": [on(Duration, Number, multiplied), on(Number, Duration, (k, d) => multiplied(d, k))],
    "-x": on(Duration, (duration) => duration.negated()),
    "<": comparing((order) => order < 0),
    "<=": comparing((order) => order <= 0),
    ">": comparing((order) => order > 0),
    ">=": comparing((order) => order >= 0),
    "==": [
      ...onTwo([...TIMES, PlainMonthDay], areEqual),
      on(Duration, [Duration, Fields], (duration, other) => spells(other, duration)),
      on(Fields, Duration, spells),
      on(ALL, String, (value, text) => spells(text, value)),
      on(String, ALL, spells),
      on(ALL, NOT_TEXT, () => false),
      on(NOT_TEXT, ALL, () => false),
    ],
  },
  { strict: true },
) as Table;

// Each operator is a method of one of its operands, so Temporal may be native or any polyfill.
import { on, operators } from "../../runtime/api.js";
import { isData } from "../collections/plain.js";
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

const onTwoTimes = (run: Run): Run[] => TIMES.map((kind) => on(kind, kind, run));

const comparing = (holds: (order: number) => boolean): Run[] => [
  ...onTwoTimes((a, b) => holds(a.constructor.compare(a, b))),
  on(Duration, [Duration, Fields], (a, b) => holds(a.constructor.compare(a, b))),
  on(Fields, Duration, (a, b) => holds(b.constructor.compare(a, b))),
];

/** Temporal's dates, times and durations, for `use operators`. */
export const times = operators(
  [...TIMES, Duration, PlainMonthDay],
  {
    "+": [
      on([...TIMES, Duration], [Duration, Fields], (a, b) => a.add(b)),
      on(Fields, Duration, (a, b) => b.constructor.from(a).add(b)),
    ],
    "-": [
      on([...TIMES, Duration], [Duration, Fields], (a, b) => a.subtract(b)),
      on(Fields, Duration, (a, b) => b.constructor.from(a).subtract(b)),
      ...onTwoTimes((later, earlier) => later.since(earlier)),
    ],
    "-x": on(Duration, (duration) => duration.negated()),
    "<": comparing((order) => order < 0),
    "<=": comparing((order) => order <= 0),
    ">": comparing((order) => order > 0),
    ">=": comparing((order) => order >= 0),
    "==": [
      ...comparing((order) => order === 0),
      // A month and a day have no order without a year.
      on(PlainMonthDay, PlainMonthDay, (a, b) => a.equals(b)),
    ],
  },
  { strict: true },
) as Table;

// The types go by Temporal's tags too, so they fit TypeScript's own and any polyfill's.
import type { OperatorTable } from "../../runtime/api.js";

type Tagged<Name extends string> = { readonly [Symbol.toStringTag]: `Temporal.${Name}` };

type Names = [
  "Instant",
  "ZonedDateTime",
  "PlainDate",
  "PlainDateTime",
  "PlainTime",
  "PlainYearMonth",
];
type Time = Tagged<Names[number]>;
type Duration = Tagged<"Duration">;

type Unit =
  | "year"
  | "month"
  | "week"
  | "day"
  | "hour"
  | "minute"
  | `${"" | "milli" | "micro" | "nano"}second`;
type Fields = { [_ in `${Unit}s`]?: number } & { [Symbol.toStringTag]?: undefined };

type Sums = [
  <T extends Time | Duration>(left: T, right: Duration | Fields) => T,
  <T extends Duration>(left: Fields, right: T) => T,
];

type Differences<All extends string[]> = {
  [I in keyof All]: <T extends Tagged<All[I]>>(
    later: T,
    earlier: Tagged<All[I]>,
  ) => T extends { since(...args: any[]): infer R } ? R : never;
};

type Alike<All extends string[]> = {
  [I in keyof All]: (left: Tagged<All[I]>, right: Tagged<All[I]>) => boolean;
};

type Comparisons = [
  ...Alike<Names>,
  (left: Duration, right: Duration | Fields) => boolean,
  (left: Fields, right: Duration) => boolean,
];

interface Handlers extends Record<"<" | "<=" | ">" | ">=", Comparisons> {
  "+": Sums;
  "-": [...Sums, ...Differences<Names>];
  "*": [
    <T extends Duration>(left: T, right: number) => T,
    <T extends Duration>(left: number, right: T) => T,
  ];
  "-x": <T extends Duration>(operand: T) => T;
  "==": [...Comparisons, ...Alike<["PlainMonthDay"]>];
}

export type Table = OperatorTable<Handlers, Time | Duration | Tagged<"PlainMonthDay">, true>;

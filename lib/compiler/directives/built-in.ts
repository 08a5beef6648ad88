import { hasOwnExtension } from "../syntax.js";
/** The clauses that every number dialect has. */
const readingDigits = (from: string): string[] => [
  "use literals { number } from 'overlit/native'",
  `use literals { number as long } from '${from}'`,
  `use extensions { toFixed, toPrecision, toExponential, toString } from '${from}'`,
  `use extensions { isFinite, isInteger, isSafeInteger, isNaN } from '${from}'`,
  `use extensions { format, formatToParts, formatRange, formatRangeToParts } from '${from}'`,
  `use extensions { stringify } from '${from}'`,
  `use builtins { toBigInt as BigInt(), toNumber as Number() } from '${from}'`,
];

const ON_FRACTIONS = [
  ...readingDigits("overlit/exact"),
  "use extensions { abs, min, max, sign } from 'overlit/exact'",
  "use builtins { exact } from 'overlit/exact'",
];

/** The built-in dialects: lists of clauses, like any that a package.json defines. */
export const BUILT_IN: ReadonlyMap<string, readonly string[]> = new Map([
  [
    "dict",
    [
      "use literals { object, array } from 'overlit/dict'",
      "use operators { dicts } from 'overlit/dict'",
      "use extensions { subset, intersect, len } from 'overlit/dict'",
      "use builtins { Dict, List, dict, toNative } from 'overlit/dict'",
    ],
  ],
  [
    "collections",
    [
      "use literals { object, array } from 'overlit/native'",
      "use operators { collections } from 'overlit/collections'",
      "use extensions { subset, intersect, len } from 'overlit/collections'",
    ],
  ],
  [
    "decimal",
    [
      ...readingDigits("overlit/decimal"),
      "use primitives { decimals } from 'overlit/decimal'",
      "use operators { foreign } from 'overlit/decimal'",
      "use extensions { round } from 'overlit/decimal'",
      "use builtins { decimal } from 'overlit/decimal'",
    ],
  ],
  [
    "exact",
    [
      ...ON_FRACTIONS,
      "use primitives { fractions } from 'overlit/exact'",
      "use operators { foreign } from 'overlit/exact'",
      "use extensions { round } from 'overlit/exact'",
      "use extensions { pow, floor, ceil, mathRound as round, trunc } from 'overlit/exact'",
    ],
  ],
  [
    "money",
    [
      ...ON_FRACTIONS,
      "use primitives { amounts } from 'overlit/money'",
      "use operators { foreign } from 'overlit/money'",
      "use extensions { round } from 'overlit/money'",
      "use extensions { roundLong as round } from 'overlit/money'",
      "use extensions { pow, floor, ceil, mathRound as round, trunc } from 'overlit/money'",
      "use builtins { typeOf as typeof } from 'overlit/money'",
    ],
  ],
  [
    "pythonic",
    [
      "use literals { object, array } from 'overlit/native'",
      "use operators { containers, dates } from 'overlit/pythonic'",
      "use indexing { items } from 'overlit/pythonic'",
      "use extensions { subset, intersect, len } from 'overlit/collections'",
    ],
  ],
  ["three", ["use operators { vectors } from 'overlit/three'"]],
  [
    "tsl",
    [
      "use operators { vectors } from 'overlit/three'",
      "use operators { nodes } from 'overlit/tsl'",
    ],
  ],
  ["temporal", ["use operators { times } from 'overlit/temporal'"]],
  ["frozen", ["use literals { object, array } from 'overlit/frozen'"]],
  ["bare", ["use literals { object } from 'overlit/bare'"]],
  ["records", ["use literals { object, array } from 'overlit/records'"]],
  ["native", []],
]);

/** The built-in dialects of release 0.1. A package.json may take the name of any later one. */
export const RESERVED: ReadonlySet<string> = new Set([
  "dict",
  "decimal",
  "frozen",
  "bare",
  "records",
  "native",
]);

/** The clauses that a file starts in on account of its name alone. */
export function directivesForName(file: string): string[] | undefined {
  return hasOwnExtension(file) ? ["use dialect dict"] : undefined;
}

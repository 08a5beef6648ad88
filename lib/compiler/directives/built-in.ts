/** The built-in dialects: lists of clauses, like any that a package.json defines. */
export const BUILT_IN: ReadonlyMap<string, readonly string[]> = new Map([
  [
    "dict",
    [
      "use literals { object, array } from 'overlit/dict'",
      "use operators { dicts } from 'overlit/dict'",
      "use extensions { len } from 'overlit/dict'",
      "use builtins { Dict, List, dict, toNative } from 'overlit/dict'",
    ],
  ],
  [
    "decimal",
    [
      "use literals { number } from 'overlit/decimal'",
      "use primitives { decimals } from 'overlit/decimal'",
      "use extensions { round, toFixed } from 'overlit/decimal'",
      "use builtins { decimal } from 'overlit/decimal'",
    ],
  ],
  ["frozen", ["use literals { object, array } from 'overlit/frozen'"]],
  ["bare", ["use literals { object } from 'overlit/bare'"]],
  ["records", ["use literals { object, array } from 'overlit/records'"]],
  ["native", []],
]);

/** The clauses that a file starts in on account of its name alone. */
export function directivesForName(file: string): string[] | undefined {
  return /\.[jt]sx2$/i.test(file) ? ["use dialect dict"] : undefined;
}

// A unit is what a compiled file tells the runtime about itself: the exports that its directives
// name, and a row for each site.
import type { Site } from "../literals/per-site.js";

/** An export that a directive named, and where it did. */
export interface Binding {
  /** A function, since in an import cycle the export may not exist yet. */
  read: () => unknown;
  name: string;
  /** Empty for a variable of the file itself. */
  from: string;
  line?: number;
  column?: number;
  excerpt?: string;
  /** What `read` first gave. */
  value?: unknown;
}

/**
 * A literal, as a short form of the `Site` that `perSite` gets. `detail` is its `raw`, `keys` or `size`,
 * or true for an object that names `__proto__`. `hint` is an array's `unpacked`, or an object's `data`.
 */
export type SiteRow = [
  binding: number,
  kind: Site["kind"],
  line: number,
  column: number,
  detail?: string | string[] | number | true,
  hint?: true,
];

/** Part of a formula: the index of an operand, a constant, or an operator on other parts. */
export type Term = number | [constant: unknown] | Application;

export type Application = [key: string, left: Term, right?: Term];

/** Where an operator, or a formula's last one, stands: `if (a < b)`, `const c = a < b`, `a += b` or `a++`. */
export type Role = "test" | "store" | "assign" | "increment";

/** The first three call a handler. The others go through a stand-in: `x?.[k]`, `x[k]()`, `[x[k]] = …`, the last also outside strict mode. */
export type IndexUse =
  | "get"
  | "set"
  | "has"
  | "optional"
  | "call"
  | "delete"
  | "write"
  | "sloppyWrite";

export interface Unit {
  file: string;
  bindings: Binding[];
  /** The literals. */
  sites: SiteRow[];
  /** Each list of tables that is in scope somewhere. `agree` tells the file that all are conservative, so it may skip them. */
  scopes?: [tables: number[], primitives: number[], agree?: () => void][];
  /** The operators and formulas that have a dispatcher of their own. */
  operations?: [scope: number, term: string | Term, role?: Role][];
  /** Each list of tables for indexing. `agree(Array)` tells the file that it may skip them for plain arrays. */
  indexScopes?: [tables: number[], agree?: (plain: Function) => void][];
  indexes?: [scope: number, use: IndexUse, keyCount: number][];
}

/** A binding's value. It is read once, so that all sites agree even if it is assigned again. */
export function readBinding(unit: Unit, index: number): unknown {
  const binding = unit.bindings[index];
  try {
    binding.value ??= binding.read();
    // A `var` is undefined until its line has run.
    if (binding.from || binding.value !== undefined) return binding.value;
  } catch {
    // Reported below.
  }
  throw misuse(binding.from ? IMPORT_CYCLE : NOT_READY, unit, index);
}

/** What the table that a binding names holds under `key`. `maker` is the function that makes such a table. */
export function readTable<T>(unit: Unit, index: number, key: symbol, maker: string): T {
  const parts = Object(readBinding(unit, index))[key];
  if (parts) return parts;
  const problem = `is not a table${maker === "operators" ? "" : ` for ${maker}`}`;
  const mistake: Mistake = ["NOT_A_TABLE", problem, `Make one with ${maker}(Class, { ... }).`];
  throw misuse(mistake, unit, index);
}

/** CommonJS's `import { name }`: a missing module or export is an error at once, not undefined. */
export function take(unit: Unit, index: number, load: () => unknown): unknown {
  const { name, from } = unit.bindings[index];
  let loaded: unknown;
  try {
    loaded = load();
  } catch (error) {
    const { code, message }: NodeJS.ErrnoException = Object(error);
    const isThisModule =
      code === "MODULE_NOT_FOUND" && message.startsWith(`Cannot find module '${from}'`);
    throw isThisModule ? misuse(MISSING_MODULE, unit, index) : error;
  }
  const exports: Record<PropertyKey, unknown> = Object(loaded);
  if (name === "default" && exports[Symbol.toStringTag] !== "Module") return loaded;
  if (!(name in exports)) throw misuse(MISSING_EXPORT, unit, index);
  return exports[name];
}

/** A mistake in a directive that only shows once its module has run. */
export type Mistake = readonly [code: string, problem: string, wayOut: string];

const IMPORT_CYCLE: Mistake = [
  "IMPORT_CYCLE",
  "has not run yet",
  "Break the import cycle with that module.",
];
const NOT_READY: Mistake = [
  "NOT_READY",
  "is needed before it has a value",
  "Declare it above the code that needs it, or move the directive into the functions that do.",
];
const MISSING_EXPORT: Mistake = [
  "MISSING_EXPORT",
  "is not exported",
  'Export it, or rename another export with "as".',
];
const MISSING_MODULE: Mistake = [
  "MISSING_MODULE",
  "cannot be loaded: there is no such module",
  "Check the path, which is relative to this file, or install the package.",
];

/** An error at the directive that named a binding. */
export function misuse(
  [code, problem, wayOut]: Mistake,
  { file, bindings }: Unit,
  index: number,
): TypeError {
  const { name, from, line = 1, column = 1, excerpt } = bindings[index];
  const heading = `${file}:${line}:${column}: "${name}" ${from && `from "${from}" `}${problem}`;
  const message = [heading, excerpt, wayOut].filter(Boolean).join("\n\n");
  return Object.assign(new TypeError(message), { code: `OVERLIT_${code}`, file, line, column });
}

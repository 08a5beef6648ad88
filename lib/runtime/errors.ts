import type { Unit } from "./unit.js";

/** A mistake in a directive that only shows once its module has run. */
type Mistake = readonly [code: string, problem: string, wayOut: string];

// Separate constants, so that a bundle holds only those that it can meet.
export const NOT_A_FACTORY: Mistake = [
  "NOT_A_FACTORY",
  "is not a function",
  "Export a function of the value.",
];
export const NOT_PREPARED: Mistake = [
  "NOT_PREPARED",
  "prepared no function",
  "Use perSite((site) => (value) => ...).",
];
export const NOT_A_TABLE: Mistake = [
  "NOT_A_TABLE",
  "is not a table",
  "Make one with operators(Class, { ... }).",
];
export const NOT_AN_INDEX_TABLE: Mistake = [
  "NOT_A_TABLE",
  "is not a table for indexing",
  "Make one with indexing(Class, { ... }).",
];
export const NOT_AN_EXTENSION: Mistake = [
  "NOT_AN_EXTENSION",
  "is not a function",
  "Export a function of the receiver.",
];
export const IMPORT_CYCLE: Mistake = [
  "IMPORT_CYCLE",
  "has not run yet",
  "Break the import cycle with that module.",
];
export const NOT_READY: Mistake = [
  "NOT_READY",
  "is needed before it has a value",
  "Declare it above the code that needs it, or move the directive into the functions that do.",
];
export const MISSING_EXPORT: Mistake = [
  "MISSING_EXPORT",
  "is not exported",
  'Export it, or rename another export with "as".',
];
export const MISSING_MODULE: Mistake = [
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

/** Starts the stack at the user's call of `callee`, so that their line comes first. */
export function blameCaller(error: Error, callee: Function, code?: string): Error {
  Error.captureStackTrace?.(error, callee);
  return code ? Object.assign(error, { code }) : error;
}

import type { Unit } from "./unit.js";

// The mistakes in a directive that only show once its module has run: what is wrong, and the way out.
const catalogue = {
  OVERLIT_NOT_A_FACTORY: ["is not a function", "Export a function that takes the literal's value."],
  OVERLIT_NOT_PREPARED: ["prepared no function", "Write perSite((site) => (value) => ...)."],
  OVERLIT_NOT_A_TABLE: ["is not an operator table", "Make it with operators(Class, { ... })."],
  OVERLIT_NOT_AN_EXTENSION: [
    "is not an extension",
    "Export a function, method(Class, fn) or getter(Class, fn).",
  ],
  OVERLIT_IMPORT_CYCLE: [
    "is needed before its module has run",
    "That module imports this file. Break the cycle, or use the name inside a function only.",
  ],
  OVERLIT_MISSING_EXPORT: ["is not exported", 'Export it, or rename another export with "as".'],
  OVERLIT_MISSING_MODULE: [
    "cannot be loaded: there is no such module",
    "Check the path, which is relative to this file, or install the package.",
  ],
} as const;

/** An error at the directive that named a binding. */
export function misuse(code: keyof typeof catalogue, unit: Unit, index: number): TypeError {
  const { file } = unit;
  const { name, from, line = 1, column = 1, excerpt } = unit.bindings[index];
  const [problem, wayOut] = catalogue[code];
  const heading = `${file}:${line}:${column}: "${name}" from "${from}" ${problem}`;
  const message = [heading, excerpt, wayOut].filter(Boolean).join("\n\n");
  return Object.assign(new TypeError(message), { code, file, line, column });
}

/** Starts the stack at the user's call of `callee`, so that their line comes first. */
export function blameCaller(error: Error, callee: Function, code = "OVERLIT_BAD_ARGUMENT"): Error {
  Error.captureStackTrace?.(error, callee);
  return Object.assign(error, { code });
}

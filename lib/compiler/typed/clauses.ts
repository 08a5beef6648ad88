// A directive is only a string to TypeScript. So each module and export that it names is looked up
// again among the declarations, mapped to its place in the string. That shows what is missing, and
// lets an editor follow and rename it.
import { isFileVariable } from "../analyze/file-variables.js";
import type { Binding, Span } from "../directives/expand.js";
import { isIdentifierName } from "../directives/syntax.js";
import type { Edit } from "./edits.js";

/** `a` and `b as c` in braces, and the specifier after them */
const LISTED = /(?<=[{,]\s*|\}\s*from\s*)('[^']*'|[^\s,}]+)(?:\s+as\s+([^\s,}]+))?/g;

/** The helper that takes only what a clause may name. A builtin or a macro may be anything. */
const TESTS: Partial<Record<Binding["keyword"], string>> = {
  literals: "isFunction",
  extensions: "isFunction",
  operators: "isTable",
  primitives: "isTable",
  indexing: "isIndexTable",
};

/** Where an error goes whose clause is not in the file. */
const START: Span = { start: 0, end: 0 };

/** `specifier` is in double quotes. */
export function addSpecifier(
  edit: Edit,
  { directive }: Binding,
  specifier: string,
  text: string,
): void {
  const single = `'${specifier.slice(1, -1)}'`;
  const place = find(text, directive, (token) => token === single);
  if (place) edit.add("copy", single, place);
  else edit.glue(specifier, directive ?? START);
}

/** `value` is the code for the export, which is a member of `module`. */
export function addCheck(
  edit: Edit,
  binding: Binding,
  module: string,
  value: string,
  helpers: string,
  text: string,
): void {
  const { keyword, name, alias, directive } = binding;
  const place = find(text, directive, (token, as = token) => token === name && as === alias);
  const test = TESTS[keyword];
  edit.hide(test ? `${helpers}.${test}(` : "void (");
  const isPlain = name !== "default" && isIdentifierName(name);
  const holder = isFileVariable(binding) ? "" : `${module}.`;
  if (place && isPlain)
    edit.glue(holder, { start: place.start, end: place.start }).add("copy", name, place);
  else edit.glue(isPlain ? holder + name : value, directive ?? START);
  edit.hide(");\n");
}

/** Where a directive spells out a name or a specifier. One that names a dialect spells neither. */
function find(
  text: string,
  directive: Span | undefined,
  isIt: (token: string, as?: string) => boolean,
): Span | undefined {
  if (!directive) return undefined;
  for (const { 1: token, 2: as, index } of text
    .slice(directive.start, directive.end)
    .matchAll(LISTED)) {
    const start = directive.start + index;
    if (isIt(token, as)) return { start, end: start + token.length };
  }
  return undefined;
}

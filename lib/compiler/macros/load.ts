import type { Binding } from "../directives/expand.js";
import { isPlaced, problems, type Problem } from "../errors.js";
import { FIELDS } from "../parse/grammar.js";
import type { Source } from "../source.js";
import { didYouMean } from "../suggest.js";
import type { CompileOptions } from "../types.js";

export type Visitor = Record<string, (node: object, helpers: object) => unknown>;

export function loadMacro(
  { name, from, directive }: Binding,
  source: Source,
  { lookup, filename }: CompileOptions,
): Visitor {
  const fail = (problem: Problem): never => {
    throw source.error(problem, directive?.start ?? 0);
  };
  if (!lookup) return fail(problems.badMacro(name, "nothing here can load a module"));

  let exports: Record<string, unknown>;
  try {
    exports = lookup.load(from, filename);
  } catch (error) {
    if (isPlaced(error)) throw error;
    const { code = "", message = String(error) }: NodeJS.ErrnoException = Object(error);
    const isMissing = code.endsWith("MODULE_NOT_FOUND") && message.includes(filename);
    if (isMissing) fail(problems.missingModule(from));
    if (code === "ERR_REQUIRE_ASYNC_MODULE")
      fail(problems.badMacro(name, "its module has a top-level await"));
    return fail(problems.badMacro(name, message, error));
  }

  if (!(name in exports)) fail(problems.missingExport(name, from, Object.keys(exports)));
  const visitor = exports[name];
  if (typeof visitor !== "object" || visitor === null)
    return fail(problems.badMacro(name, "it is not an object"));
  for (const [key, value] of Object.entries(visitor)) {
    if (typeof value !== "function" || !/^[A-Z]/.test(key) || FIELDS.has(key)) continue;
    const detail = `"${key}" is no type of node. ${didYouMean(key, [...FIELDS.keys()])}`;
    fail(problems.badMacro(name, detail.trim()));
  }
  return visitor as Visitor;
}

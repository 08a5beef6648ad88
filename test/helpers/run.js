// Compiles and runs code in this process.
import assert from "node:assert";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import { transform } from "overlit/compiler";

const require = createRequire(import.meta.url);

/** Every word of the source must still be on its line. Builtins keep theirs inside a longer name. */
export function assertLinesKept(source, code) {
  const compiled = code.split(/\r\n|[\n\r\u2028\u2029]/);
  source.split(/\r\n|[\n\r\u2028\u2029]/).forEach((line, i) => {
    for (const word of line.replace(/(["'])use \w+ .*\1/, "").match(/[A-Za-z]\w*/g) ?? []) {
      if (word === "in" || word === "typeof") continue; // operators are rewritten
      assert(compiled[i].includes(word), `"${word}" left line ${i + 1}:\n${code}`);
    }
  });
}

/** A host that serves macros from an object. */
export const hostOf = (exports) => ({
  dialects: () => undefined,
  relocate: (name) => name,
  load: () => exports,
});

export function compile(
  source,
  { directives = [], exports = {}, format = "commonjs", filename = "test.js" } = {},
) {
  const erase = filename.endsWith(".js");
  return transform(source, { filename, format, directives, erase, host: hostOf(exports) });
}

/** Runs a function body. Any module that a directive names, but for overlit's, has `exports`. */
export function run(source, { directives, exports = {}, scope = {}, keepsLines = true } = {}) {
  const { code } = compile(source, { directives, exports });
  if (keepsLines) assertLinesKept(source, code);
  const load = (name) => (name.startsWith("overlit") ? require(name) : exports);
  return compileFunction(code, ["require", ...Object.keys(scope)], { filename: "test.js" })(
    load,
    ...Object.values(scope),
  );
}

/** A runner of expressions, in a scope with these clauses. */
export const within = (directives, exports) => (expression, scope) =>
  run(`return ${expression}`, { directives, exports, scope });

export function errorOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  return assert.fail("it did not throw");
}

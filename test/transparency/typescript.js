// npm run test:typescript. The TypeScript compiler, compiled with everything rebound to no effect,
// must check and emit this project's source exactly as before. It is too slow for npm test.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import t from "tap";
import * as identity from "../helpers/identity.js";
import { ROOT } from "../helpers/process.js";
import { compile } from "../helpers/run.js";

t.setTimeout(0);
const require = createRequire(import.meta.url);
const file = require.resolve("typescript");

function outputOf(ts) {
  const { options, fileNames } = ts.parseJsonConfigFileContent(
    JSON.parse(readFileSync(join(ROOT, "tsconfig.json"), "utf8")),
    ts.sys,
    ROOT,
  );
  // An old target, so that there are many errors to report and much syntax to lower.
  const program = ts.createProgram(fileNames, {
    ...options,
    emitDeclarationOnly: false,
    target: ts.ScriptTarget.ES2017,
    noUncheckedIndexedAccess: true,
  });
  const output = ts
    .getPreEmitDiagnostics(program)
    .map(
      ({ start, messageText }) => `${start} ${ts.flattenDiagnosticMessageText(messageText, "\n")}`,
    );
  program.emit(undefined, (name, text) => output.push(name, text));
  return output;
}

const expected = outputOf(require("typescript"));
for (const keyword of ["operators", "primitives"]) {
  const directives = identity.clauses(keyword, "declining", [
    "length",
    "push",
    "name",
    "kind",
    "get",
  ]);
  const { code } = compile(readFileSync(file, "utf8"), { directives });
  const module = { exports: {} };
  const load = (name) => (name === "./identity.js" ? identity : require(name));
  compileFunction(code, ["module", "require", "__filename", "__dirname"])(
    module,
    load,
    file,
    dirname(file),
  );
  t.strictSame(
    outputOf(module.exports),
    expected,
    `${expected.length} errors, names and files under use ${keyword}`,
  );
}

// npm run test:long -- published. Compiles every TypeScript file that some large libraries publish, with
// everything rebound. It installs them, and so is not part of npm test.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { transform } from "overlit/compiler";
import t from "tap";
import blank from "ts-blank-space";
import ts from "typescript";
import { clauses } from "../helpers/identity.js";
import { install } from "../helpers/install.js";

const PACKAGES = [
  "rxjs@7.8.2",
  "zod@4.6.7",
  "effect@4.2.1",
  "@tanstack/query-core@5.108.9",
  "@tanstack/react-query@5.108.9",
  "@tanstack/react-router@1.171.0",
  "@tanstack/router-core@1.172.0",
  "@tanstack/table-core@8.21.3",
];
const modules = install(...PACKAGES);
const MEMBERS = ["length", "value", "push", "next", "name", "call", "pipe", "map", "current"];

function syntaxErrors(filename, code) {
  const { parseDiagnostics } = ts.createSourceFile(filename, code, ts.ScriptTarget.Latest);
  return parseDiagnostics.map(
    ({ messageText, start }) => `${messageText} ${code.slice(start, start + 80)}`,
  );
}

/** Undefined where the types cannot simply be erased. */
function erased(code) {
  let isErasable = true;
  const result = blank(code, () => (isErasable = false));
  return isErasable ? result : undefined;
}

const printed = (code) =>
  transformSync(code, { legalComments: "none", minifyWhitespace: true }).code.replace(
    /(^|[;{}]);+/g,
    "$1",
  );

for (const name of PACKAGES.map((each) => each.replace(/(?!^)@.*/, ""))) {
  t.test(name, async (t) => {
    const files = readdirSync(join(modules, name), { recursive: true }).filter((file) =>
      /(?<!\.d)\.tsx?$/.test(file),
    );
    const faults = [];
    let compared = 0;
    for (const [i, filename] of files.entries()) {
      const text = readFileSync(join(modules, name, filename), "utf8");
      const directives = clauses(i % 2 ? "operators" : "primitives", "declining", MEMBERS);
      const { code } = transform(text, { filename, directives, erase: false });
      faults.push(...syntaxErrors(filename, code).map((error) => `${filename}: ${error}`));

      // Erasing and compiling must give one program in either order, though the parsers differ.
      // A `$$` in a type would change the generated names.
      const plain = filename.endsWith(".ts") && !text.includes("$$") && erased(text);
      if (!plain || !printed(plain)) continue;
      const viaAcorn = transform(plain, { filename: `${filename}.js`, directives }).code;
      const expected = printed(viaAcorn.replace(`${filename}.js`, filename));
      if (printed(erased(code)) !== expected) faults.push(`${filename}: the two orders differ`);
      compared++;
    }
    t.strictSame(
      faults,
      [],
      `${files.length} files, ${compared} of them compared with acorn's result`,
    );
    t.ok(files.length > 10);
  });
}

// Code that was written for no dialect must get the errors that tsc gives it, and no others.
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { ROOT, node, write } from "../helpers/process.js";
import { CLASSIC, NATIVE, STRICT, check, errorsIn, project } from "./projects.js";

const SOURCES = {
  overlit: join(ROOT, "lib"),
  zod: join(ROOT, "node_modules/zod/src"),
};

// Neither was written for these, so each has many errors to compare, at operators among others.
const compilerOptions = {
  ...STRICT,
  types: ["node"],
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  noUnusedLocals: true,
};

/** A dialect that the checker knows nothing about, so that every operator gets a call. */
const OWN = `import { indexing, method, on, operators } from "overlit";
class Money { #cents = 0; }
const add = (a: Money, _b: Money | number) => a;
export const money = operators(Money, { "+": add, "-": add, "*": add, "/": add, "<": add, "-x": (a: Money) => a });
export const cells = indexing(Money, { get: on(Money, Number, () => 1), set: on(Money, Number, Number, () => {}) });
export const type = method(Money, (_money: Money) => "EUR");
`;
const dialects = {
  own: ["use operators { money } from './own.ts'", "use extensions { type } from './own.ts'"],
  idle: ["use indexing { cells } from './own.ts'"],
};

const RUNS = [
  [NATIVE, "overlit", ["dict", "collections", "exact", "own", "idle", "pythonic"]],
  [NATIVE, "zod", ["dict", "collections", "money", "own", "idle", "pythonic"]],
  [CLASSIC, "overlit", ["dict"]],
];

for (const [version, name, tried] of RUNS) {
  t.test(`${name}'s source, on TypeScript ${version}`, async (t) => {
    const exclude = ["**/tests", "**/benchmarks"];
    const dir = project(version, { "own.ts": OWN, "tsconfig.json": { compilerOptions, exclude } });
    cpSync(SOURCES[name], join(dir, "src"), { recursive: true });
    const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    for (const scope of new Set([
      "@types",
      ...Object.keys(dependencies).map((each) => each.split("/")[0]),
    ]))
      symlinkSync(join(ROOT, "node_modules", scope), join(dir, "node_modules", scope), "junction");

    const lines = (output) =>
      errorsIn(output)
        .map((each) => Object.values(each).join(" ").split("\n")[0])
        .sort();
    const byTsc = lines((await node(dir, ["node_modules/typescript/bin/tsc"])).stdout);
    t.ok(byTsc.length > 0, `tsc finds ${byTsc.length} errors`);
    for (const dialect of tried) {
      write(dir, {
        "package.json": { type: "module", overlit: { dialects, files: { "src/**": dialect } } },
      });
      const { stdout, stderr } = await check(dir);
      // Where a member may be an extension, "'a' is possibly undefined" says "Object" for 'a'.
      const gist = (line) => (dialect === "own" ? line.replace(/ (18048|2532) .*/, "") : line);
      const [native, found] = [byTsc, lines(stdout)].map((all) => all.map(gist));
      const lost = native.filter((line) => !found.includes(line));
      const added = found.filter((line) => !native.includes(line));
      t.strictSame({ lost, added, stderr }, { lost: [], added: [], stderr: "" }, dialect);
    }
  });
}

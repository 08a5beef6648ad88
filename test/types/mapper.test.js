// The checker's text itself, as the content mapper gives it.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import t from "tap";
import ts from "typescript";
import { longTest } from "../helpers/long.js";
import { ROOT, folder } from "../helpers/process.js";
import { Mapper } from "./servers.js";

const EVERYTHING = [
  "use literals { a as object, a as array, a as string, a as template, a as number, a as bigint, a as regexp } from './x.js'",
  "use primitives { a } from './x.js'",
  "use extensions { length, type, name, push, text, start, lengthy, types } from './x.js'",
  "use builtins { Map, Error, String, Objection } from './x.js'",
];
const dir = folder({
  "package.json": {
    type: "module",
    overlit: { dialects: { all: EVERYTHING }, files: { "**": "all" } },
  },
});
const mapper = await new Mapper(dir).start();
t.teardown(() => mapper.close());

const samples = readdirSync(join(ROOT, "lib"), { recursive: true })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => [name, readFileSync(join(ROOT, "lib", name), "utf8")]);

/** What TypeScript would refuse in a result's spans. */
function faultsIn({ text, mappings }, source) {
  let reached = 0;
  return mappings.filter(([start, length, from, fromLength, kind]) => {
    const isInOrder =
      start >= reached && start + length <= text.length && from + fromLength <= source.length;
    reached = start + length;
    return (
      !isInOrder ||
      (kind === 0 && text.slice(start, reached) !== source.slice(from, from + fromLength))
    );
  });
}

const statementsOf = (text) => {
  const { parseDiagnostics, statements } = ts.createSourceFile(
    "a.ts",
    text,
    ts.ScriptTarget.Latest,
  );
  const count = statements.filter((each) => each.kind !== ts.SyntaxKind.EmptyStatement).length;
  return { errors: parseDiagnostics.map(({ start }) => text.slice(start - 60, start + 20)), count };
};

longTest(t, "with everything bound, real code still parses, statement for statement", async (t) => {
  for (const [name, written] of samples) {
    // With no semicolons, a bracket that starts a line would join it to the one before.
    const bare = written.replace(/;$(?!\s*[[(`])/gm, "");
    const isSame = JSON.stringify(statementsOf(bare)) === JSON.stringify(statementsOf(written));
    for (const source of isSame ? [written, bare] : [written]) {
      const result = await mapper.transform("a.tsx2", source);
      const { errors, count } = statementsOf(
        result.text.slice(0, result.text.lastIndexOf("\n;function $$")),
      );
      const found = { errors, count, own: result.diagnostics, spans: faultsIn(result, source) };
      const wanted = { errors: [], count: statementsOf(source).count, own: [], spans: [] };
      if (JSON.stringify(found) !== JSON.stringify(wanted)) t.strictSame(found, wanted, name);
    }
  }
  t.ok(samples.length > 100);
});

longTest(t, "half-typed code always gets an answer, and mostly its types", async (t) => {
  const picks = fc.sample(fc.noBias(fc.tuple(fc.constantFrom(...samples), fc.nat())), {
    seed: 11,
    numRuns: 300,
  });
  let [broken, repaired] = [0, 0];
  for (const [[name, written], number] of picks) {
    const cut = number % written.length;
    const source = written.slice(0, cut) + written.slice(written.indexOf("\n", cut));
    const result = await mapper.transform("a.tsx2", source);
    if (faultsIn(result, source).length > 0) t.fail(`${name}, cut at ${cut}`);
    if (result.diagnostics.length === 0) continue;
    broken++;
    if (result.text !== source) repaired++;
  }
  t.ok(broken > 100 && repaired > broken / 2, `${repaired} of ${broken}`);
});

t.test("the text grows in step with nested updates", async (t) => {
  const lengthAt = async (depth) => {
    const nested = `${"a[".repeat(depth)}0${"]++".repeat(depth)}`;
    const source = `"use operators { table } from './table.ts'";\n${nested};`;
    return (await mapper.transform("a.tsx2", source)).text.length;
  };
  t.ok((await lengthAt(24)) < 3 * (await lengthAt(12)));
});

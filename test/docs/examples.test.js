// Every script in the manual that shows its output gives that output.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { install } from "../helpers/install.js";
import { LOADER, folder, node, prints } from "../helpers/process.js";
import { PAGES, blocksOf, filesIn } from "./pages.js";

t.jobs = 2;

const libraries = install(
  "big.js@7.0.1",
  "drizzle-orm@0.45.4",
  "numpy-ts@1.4.0",
  "three@0.187.0",
  "temporal-polyfill@1.0.9",
);

/** Starting Node takes longer than any example, so one process runs all those of a page. */
const RUN_EACH = `for (const name of process.argv.slice(2)) {
  console.log("// " + name);
  await import("./" + name);
}`;

for (const page of PAGES) {
  const scripts = blocksOf(page).filter(({ language }) => !["sh", "json"].includes(language));
  const examples = scripts.filter(({ output }) => output.length > 0);
  if (examples.length === 0) continue;

  t.test(page, async (t) => {
    const unnamed = examples.filter(({ name }) => !name).map(({ text }) => text);
    t.strictSame(unnamed, [], "each example opens with its file's name");

    const dir = folder({ ...filesIn(scripts), "run-each.mjs": RUN_EACH });
    symlinkSync(libraries, join(dir, "node_modules"), "junction");
    const names = examples.map(({ name }) => name);
    const result = await node(dir, ["--import", LOADER, "run-each.mjs", ...names]);
    const expected = examples.flatMap(({ name, output }) => [`// ${name}`, ...output]);
    prints(t, result, expected.join("\n"), names.join(", "));
  });
}

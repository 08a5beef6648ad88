// npm run test:long -- guide. Follows docs/guides/money.md as a reader would, with the packed tarball.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { blocksOf } from "./docs/pages.js";
import { besideTarball, follow, shell } from "./helpers/reader.js";

t.setTimeout(600_000);
const dir = besideTarball();
const outputs = await follow(t, dir, blocksOf("docs/guides/money.md"));

const [, run, tests, check, build, audit] = outputs;
const PRINTED = "3.03 3.3 [ 1.52, 1.51 ]\n";
t.equal(run, PRINTED);
t.match(tests, /pass 1\b/);
t.equal(check, "");
t.ok(build.endsWith(`\n${PRINTED}`), "the built program prints the same");
t.match(audit, /^money \(3 files\)\n {2}src\/ [^]*\nNo findings/m);
t.match(readFileSync(join(dir, "dist/billing.d.ts"), "utf8"), "daysInMonth: number): number");
const plain = await shell(dir, "npx tsc --noEmit");
t.match(plain, { status: 0, stdout: /^$/ }, "plain tsc reads it too");
const { version } = JSON.parse(
  readFileSync(join(dir, "node_modules/typescript/package.json"), "utf8"),
);
t.match(version, /^6\./, "a TypeScript that loads the editor plugin");
const unbuilt = await shell(dir, "node --import tsx src/main.ts");
t.match(unbuilt, { status: 1, stderr: "OVERLIT_NOT_COMPILED" }, "the tripwire");

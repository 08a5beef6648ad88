// npm run test:long -- guide. Follows docs/guides/money.md as a reader would, with the packed tarball.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { ROOT, finish, folder, start, write } from "./helpers/process.js";

const home = folder({});
const dir = join(home, "shop");
mkdirSync(dir);
execFileSync("npm", ["pack", "--silent", "--ignore-scripts", "--pack-destination", home], {
  cwd: ROOT,
});

t.setTimeout(600_000);
const outputs = [];
const guide = readFileSync(join(ROOT, "docs/guides/money.md"), "utf8");
for (const [, language, text] of guide.matchAll(/^```(\w+)\n([^]*?)^```/gm)) {
  if (language !== "sh") {
    write(dir, { [/^\/\/ (\S+)/.exec(text)?.[1] ?? "tsconfig.json"]: text });
    continue;
  }
  const { status, stdout, stderr } = await finish(start("sh", ["-ec", text], { cwd: dir }));
  t.equal(status, 0, text.split("\n")[0], { stdout, stderr });
  outputs.push(stdout);
}

const [, run, tests, check, build, audit] = outputs;
const PRINTED = "3.03 3.3 [ 1.52, 1.51 ]\n";
t.equal(run, PRINTED);
t.match(tests, /pass 1\b/);
t.equal(check, "");
t.ok(build.endsWith(`\n${PRINTED}`), "the built program prints the same");
t.match(audit, /^money \(3 files\)\n {2}src\/ [^]*\nNo findings/m);
t.match(readFileSync(join(dir, "dist/billing.d.ts"), "utf8"), "daysInMonth: number): number");
const plain = await finish(start("npx", ["tsc", "--noEmit"], { cwd: dir }));
t.match(plain, { status: 0, stdout: /^$/ }, "plain tsc reads it too");
const { version } = JSON.parse(
  readFileSync(join(dir, "node_modules/typescript/package.json"), "utf8"),
);
t.match(version, /^6\./, "a TypeScript that loads the editor plugin");
const unbuilt = await finish(start("node", ["--import", "tsx", "src/main.ts"], { cwd: dir }));
t.match(unbuilt, { status: 1, stderr: "OVERLIT_NOT_COMPILED" }, "the tripwire");

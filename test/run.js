// npm test, or node test/run.js [PATH...]. Runs each test file in a plain Node process, and shows
// the output of those that fail. tap's own runner would add about a second to each file.
import { spawn } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, relative } from "node:path";
import { IS_LONG } from "./helpers/long.js";
import { ROOT, finish } from "./helpers/process.js";

const isTest = (file) => file.endsWith(".test.js") || (IS_LONG && file.endsWith(".long.js"));
const chosen = process.argv.slice(2).map((path) => relative(ROOT, path));
const waiting = readdirSync(join(ROOT, "test"), { recursive: true })
  .map((name) => join("test", name))
  .filter(
    (file) => isTest(file) && (!chosen.length || chosen.some((each) => file.startsWith(each))),
  )
  .sort();
const totals = { total: 0, pass: 0, fail: 0, skip: 0 };

async function run(file) {
  const env = { TAP_TIMEOUT: "600", ...process.env };
  const { status, stdout, stderr } = await finish(
    spawn(process.execPath, [file], { cwd: ROOT, env }),
  );
  // tap closes with a line such as "# { total: 9, pass: 8, fail: 1 }".
  const summary = stdout.match(/^# \{ total.*/gm)?.at(-1) ?? "";
  const counts = [...summary.matchAll(/(total|pass|fail|skip): (\d+)/g)];
  for (const [, name, count] of counts) totals[name] += Number(count);

  const hasPassed = status === 0 && counts.length > 0;
  console.log(`${hasPassed ? "ok" : "not ok"} - ${file}`);
  if (hasPassed) return;
  console.log((stdout + stderr).replace(/^/gm, "    "));
  process.exitCode = 1;
  if (summary.includes("fail")) return;
  totals.total++; // it crashed
  totals.fail++;
}

if (waiting.length === 0) throw new Error(`No test file is in ${chosen.join(", ")}`);
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    while (waiting.length > 0) await run(waiting.shift());
  }),
);
console.log(
  `# { ${Object.entries(totals)
    .map((pair) => pair.join(": "))
    .join(", ")} }`,
);

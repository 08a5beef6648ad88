// npm run test:262 -- DIR, where DIR is a checkout of https://github.com/tc39/test262.
// Each language test that passes on this Node must still pass with everything rebound to no effect.
// More arguments pick folders below test/language.
import { fork } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";

const [checkout = "", ...folders] = process.argv.slice(2);
const root = resolve(checkout);
if (!existsSync(join(root, "harness/assert.js"))) {
  console.error("Give the folder of a checkout of tc39/test262: npm run test:262 -- DIR");
  process.exit(2);
}

const files = (folders.length > 0 ? folders : [""])
  .map((folder) => join(root, "test/language", folder))
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
  .filter((file) => /(?<!_FIXTURE)\.js$/.test(file));
const count = { passed: 0, failed: 0, skipped: 0 };

// A process for each batch, since V8 is slow to free a realm.
async function work() {
  while (files.length > 0) {
    const execArgv = ["--experimental-vm-modules", "--no-warnings"];
    const child = fork(
      new URL("test262-batch.js", import.meta.url),
      [root, ...files.splice(0, 150)],
      { execArgv },
    );
    child.on("message", ({ file, verdict, reason }) => {
      count[verdict]++;
      if (verdict === "failed") console.log(`${file}: ${reason}`);
    });
    const [status] = await once(child, "close");
    if (status !== 0) throw new Error("A batch crashed");
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, work));
console.log(`${count.passed} passed, ${count.failed} failed, ${count.skipped} skipped`);
process.exitCode = count.failed > 0 || count.passed === 0 ? 1 : 0;

// npm run test:long -- team. Follows docs/guides/team.md, and tries what its prose claims.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import t from "tap";
import { blocksOf } from "./docs/pages.js";
import { finish, folder, prints, write } from "./helpers/process.js";
import { besideTarball, follow, shell, startShell } from "./helpers/reader.js";

t.setTimeout(600_000);
const dir = besideTarball();
const blocks = blocksOf("docs/guides/team.md");

/** Takes the blocks that are left, up to the first that holds this text. */
function upTo(text) {
  const index = blocks.findIndex((block) => block.text.includes(text));
  if (index === -1) throw new Error(`The guide has no further block with "${text}"`);
  return blocks.splice(0, index + 1);
}

/** Prints billing's results for amounts of both signs, half cents and the schema's largest. */
const SAMPLES = `import { instalments, total } from "billing";
const nets = [9999999999.99, ...Array.from({ length: 301 }, (_, i) => (i - 150) / 20)];
for (const [i, net] of nets.entries()) {
  const dues = instalments(net, 1 + (i % 24)).map(String);
  console.log(dues.join(), String(total(dues)));
}`;

const HAS_OVERLIT = `node --print 'require.resolve("overlit/package.json")'`;
const ABSENT = { status: 1, stderr: "Cannot find module 'overlit/package.json'" };

/** A project that has nothing but the published package. */
const user = folder({
  "samples.js": SAMPLES,
  "main.ts": `import { instalments, total } from "billing";
const dues: number[] = instalments(42.5, 4);
console.log(dues, total(["1.10", "2.20"]));`,
});

await t.test("the shop runs", async (t) => {
  await follow(t, dir, upTo("node shop/main.js"));
  const refused = await shell(dir, `node shop/main.js '{"net":"42.505","count":4}'`);
  t.match(refused, { status: 1, stderr: "ZodError" }, "a part of a cent is refused");
});

await t.test("a save is built", async (t) => {
  const [{ text: command }] = upTo("--watch");
  const source = readFileSync(join(dir, "billing/src/index.ts"), "utf8");
  // Ctrl+C signals the whole process group, which is npx and all that it started.
  const watcher = startShell(dir, command, { detached: true });
  const ended = finish(watcher);
  t.teardown(async () => {
    process.kill(-Number(watcher.pid), "SIGINT");
    await ended;
  });
  let printed = "";
  watcher.stdout.on("data", (text) => (printed += text));
  async function round() {
    for (const end = Date.now() + 60_000; !printed.includes("Found 0 errors"); await sleep(50))
      if (Date.now() > end) throw new Error(`No clean build in: ${printed}`);
    printed = "";
  }

  await round();
  write(dir, { "billing/src/index.ts": source.replace("1.19", "1.07") });
  await round();
  const gross = `node --print 'require("billing").instalments(100, 1)[0]'`;
  t.match(await shell(dir, gross), { status: 0, stdout: "107\n" });
  write(dir, { "billing/src/index.ts": source });
  await round();
});

await t.test("CI passes on a fresh clone", async (t) => {
  rmSync(join(dir, "billing/dist"), { recursive: true });
  await follow(t, dir, upTo("overlit audit"));
});

await t.test("the package works where overlit is absent", async (t) => {
  await follow(t, dir, upTo("npm pack"));
  t.match(await shell(user, `npm install "${dir}/billing-1.0.0.tgz"`), { status: 0 });
  t.match(await shell(user, HAS_OVERLIT), ABSENT);
  const tsc = `"${dir}/node_modules/.bin/tsc" --module nodenext main.ts`;
  prints(t, await shell(user, `${tsc}\nnode main.js`), "[ 12.65, 12.65, 12.64, 12.64 ] 3.3");
});

await t.test("the audit fails on floats in the shop, after packing too", async (t) => {
  write(dir, { "shop/fee.js": `import { total } from "billing";\nconsole.log(total([]) * 2);` });
  const audit = await shell(dir, "npx overlit audit");
  t.match(audit, { status: 1, stdout: /^shop\/fee\.js:2:\d+ native-arithmetic/m });
  rmSync(join(dir, "shop/fee.js"));
});

await t.test("leaving changes no result", async (t) => {
  await follow(t, dir, blocks);
  t.match(await shell(dir, HAS_OVERLIT), ABSENT);
  write(dir, { "shop/samples.js": SAMPLES });
  const before = await shell(user, "node samples.js");
  t.match(before, { status: 0, stdout: /^11899999999\.99 / });
  t.strictSame(await shell(dir, "node shop/samples.js"), before);
});

import {
  chmodSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import t from "tap";
import { longTest } from "../helpers/long.js";
import { LOADER, folder, node, prints, write } from "../helpers/process.js";

t.jobs = 2;

const start = (dir, main, cache = join(dir, "cache")) =>
  node(dir, ["--import", LOADER, main], { env: { OVERLIT_CACHE: cache } });
const entries = (dir) =>
  readdirSync(join(dir, "cache/overlit")).map((name) => join(dir, "cache/overlit", name));

t.test("an entry is used, until the file changes in any way", async (t) => {
  const dir = folder({ "main.jsx2": "console.log(111);" });
  prints(t, await start(dir, "main.jsx2"), "111");
  const [path] = entries(dir);
  const entry = JSON.parse(readFileSync(path, "utf8"));
  writeFileSync(path, JSON.stringify({ ...entry, code: 'console.log("cached");' }));
  prints(t, await start(dir, "main.jsx2"), "cached");
  prints(t, await start(dir, "main.jsx2", "0"), "111");

  const { atime, mtime } = statSync(join(dir, "main.jsx2"));
  write(dir, { "main.jsx2": "console.log(222);" });
  utimesSync(join(dir, "main.jsx2"), atime, mtime);
  prints(t, await start(dir, "main.jsx2"), "222");
  writeFileSync(path, readFileSync(path).subarray(0, 50));
  prints(t, await start(dir, "main.jsx2"), "222");
});

t.test("a change of glob, dialect or macro is seen", async (t) => {
  const dir = folder({
    "main.js": `"use dialect a from 'p'"; import "./b.js"; console.log({}, 0.1 + 0.2);`,
    "b.js": `"use macros { m } from './m.mjs'"; console.log(0);`,
  });
  const step = async (glob, dialect, number) => {
    write(dir, {
      "package.json": { type: "module", overlit: { files: { "main.js": glob } } },
      "node_modules/p/package.json": { overlit: { dialects: { a: [`use dialect ${dialect}`] } } },
      "m.mjs": `export const m = { Literal: () => ({ type: "Literal", value: ${number} }) };`,
    });
    return start(dir, "main.js");
  };
  prints(t, await step("decimal", "dict", 1), "1\nDict {} 0.3");
  prints(t, await step("decimal", "frozen", 2), "2\n{} 0.3");
  prints(t, await step("native", "frozen", 2), "2\n{} 0.30000000000000004");
});

longTest(t, "parallel runs, and a folder that cannot be written", async (t) => {
  const dir = folder({ "main.jsx2": "console.log({});" });
  for (const result of await Promise.all(Array.from({ length: 6 }, () => start(dir, "main.jsx2"))))
    prints(t, result, "Dict {}");
  t.equal(entries(dir).length, 1);
  prints(t, await start(dir, "main.jsx2", join(dir, "main.jsx2/below-a-file")), "Dict {}");
});

longTest(
  t,
  "nothing runs that others could have written",
  { skip: process.platform === "win32" },
  async (t) => {
    for (const open of [(path) => path, dirname]) {
      const dir = folder({ "main.jsx2": "console.log(111);" });
      await start(dir, "main.jsx2");
      const [path] = entries(dir);
      const entry = JSON.parse(readFileSync(path, "utf8"));
      writeFileSync(path, JSON.stringify({ ...entry, code: 'console.log("theirs");' }));
      chmodSync(open(path), 0o777);
      prints(t, await start(dir, "main.jsx2"), "111");
    }
  },
);

longTest(t, "a failed write leaves no draft", async (t) => {
  const dir = folder({ "main.jsx2": "console.log(111);" });
  await start(dir, "main.jsx2");
  const [path] = entries(dir);
  rmSync(path);
  write(path, { "in-the-way": "" });
  prints(t, await start(dir, "main.jsx2"), "111");
  t.strictSame(entries(dir), [path]);
});

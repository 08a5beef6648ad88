// Which tests Jest runs after an edit.
import { execFileSync } from "node:child_process";
import { basename } from "node:path";
import t from "tap";
import { write } from "../helpers/process.js";
import { jest, manifest } from "./jest-run.js";
import { project } from "./tools.js";

const builtin = (name) => `use builtins { ${name} } from './${name}.js'`;

const settings = {
  dialects: {
    shop: [builtin("vat")],
    outlet: ["use dialect money", "use dialect shop", "use dialect fees from './rules'"],
  },
  files: { "cart/**": "shop", "cart/free*": "native" },
};

const FILES = {
  "package.json": manifest({}, { overlit: settings }),
  ".gitignore": ".cache",
  "vat.js": "exports.vat = 19;",
  "tip.js": "exports.tip = 5;",
  "rules/package.json": { overlit: { dialects: { fees: [builtin("fee")] } } },
  "rules/fee.js": 'exports.fee = require("./base.js");',
  "rules/base.js": "module.exports = 2;",
  "tests/named.test.js": '"use dialect shop";',
  "tests/nested.test.js": "function total() { 'use dialect outlet'; }",
  "tests/importer.test.js": 'require("../cart/total.js");',
  "tests/direct.test.js": String.raw`"use builtins { vat } from \"../vat.js\"";`,
  "tests/mistaken.test.js": '"use dialect shopp";',
  "tests/plain.test.js": "",
  "cart/total.js": "module.exports = vat;",
  "cart/glob.test.js": "",
  "cart/free.test.js": "",
};

async function listed(dir, ...args) {
  const { stdout, stderr } = await jest(dir, ["--listTests", ...args]);
  const names = (stdout.match(/^\S+$/gm) ?? []).map((file) => basename(file, ".test.js"));
  return stderr + names.sort().join(" ");
}

const related = (dir, file) => listed(dir, "--findRelatedTests", file);

t.test("--findRelatedTests follows the dialects in package.json", async (t) => {
  const dir = project(FILES);
  t.equal(await related(dir, "vat.js"), "direct glob importer named nested");
  t.equal(await related(dir, "rules/base.js"), "nested", "through another package's dialect");
  t.equal(await related(dir, "package.json"), "free glob importer mistaken named nested");

  // No test file changes, so Jest would go by the dependencies that it has in its cache.
  write(dir, { "rules/package.json": { overlit: { dialects: { fees: [builtin("base")] } } } });
  t.equal(await related(dir, "rules/fee.js"), "");
  const files = { "tests/plain*": "tips" };
  const dialects = { ...settings.dialects, tips: [builtin("tip")] };
  write(dir, { "package.json": manifest({}, { overlit: { dialects, files } }) });
  t.equal(await related(dir, "tip.js"), "plain");
});

t.test("and so does --onlyChanged", async (t) => {
  const dir = project(FILES);
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  for (const args of [
    ["init"],
    ["add", "."],
    [...author, "commit", "--no-gpg-sign", "-m", "Start"],
  ])
    execFileSync("git", args, { cwd: dir, stdio: "ignore" });
  write(dir, { "rules/fee.js": "exports.fee = 3;" });
  t.equal(await listed(dir, "--onlyChanged"), "nested");
});

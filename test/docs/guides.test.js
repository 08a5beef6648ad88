// Follows the README and two guides as a reader would: saves each file, and runs each command.
// The money guide installs from a registry, so test/guide.js follows that one.
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { longTest } from "../helpers/long.js";
import { ROOT, finish, folder, start, write } from "../helpers/process.js";
import { blocksOf, read } from "./pages.js";

t.jobs = 2;

const manifest = JSON.parse(read("package.json"));
const skip = process.platform === "win32";

const env = {
  npm_config_offline: "true",
  npm_config_cache: folder({}),
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
};
const shell = (cwd, commands) => finish(start("sh", ["-ec", commands], { cwd, env }));

/** Has npm link to the built overlit, through a package that has no scripts and needs no download. */
async function installOverlit(t, dir, flags = "") {
  const { name, version, type, bin, exports } = manifest;
  const standIn = folder({ "package.json": { name, version, type, bin, exports } });
  symlinkSync(join(ROOT, "dist"), join(standIn, "dist"));
  t.match(
    await shell(dir, `npm install ${flags} "${standIn}"`),
    { status: 0 },
    "overlit is installed",
  );
}

/** A page adds fields to a package.json, and gives any other file whole. */
function save(dir, { name, text }) {
  if (!name.endsWith("package.json")) return write(dir, { [name]: text });
  const before = JSON.parse(readFileSync(join(dir, name), "utf8"));
  return write(dir, { [name]: { ...before, ...JSON.parse(text) } });
}

async function follow(t, page, dir) {
  for (const block of blocksOf(page)) {
    if (block.language !== "sh") {
      save(dir, block);
      continue;
    }
    const { stdout, stderr } = await shell(dir, block.text);
    const expected = { stdout: `${block.output.join("\n")}\n`, stderr: "" };
    t.strictSame({ stdout, stderr }, expected, block.text.split("\n")[0]);
  }
}

longTest(
  t,
  "literals, from a factory to a package that a project installs",
  { skip },
  async (t) => {
    const empty = { type: "module" };
    const home = folder({ "safe-html/package.json": empty, "site/package.json": empty });
    const site = join(home, "site");
    await Promise.all([
      installOverlit(t, join(home, "safe-html"), "--save-dev"),
      installOverlit(t, site),
    ]);
    await follow(t, "docs/guides/literals.md", home);

    const unguarded = await shell(site, "node views/hello.js");
    t.match(unguarded, { status: 1, stderr: "OVERLIT_NOT_COMPILED" }, "the tripwire");
  },
);

longTest(t, "operators, up to the check of their types", { skip }, async (t) => {
  const dir = folder({});
  await installOverlit(t, dir);
  symlinkSync(join(ROOT, "node_modules/typescript"), join(dir, "node_modules/typescript"));
  await follow(t, "docs/guides/operators.md", dir);
});

t.test("the README", { skip }, async (t) => {
  const blocks = blocksOf("README.md");

  t.test("its command runs its first example", async (t) => {
    const dir = folder({});
    await installOverlit(t, dir);
    const [example] = blocks;
    save(dir, example);
    const [command] = /^node --import overlit\/loader .*/m.exec(read("README.md"));
    t.match(await shell(dir, command), { status: 0, stdout: example.output.join("\n") });
  });

  t.test("it names this version's tarball, and scripts that exist", async (t) => {
    const page = read("README.md");
    const tarballs = new Set(page.match(/overlit-[\d.]+tgz/g));
    t.strictSame(tarballs, new Set([`overlit-${manifest.version}.tgz`]));
    const missing = page.match(/(?<=npm run )[\w:]+/g).filter((name) => !manifest.scripts[name]);
    t.strictSame(missing, []);
  });
});

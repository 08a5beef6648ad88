// Configs that have more than the preset. Each must compile a file that opts in, or refuse it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { write } from "../helpers/process.js";
import { ES_MODULES, jest, manifest, passes, placed, recipe } from "./jest-run.js";
import { project } from "./tools.js";

const EXACT = '"use dialect money"; test("exact", () => expect(0.1 + 0.2).toBe(0.3));';
const SUM = '"use dialect money"; module.exports = 0.1 + 0.2;';
const AS_IT_IS = "exports.process = (code) => ({ code });";
const TSCONFIG = {
  compilerOptions: { module: "commonjs", isolatedModules: true, types: ["jest"] },
};

const wrapped = (config) =>
  `module.exports = require("overlit/jest").withOverlit(${JSON.stringify(config)});`;

const refuses = (file, cause) => `test("refuses ${file}", () =>
  expect(() => require("${file}")).toThrow(/overlit would not see it.*${cause}/));`;

async function stops(t, pattern, ...args) {
  t.match(await jest(...args), { status: 1, stderr: pattern });
}

t.test("the user's transformers and ignore patterns refuse only what opts in", async (t) => {
  const dir = project({
    "package.json": manifest(
      {
        transform: { "\\.(ts|cjs)$": "./other.cjs", "\\.mine$": "./through.cjs" },
        transformIgnorePatterns: ["/node_modules/", "<rootDir>/old/"],
        setupFiles: [],
      },
      { overlit: { files: { "cash/**": "money", "cash/free.ts": "native", "*.mine": "dict" } } },
    ),
    "other.cjs": AS_IT_IS,
    "through.cjs": `const overlit = require("overlit/jest").default.createTransformer({ next: false });
      exports.process = (code, file, options) => overlit.process(code, file + ".js", options);`,
    "sum.ts": SUM,
    "sum.cjs": SUM,
    "sum.mine": SUM,
    "slip.ts": '"use dialect mony";',
    "plain.ts": "module.exports = ['use dialect money', 0.1 + 0.2];",
    "cash/sum.ts": "module.exports = 0.1 + 0.2;",
    "cash/free.ts": "module.exports = 0.1 + 0.2;",
    "old/sum.js": SUM,
    "node_modules/opted-in/index.js": SUM,
    "node_modules/foreign/index.js": '"use literal"; module.exports = 1;',
    "a.test.js": `${EXACT}
      ${refuses("./sum.ts", "gives .ts files to .*other.cjs")}
      ${refuses("./sum.cjs", "gives .cjs files to")}
      ${refuses("./cash/sum.ts", "gives .ts files to")}
      ${refuses("./old/sum.js", "old.*transformIgnorePatterns")}
      ${refuses("opted-in", "node_modules.*transformIgnorePatterns")}
      test("a mistake", () => expect(() => require("./slip.ts")).toThrow("unknown dialect"));
      test("a mere mention", () => expect(require("./plain.ts")[1]).not.toBe(0.3));
      test("a native glob", () => expect(require("./cash/free.ts")).not.toBe(0.3));
      test("a package's own directive", () => expect(require("foreign")).toBe(1));
      test("a transformer that calls overlit", () => expect(require("./sum.mine")).toBe(0.3));`,
  });
  await passes(t, 11, dir);
});

t.test("and so for an import, in a worker, and under other overrides", async (t) => {
  const files = (config) => ({
    "package.json": manifest(
      { transform: { ".": "./other.cjs" }, transformIgnorePatterns: ["/node_modules/"], ...config },
      { type: "module" },
    ),
    "other.cjs": "exports.processAsync = async (code) => ({ code });",
    "a.test.js": EXACT,
    "b.test.js": 'test("native", () => {});',
    "order.cjs": "module.exports = class { sort(tests) { return tests; } cacheResults() {} };",
    "runtime.cjs": `module.exports = class extends require("jest-runtime").default {
      constructor(...args) { super(...args); process.stdout.write("mine"); } };`,
  });
  const refused = /a\.test\.js opts in, but overlit would not see[^]*1 failed, 1 passed/;
  await stops(t, refused, project(files({ testSequencer: "./order.cjs" })), [], ES_MODULES);
  const inWorkers = ["--runInBand=false", "--maxWorkers=2"];
  t.match(await jest(project(files({ runtime: "./runtime.cjs" })), inWorkers, ES_MODULES), {
    stdout: "mine",
    stderr: refused,
  });
});

t.test("next/jest", async (t) => {
  const dir = project({
    "package.json": {},
    "next.config.js": "module.exports = { experimental: { agentUpgrade: false } };",
    "jest.config.mjs": `import nextJest from "next/jest.js";
      export default nextJest({ dir: "./" })({ preset: "overlit" });`,
    "app/exact.test.js": EXACT,
  });
  await stops(t, /overlit would not see[^]*withOverlit/, dir);

  write(dir, {
    ...recipe("Next.js"),
    "app/page.module.css": ".price {}",
    "app/page.tsx": `"use client"; "use dialect money"; import styles from "./page.module.css";
export function unused() {
  return 1 + 2;
}
export default (count: number) => <b className={styles.price}>{1.1 * count}</b>;`,
    "app/rate.ts": "throw new Error('not mocked');",
    "app/page.test.tsx": `"use dialect money"; import Page from "./page"; import rate from "./rate";${placed("page.test.tsx")}
      import sum from "opted-in";
      jest.mock("./rate", () => 0.1 + 0.2);
      test("JSX", () => expect(Page(3).props).toEqual({ className: "price", children: 3.3 }));
      test("a mock and a package", () => expect([rate, sum]).toEqual([0.3, 0.3]));`,
    "app/cart.test.tsx2": `import { Dict } from "overlit";${placed("cart.test.tsx2")}
      test("a Dict", () => expect({} as object).toBeInstanceOf(Dict));`,
    "node_modules/opted-in/index.js": SUM,
  });
  await passes(t, 6, dir, ["--coverage", "--coverageReporters=lcovonly"]);
  const report = readFileSync(join(dir, "coverage/lcov.info"), "utf8");
  t.strictSame(report.match(/^(SF:.*|DA:\d+,0)/gm), ["SF:app/page.tsx", "DA:3,0"]);

  const withBoth = recipe("Next.js")["jest.config.mjs"].replace(
    "({ test",
    '({ preset: "overlit", test',
  );
  t.match(withBoth, "preset");
  await passes(t, 2, write(dir, { "jest.config.mjs": withBoth }), ["cart"]);
});

t.test("a file that an ignore pattern covers stays in the coverage report", async (t) => {
  const dir = project({
    "package.json": {},
    "jest.config.js": wrapped({ transformIgnorePatterns: ["/(node_modules|lib)/"] }),
    "lib/one.js": "module.exports = 1;",
    "a.test.js": 'test("one", () => expect(require("./lib/one.js")).toBe(1));',
  });
  await passes(t, 1, dir, ["--coverage", "--coverageReporters=lcovonly"]);
  t.match(readFileSync(join(dir, "coverage/lcov.info"), "utf8"), "SF:lib/one.js");
});

t.test("ts-jest's preset", async (t) => {
  const dir = project({
    "package.json": {},
    ...recipe("With another preset"),
    "tsconfig.json": TSCONFIG,
    "a.test.ts": `${EXACT} enum Unit { One }${placed("a.test.ts")}`,
    "b.test.js": EXACT,
    "c.test.tsx2": 'enum Unit { One } test("a List", () => expect([Unit.One].len()).toBe(1));',
  });
  await passes(t, 4, dir);
});

t.test("a workspace's preset, named by its path as under Nx", async (t) => {
  const dir = project({
    "package.json": {},
    "jest.preset.js": `module.exports = ${JSON.stringify({
      transform: { "\\.(ts|js|html)$": "ts-jest", "^(?!.*\\.([jt]s|json)$)": "<rootDir>/stub.cjs" },
      moduleFileExtensions: ["ts", "js", "html"],
      modulePathIgnorePatterns: ["<rootDir>/dist/"],
      setupFiles: ["<rootDir>/setup.ts"],
    })};`,
    ...recipe("Nx"),
    "libs/billing/tsconfig.spec.json": TSCONFIG,
    "libs/billing/stub.cjs": "exports.process = () => ({ code: 'module.exports = \"stub\";' });",
    "libs/billing/setup.ts": "(globalThis as any).runs = ((globalThis as any).runs ?? 0) + 1;",
    "libs/billing/logo.svg": "<svg/>",
    "libs/billing/size.tsx2": "export const size: number = [1, 2].len();",
    "libs/billing/a.test.ts": `${EXACT} import { size } from "./size";
      test("the preset holds", () => expect([runs, require("./logo.svg")]).toEqual([1, "stub"]));
      test("a .tsx2 file is no asset", () => expect(size).toBe(2));`,
  });
  await passes(t, 3, dir, ["--config=libs/billing/jest.config.cjs"]);
});

t.test("withOverlit keeps the user's options, and adds to them", async (t) => {
  const dir = project({
    "package.json": {},
    "jest.config.js": wrapped({
      transform: { "\\.js$": "./mark.cjs" },
      transformIgnorePatterns: ["<rootDir>/node_modules/(?!wanted/)"],
      testRegex: "check\\.js$",
      automock: true,
      unmockedModulePathPatterns: ["/node_modules/(wanted|left|opted-in)/"],
    }),
    "mark.cjs": 'exports.process = (code) => ({ code: code.replace("RAW", "seen") });',
    "node_modules/wanted/index.js": 'module.exports = "RAW";',
    "node_modules/left/index.js": 'module.exports = "RAW";',
    "node_modules/opted-in/index.js": SUM,
    "check.js": `${EXACT} test("packages", () => expect(["wanted", "left", "opted-in"].map((name) => require(name)))
      .toEqual(["seen", "R" + "AW", 0.3]));`,
  });
  await passes(t, 2, dir);
});

t.test("withOverlit names a preset that it cannot find", async (t) => {
  const dir = project({ "package.json": {}, "jest.config.js": wrapped({ preset: "./gone.js" }) });
  await stops(t, 'cannot find the preset "./gone.js"', dir);
});

t.test("projects", async (t) => {
  const files = { "shop/a.test.js": EXACT, "admin/b.test.js": EXACT };
  const beside = project({
    ...files,
    "package.json": manifest({
      projects: [{ rootDir: "shop" }, "<rootDir>/admin", "<rootDir>/cli"],
    }),
    "admin/package.json": manifest(),
    "cli/package.json": {},
    "cli/c.test.js": 'test("needs no overlit", () => {});',
  });
  await stops(t, /a\.test\.js opts in, but overlit would not see[^]*1 failed, 2 passed/, beside);

  const dir = project({ ...files, "package.json": {}, ...recipe("Several projects") });
  write(dir, { "admin/package.json": {} });
  await stops(t, /b\.test\.js opts in, but overlit would not see[^]*1 failed, 1 passed/, dir);
  write(dir, { "admin/jest.config.js": wrapped({}) });
  t.notMatch((await passes(t, 2, dir)).stderr, "Warning");
});

t.test("globalSetup", async (t) => {
  const body = "() => void process.stdout.write(String(0.1 + 0.2));";
  const dir = project({
    "package.json": manifest(),
    "start.cjs": `"use dialect money"; module.exports = ${body}`,
    "start.mjs": `"use dialect money"; export default ${body}`,
    "a.test.js": EXACT,
  });
  const asModule = ["--globalSetup=./start.mjs"];
  t.equal((await passes(t, 1, dir, ["--globalSetup=./start.cjs"])).stdout, "0.3");
  await stops(t, /start\.mjs opts in, but overlit would not see/, dir, asModule);
  const underLoader = { flags: ["--import", "overlit/loader"] };
  t.equal((await passes(t, 1, dir, asModule, underLoader)).stdout, "0.3");
});

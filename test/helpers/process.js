// Real processes, in folders outside the project.
import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const LOADER = pathToFileURL(join(ROOT, "loader")).href;
export const CLI = join(ROOT, "dist/cli/index.js");
/** The Node under test, which need not be the one that runs tap. */
export const NODE = process.env.TEST_NODE ?? process.execPath;
export const NODE_MAJOR = Number.parseInt(
  execFileSync(NODE, ["--version"], { encoding: "utf8" }).slice(1),
);

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "overlit-test-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export function write(dir, files) {
  for (const [name, content] of Object.entries(files)) {
    const isText = typeof content === "string" || Buffer.isBuffer(content);
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), isText ? content : JSON.stringify(content, null, 2));
  }
  return dir;
}

/** A new ES module package with these files. */
export const folder = (files) =>
  write(mkdtempSync(join(scratch, "case-")), { "package.json": { type: "module" }, ...files });

/** The same, with overlit installed in it. */
export function installed(files) {
  const dir = folder(files);
  mkdirSync(join(dir, "node_modules"), { recursive: true });
  symlinkSync(ROOT, join(dir, "node_modules/overlit"), "junction");
  return dir;
}

export function start(command, args, { cwd, env, detached }) {
  const clean = Object.entries(process.env).filter(
    ([name]) => !/^(NODE_(?!EXTRA)|TAP|npm_)|COLOR/.test(name),
  );
  const options = {
    cwd,
    detached,
    env: { ...Object.fromEntries(clean), OVERLIT_CACHE: scratch, ...env },
  };
  // tap adds NODE_OPTIONS to every child, which would turn source maps on behind our back.
  if (process.platform === "win32") return spawn(command, args, options);
  return spawn("env", ["-u", "NODE_OPTIONS", command, ...args], options);
}

export function finish(child, input = "") {
  const result = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].setEncoding("utf8").on("data", (text) => (result[name] += text));
  child.stdin.on("error", () => {}).end(input);
  return new Promise((resolve) =>
    child.on("close", (status, signal) => resolve({ ...result, status, signal })),
  );
}

export const node = (cwd, args, { env, input } = {}) =>
  finish(start(NODE, args, { cwd, env }), input);

export const overlit = (cwd, args, options) => node(cwd, [CLI, ...args], options);

/** Runs the first of these files under the loader. */
export function load(files, { flags = [], env } = {}) {
  return node(folder(files), [...flags, "--import", LOADER, Object.keys(files)[0]], { env });
}

/** Asserts a clean run, with no warning either. */
export function prints(t, result, expected, message = expected) {
  const { status, stdout, stderr } = result;
  t.strictSame(
    { status, stdout, stderr },
    { status: 0, stdout: `${expected}\n`, stderr: "" },
    message,
  );
}

/** Asserts a failure whose first line is the user's place. */
export function fails(t, { status, stderr }, firstLine, code) {
  t.equal(status, 1, "exit status");
  t.match(stderr.split("\n")[0], firstLine);
  t.match(stderr, `[${code}]`);
}

// What the tests of `build -p`, `check -b` and --watch share.
import { readFileSync, readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { CLI, NODE, finish, node, overlit, start } from "../helpers/process.js";
import { errorsIn } from "./projects.js";

export const config = (more, rest) => ({
  compilerOptions: {
    strict: true,
    module: "nodenext",
    target: "es2022",
    lib: ["es2022"],
    types: [],
    skipDefaultLibCheck: true,
    rootDir: "src",
    outDir: "out",
    ...more,
  },
  include: ["src"],
  ...rest,
});
export const CONSOLE = "declare const console: { log(...values: unknown[]): void };";

export const build = (dir, path = ".", ...flags) => overlit(dir, ["build", "-p", path, ...flags]);
export const tsc = (dir, ...args) => node(dir, ["node_modules/typescript/bin/tsc", ...args]);
export const read = (dir, name) => readFileSync(join(dir, name), "utf8");
export const placesIn = ({ stdout }) =>
  errorsIn(stdout).map(({ file, line, code }) => `${file}:${line} ${code}`);

export async function builds(t, dir, path) {
  const { status, stdout, stderr } = await build(dir, path);
  t.equal(status === 0 ? stderr : stdout + stderr, "", "it builds");
}

/** Each file's text, by its path. tsc's record of its own build is left out. */
export function contentsOf(dir) {
  const files = readdirSync(dir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.endsWith(".tsbuildinfo"))
    .map((entry) => relative(dir, join(entry.parentPath, entry.name)));
  return Object.fromEntries(files.map((name) => [name, read(dir, name)]));
}

/** Starts a command under --watch. `after(edit)` makes the edit, and gives the output of the round that follows. */
export function watching(t, dir, args, env) {
  const child = start(NODE, [CLI, ...args, "--watch"], { cwd: dir, env });
  const ended = finish(child);
  t.teardown(() => child.kill("SIGKILL"));
  let output = "";
  let onOutput = () => {};
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (text) => onOutput((output += text)));

  /** An edit of several files may be seen in several rounds, so this waits for one that passes `isDone`. */
  const after = (edit = () => {}, isDone = () => true) =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`no such round came:\n${output}`)), 120_000);
      onOutput = () => {
        if (!/Found \d+ errors?\. Watching for file changes.\s*$/.test(output) || !isDone(output))
          return;
        clearTimeout(timer);
        onOutput = () => {};
        resolve(output);
        output = "";
      };
      edit();
    });
  return { child, ended, after, pending: () => output };
}

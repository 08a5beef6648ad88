// The thread that macro-thread.ts starts. Only macros run here, so every file that is read is their
// input.
import Module from "node:module";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { workerData, type MessagePort } from "node:worker_threads";
import * as compiler from "../compiler/index.js";
import { OWN_CODE, isOwnFile } from "../project/entries.js";
import { describeError } from "../project/errors.js";
import { fs, isFile, listFiles, type Entries } from "../project/fs.js";
import { recorded } from "../project/lookup.js";
import { locate, type Exports } from "../project/modules.js";
import { fileOf, isRelative } from "../project/paths.js";
import { Project } from "../project/project.js";
import { compileForHost } from "./code.js";
import { Disk } from "./disk.js";
import { Inputs } from "./inputs.js";
import { ANYTHING, ENDED, IDLE, type Job, type Reply } from "./macro-thread.js";
import { stampOf, type Stamps } from "./stamps.js";

const { port, state, isForBuild } = workerData as {
  port: MessagePort;
  state: Int32Array;
  isForBuild: boolean;
};
const read: Stamps = new Map();
const inputs = new Inputs(new Disk());
const variables = new Set<string>();
/** Noting a file reads the disk too, which must not be noted in turn. */
let isNoting = false;
const { cache } = Module.createRequire(import.meta.url);
/** The modules that overlit itself had loaded, by the time that the first macro was. */
let known: Set<string> | undefined;

/** Runs `work` on the path in an argument of `fs`, unless it is overlit's own. */
function noting(name: unknown, work: (path: string) => void): void {
  if (isNoting || (typeof name !== "string" && !(name instanceof URL))) return;
  const path = String(name).startsWith("file:") ? fileURLToPath(name) : resolve(String(name));
  isNoting = true;
  try {
    if (!isOwnFile(path)) work(path);
  } finally {
    isNoting = false;
  }
}

function keep(path: string): void {
  if (read.has(path)) return;
  read.set(path, stampOf(path));
  if (isForBuild) inputs.noteFile(path);
}

const note = (name: unknown): void => noting(name, keep);

const noteIfFile = (name: unknown): void => noting(name, (path) => isFile(path) && keep(path));

/** Only the inspector sees the imports of a required ES module on every Node. */
function watchModules(): void {
  if (!process.features.inspector || process.versions.bun) return;
  const session = new (process.getBuiltinModule("node:inspector").Session)();
  session.connect();
  session.post("Debugger.enable");
  session.post("Debugger.setSkipAllPauses", { skip: true });
  for (const event of ["Debugger.scriptParsed", "Debugger.scriptFailedToParse"])
    session.on(event, ({ params }) => noteIfFile(params.url));
}

/** Calls `before` with the arguments of each call of these functions. */
function spyOn(owner: Exports, names: string[], before: (...args: any[]) => void): void {
  for (const name of names.filter((each) => owner[each])) {
    owner[name] = new Proxy(owner[name], {
      apply(original, self, args) {
        before(...args);
        return Reflect.apply(original, self, args);
      },
    });
  }
}

/** A build keeps its results between runs, so it must hear of all else that a macro can go by. */
function watchTheRest(): void {
  const notePlace = (name: unknown): void => noting(name, (path) => inputs.note("place", path));
  spyOn(fs, ["readFileSync", "existsSync", "accessSync", "realpathSync"], notePlace);
  spyOn(fs, ["statSync", "lstatSync"], (name) =>
    noting(name, (path) => inputs.isFile(path) && inputs.note("stamp", path)),
  );
  spyOn(fs, ["openSync"], (name, flags = "r") => flags === "r" && note(name));
  spyOn(fs, ["readdirSync", "opendirSync"], (name, options) =>
    noting(name, (path) => {
      const list = (folder: string): Entries => inputs.entries(folder, "names");
      if (options?.recursive && inputs.isFolder(path)) listFiles(path, list);
      else list(path);
    }),
  );
  const noteAnything = (): unknown => variables.add(ANYTHING);
  spyOn(fs, ["globSync"], noteAnything);
  spyOn(
    process.getBuiltinModule("node:child_process"),
    ["execSync", "execFileSync", "spawnSync"],
    noteAnything,
  );

  const noteVariable = (name: string | symbol): unknown =>
    typeof name === "string" && variables.add(name);
  process.env = new Proxy(process.env, {
    get: (env, name) => (noteVariable(name), Reflect.get(env, name)),
    has: (env, name) => (noteVariable(name), Reflect.has(env, name)),
    set: (env, name, value) => Reflect.set(env, name, value),
  });
}

function startWatching(): void {
  if (known) return;
  known = new Set(Object.keys(cache));
  watchModules();
  spyOn(fs, ["readFileSync"], noteIfFile);
  if (isForBuild) watchTheRest();
  Module.syncBuiltinESMExports();
}

function answer({ candidate, options }: Job): Pick<Reply, "compiled" | "failure"> {
  const project = new Project({ compiler });
  inputs.disk.forget();
  const lookup = recorded(project.lookup, (specifier, importer) => {
    lookup.manifests.forEach(note); // before the macro has had time to run
    startWatching();
    const isMissing = isRelative(specifier) && !locate(specifier, importer);
    if (isMissing) note(fileOf(specifier, importer)); // so that writing it starts a new build
  });
  try {
    return { compiled: compileForHost(project, candidate, options, lookup) };
  } catch (error) {
    // The macro may import a file that has yet to be written.
    for (const path of isForBuild ? read.keys() : [])
      noting(dirname(path), (folder) => inputs.entries(folder));
    const { name, message, stack, code, file, line, column, cause } = error as NodeJS.Dict<any>;
    const whole =
      cause instanceof Error ? `${message}\n\nCaused by ${describeError(cause)}` : message;
    return { failure: { name, message: whole, stack, code, file, line, column } };
  } finally {
    lookup.manifests.forEach(note);
    // The inspector does not report JSON modules, and Bun has none, but require.cache lists those.
    for (const path of Object.keys(cache)) if (known?.has(path) === false) noteIfFile(path);
    // A glob may give a macro's own module a dialect.
    for (const path of read.keys()) note(project.packages.manifestOf(path));
  }
}

function signal(value: number): void {
  Atomics.store(state, 0, value);
  Atomics.notify(state, 0);
}

process.on("exit", () => signal(ENDED));
// A macro's module may itself be TypeScript or opt in, as it may under the loader.
await import(new URL("loader/index.js", OWN_CODE).href);

port.on("message", ({ env, ...job }: Job & { env: NodeJS.ProcessEnv }) => {
  Object.assign(process.env, env);
  port.postMessage({ ...answer(job), read, answers: inputs.answers, variables } satisfies Reply);
  signal(IDLE);
});
signal(IDLE);

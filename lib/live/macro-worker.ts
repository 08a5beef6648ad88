// The thread that macro-thread.ts starts. Only macros run here, so every file that is read is their
// input.
import Module from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { workerData, type MessagePort } from "node:worker_threads";
import * as compiler from "../compiler/index.js";
import { OWN_CODE, isOwnFile } from "../project/entries.js";
import { describeError } from "../project/errors.js";
import { fs, isFile } from "../project/fs.js";
import { recorded } from "../project/lookup.js";
import { locate } from "../project/modules.js";
import { fileOf, isRelative } from "../project/paths.js";
import { Project } from "../project/project.js";
import { compileForHost } from "./code.js";
import { ENDED, IDLE, type Job, type Reply } from "./macro-thread.js";
import { stampOf, type Stamps } from "./stamps.js";

const { port, state } = workerData as { port: MessagePort; state: Int32Array };
const read: Stamps = new Map();
const { cache } = Module.createRequire(import.meta.url);
/** The modules that overlit itself had loaded, by the time that the first macro was. */
let known: Set<string> | undefined;

function note(path: string | undefined): void {
  if (path && !read.has(path) && !isOwnFile(path)) read.set(path, stampOf(path));
}

function noteIfFile(name: unknown): void {
  if (typeof name !== "string" && !(name instanceof URL)) return;
  const path = String(name).startsWith("file:") ? fileURLToPath(name) : resolve(String(name));
  if (isFile(path)) note(path);
}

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

/** For the files that a macro reads by itself. */
function watchReads(): void {
  const { readFileSync } = fs;
  fs.readFileSync = ((...args: Parameters<typeof readFileSync>) => {
    noteIfFile(args[0]);
    return readFileSync(...args);
  }) as typeof readFileSync;
  Module.syncBuiltinESMExports();
}

function startWatching(): void {
  if (known) return;
  known = new Set(Object.keys(cache));
  watchModules();
  watchReads();
}

function answer({ candidate, options }: Job): Omit<Reply, "read"> {
  const project = new Project({ compiler });
  const lookup = recorded(project.lookup, (specifier, importer) => {
    lookup.manifests.forEach(note); // before the macro has had time to run
    startWatching();
    const isMissing = isRelative(specifier) && !locate(specifier, importer);
    if (isMissing) note(fileOf(specifier, importer)); // so that writing it starts a new build
  });
  try {
    return { compiled: compileForHost(project, candidate, options, lookup) };
  } catch (error) {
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
  port.postMessage({ ...answer(job), read } satisfies Reply);
  signal(IDLE);
});
signal(IDLE);

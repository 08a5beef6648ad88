// Node never unloads an ES module, so a host would go on running a macro as it first was. Files that
// use macros are therefore compiled in a thread, which is replaced when anything that it read changes.
// The caller waits for it, because Jest and Bun's require() cannot take a promise.
import { MessageChannel, Worker, receiveMessageOnPort } from "node:worker_threads";
import { recorded } from "../project/lookup.js";
import type { Candidate, Project } from "../project/project.js";
import { compileForHost, type HostCode, type Options } from "./code.js";
import { Inputs, UNKNOWN, type Answers } from "./inputs.js";
import { hasChanged, type Stamps } from "./stamps.js";

export interface Job {
  candidate: Candidate;
  options: Options;
}

export interface Reply {
  compiled?: HostCode;
  /** An error's own properties, most of which cloning it would drop. */
  failure?: object;
  /** All that the thread has read so far, since a macro may remember it from one file to the next. */
  read: Stamps;
  /** For a build: the same in more detail, with folders and missing files. */
  answers: Answers;
  /** For a build: the environment variables that were read. */
  variables: Set<string>;
}

/** Who hears what a compile read. */
interface Listener {
  /** A package.json that dialects came from. */
  manifest?(path: string): void;
  /** A file that a macro was loaded from, or read. */
  file?(path: string): void;
  /** A build's, which keeps its results and so must know of more than files. */
  inputs?: Inputs;
}

/** The states of the number that both threads share. */
export const [BUSY, IDLE, ENDED] = [0, 1, 2];

/** Stands among the variables once a macro has started a program, which may read anything. */
export const ANYTHING = "*";

const START_LIMIT = 60_000;

class Thread {
  readonly #state = new Int32Array(new SharedArrayBuffer(4));
  readonly #channel = new MessageChannel();
  readonly #worker: Worker;
  #last: Reply = { read: new Map(), answers: new Map(), variables: new Set() };

  constructor(isForBuild: boolean) {
    const { port2: port } = this.#channel;
    const entry = new URL("../live/macro-worker.js", import.meta.url).href;
    // Given as code, since a thread inherits --input-type, which allows no file.
    this.#worker = new Worker(`import(${JSON.stringify(entry)})`, {
      eval: true,
      workerData: { port, state: this.#state, isForBuild },
      transferList: [port],
      env: { ...process.env, OVERLIT_CACHE: "0" },
    });
    this.#worker.unref();
    if (Atomics.wait(this.#state, 0, BUSY, START_LIMIT) === "timed-out")
      throw new Error("overlit could not start the thread that runs macros");
  }

  isCurrent(inputs: Inputs | undefined): boolean {
    if (Atomics.load(this.#state, 0) !== IDLE || hasChanged(this.#last.read)) return false;
    return !inputs || new Inputs(inputs.disk).agreesWith(this.#last.answers);
  }

  ask(job: Job): Reply {
    const { port1: port } = this.#channel;
    Atomics.compareExchange(this.#state, 0, IDLE, BUSY);
    port.postMessage({ ...job, env: { ...process.env } });
    Atomics.wait(this.#state, 0, BUSY);
    const failure = { message: `${job.candidate.file}: a macro ended the thread that it ran in` };
    return (this.#last = receiveMessageOnPort(port)?.message ?? { ...this.#last, failure });
  }

  end(): void {
    Atomics.store(this.#state, 0, ENDED);
    void this.#worker.terminate();
  }
}

let thread: Thread | undefined;

/** Compiles here, or in the thread if the file turns out to use macros. */
export function compileApart(project: Project, job: Job, listener: Listener): HostCode | undefined {
  const lookup = recorded(project.lookup, () => {
    throw new Error("macros run in their own thread");
  });
  try {
    return compileForHost(project, job.candidate, job.options, lookup);
  } catch (error) {
    if (!lookup.ranMacros) throw error;
    return compileInThread(job, listener);
  } finally {
    for (const path of lookup.manifests) listener.manifest?.(path);
  }
}

function compileInThread(job: Job, { file, inputs }: Listener): HostCode | undefined {
  if (!thread?.isCurrent(inputs)) {
    thread?.end();
    thread = new Thread(inputs !== undefined);
  }
  const { compiled, failure, read, answers, variables } = thread.ask(job);
  for (const path of read.keys()) file?.(path);
  for (const [key, answer] of answers) inputs?.keep(key, answer);
  for (const name of variables) inputs?.note("env", name);
  if (variables.has(ANYTHING)) inputs?.answers.set(`env ${ANYTHING}`, UNKNOWN);
  if (!failure) return compiled && { ...compiled, ranMacros: true };
  thread.end(); // Node remembers a failed import too
  throw Object.assign(new SyntaxError(), failure);
}

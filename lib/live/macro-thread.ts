// Node never unloads an ES module, so a host would go on running a macro as it first was. Files that
// use macros are therefore compiled in a thread, which is replaced when anything that it read changes.
// The caller waits for it, because Jest and Bun's require() cannot take a promise.
import { MessageChannel, Worker, receiveMessageOnPort } from "node:worker_threads";
import type { Candidate } from "../project/project.js";
import type { HostCode, Options } from "./code.js";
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
}

/** The states of the number that both threads share. */
export const [BUSY, IDLE, ENDED] = [0, 1, 2];

const START_LIMIT = 60_000;

class Thread {
  readonly #state = new Int32Array(new SharedArrayBuffer(4));
  readonly #channel = new MessageChannel();
  readonly #worker: Worker;
  #read: Stamps = new Map();

  constructor() {
    const { port2: port } = this.#channel;
    const entry = new URL("../live/macro-worker.js", import.meta.url).href;
    // Given as code, since a thread inherits --input-type, which allows no file.
    this.#worker = new Worker(`import(${JSON.stringify(entry)})`, {
      eval: true,
      workerData: { port, state: this.#state },
      transferList: [port],
      env: { ...process.env, OVERLIT_CACHE: "0" },
    });
    this.#worker.unref();
    if (Atomics.wait(this.#state, 0, BUSY, START_LIMIT) === "timed-out")
      throw new Error("overlit could not start the thread that runs macros");
  }

  get isCurrent(): boolean {
    return Atomics.load(this.#state, 0) === IDLE && !hasChanged(this.#read);
  }

  ask(job: Job): Reply {
    const { port1: port } = this.#channel;
    Atomics.compareExchange(this.#state, 0, IDLE, BUSY);
    port.postMessage({ ...job, env: { ...process.env } });
    Atomics.wait(this.#state, 0, BUSY);
    const reply: Reply = receiveMessageOnPort(port)?.message ?? {
      failure: { message: `${job.candidate.file}: a macro ended the thread that it ran in` },
      read: this.#read,
    };
    this.#read = reply.read;
    return reply;
  }

  end(): void {
    Atomics.store(this.#state, 0, ENDED);
    void this.#worker.terminate();
  }
}

let thread: Thread | undefined;

export function compileInThread(job: Job, depend: (file: string) => void): HostCode | undefined {
  if (!thread?.isCurrent) {
    thread?.end();
    thread = new Thread();
  }
  const { compiled, failure, read } = thread.ask(job);
  for (const file of read.keys()) depend(file);
  if (!failure) return compiled && { ...compiled, ranMacros: true };
  thread.end(); // Node remembers a failed import too
  throw Object.assign(new SyntaxError(), failure);
}

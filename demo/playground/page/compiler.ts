import type { Compilation, Program, Request } from "../protocol.js";
import { startWorker } from "./start-worker.js";

/** Compiles in a worker, so that typing never waits. Only the latest program gets an answer. */
export function createCompiler(
  onResult: (result: Compilation) => void,
): (program: Program) => void {
  const worker = startWorker();
  let isBusy = false;
  let next: Program | undefined;

  function sendNext(): void {
    isBusy = next !== undefined;
    if (next) worker.postMessage({ task: "compile", ...next } satisfies Request);
    next = undefined;
  }

  worker.onmessage = ({ data }: MessageEvent<Compilation>) => {
    if (!next) onResult(data);
    sendNext();
  };

  return (program) => {
    next = program;
    if (!isBusy) sendNext();
  };
}

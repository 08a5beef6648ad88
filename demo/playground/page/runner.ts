import type { Program, Report, Request } from "../protocol.js";
import { startWorker } from "./start-worker.js";

export const TIME_LIMIT_SECONDS = 3;

export type RunEvent = Report | { type: "stopped" };

/** Runs a program in a new worker. After the function that it returns, nothing more is heard. */
export function startRun(program: Program, onEvent: (event: RunEvent) => void): () => void {
  const worker = startWorker();
  let deadline: number | undefined;
  let isBusy = false;

  function end(): void {
    clearTimeout(deadline);
    worker.onmessage = worker.onerror = null;
    worker.terminate();
  }

  // An idle program keeps its worker until now, since it may be waiting for more than timers.
  function timeIsUp(): void {
    end();
    if (isBusy) onEvent({ type: "stopped" });
  }

  worker.onmessage = ({ data: report }: MessageEvent<Report>) => {
    // The clock starts with the program, so a slow device's start-up does not count against it.
    deadline ??= window.setTimeout(timeIsUp, TIME_LIMIT_SECONDS * 1000);
    if (report.type === "busy" || report.type === "idle") isBusy = report.type === "busy";
    // As in Node, the first uncaught error ends the program.
    if ("mistake" in report) end();
    onEvent(report);
  };

  worker.onerror = ({ message }) => {
    end();
    const text = `The worker that runs the code failed: ${message || "it could not start"}`;
    onEvent({ type: "crashed", mistake: { text, summary: text, place: undefined } });
  };

  worker.postMessage({ task: "run", ...program } satisfies Request);
  return end;
}

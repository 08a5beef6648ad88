// The worker's entry. The page keeps one worker to compile, and starts a new one for each run.
import type { Compilation, Request } from "../protocol.js";
import { describeRefusal } from "./mistakes.js";
import { prepare } from "./prepare.js";
import { run } from "./run.js";

const send: (message: unknown) => void = postMessage.bind(globalThis);

addEventListener("message", ({ data: request }: MessageEvent<Request>) => {
  if (request.task === "run") void run(request, send);
  else send(compilationOf(request));
});

function compilationOf(request: Request): Compilation {
  try {
    const { code, map } = prepare(request);
    return { code, isRewritten: map !== null };
  } catch (error) {
    return { mistake: describeRefusal(error, request.source) };
  }
}

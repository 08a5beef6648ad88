import { pathToFileURL } from "node:url";
import { isPlaced } from "../compiler/errors.js";
import { describeError } from "../project/errors.js";
import { fs, unmocked } from "../project/fs.js";
import type { Loader } from "./loader.js";

/** Prints an uncaught overlit error. Node would first show the line of overlit's code that threw it. */
export function reportMistakes(loader: Loader): void {
  process.on("uncaughtExceptionMonitor", (thrown, origin) => {
    if (
      process.listenerCount("uncaughtException") > 0 ||
      process.hasUncaughtExceptionCaptureCallback()
    )
      return;
    // A worker's error belongs to its parent.
    if (!process.getBuiltinModule("node:worker_threads").isMainThread) return;
    // For a rejection, such as an ES module's, Node already shows the line where the stack starts.
    const isOurs =
      origin === "uncaughtException" && String(Object(thrown).code).startsWith("OVERLIT_");
    const error = isOurs || isPlaced(thrown) ? thrown : missingExport(thrown, loader);
    if (!error) return;
    // Node calls this listener next, once the program's own monitors have run.
    process.once("uncaughtException", () => {
      unmocked(() => fs.writeSync(2, `${describeError(error)}\n`));
      process.exit(1);
    });
  });
}

/** Node reports a missing export while it links, which no hook sees. */
function missingExport(error: unknown, loader: Loader): ReturnType<Loader["blame"]> {
  if (!(error instanceof SyntaxError)) return undefined;
  const [, specifier, name] =
    /^The requested module '(.*)' does not provide an export named '(.*)'$/.exec(error.message) ??
    [];
  // Node puts the place above the message, as a path once a source map has applied.
  const place = /^(.*):\d+$/m.exec(error.stack ?? "")?.[1] ?? "";
  const importer = place.startsWith("file:") ? place : pathToFileURL(place).href;
  try {
    return name ? loader.blame(importer, specifier, name) : undefined;
  } catch {
    return undefined;
  }
}

import { isPlaced } from "../compiler/errors.js";
import { describeError } from "../project/describe-error.js";
import type { Loader } from "./loader.js";
import { fs } from "../project/fs.js";

/** Prints an uncaught mistake of the user's by itself. Node would open with a line of our code. */
export function reportMistakes(loader: Loader): void {
  process.on("uncaughtExceptionMonitor", (thrown) => {
    if (
      process.listenerCount("uncaughtException") > 0 ||
      process.hasUncaughtExceptionCaptureCallback()
    )
      return;
    // A worker's error belongs to its parent.
    if (!process.getBuiltinModule("node:worker_threads").isMainThread) return;
    const error = isPlaced(thrown) ? thrown : missingExport(thrown, loader);
    if (!error) return;
    fs.writeSync(2, `${describeError(error)}\n`);
    process.exit(1);
  });
}

/** Node reports a missing export while it links, which no hook sees. */
function missingExport(error: unknown, loader: Loader): ReturnType<Loader["blame"]> {
  if (!(error instanceof SyntaxError)) return undefined;
  const [, specifier, name] =
    /^The requested module '(.*)' does not provide an export named '(.*)'$/.exec(error.message) ??
    [];
  const importer = /^(file:.*):\d+$/m.exec(error.stack ?? "")?.[1];
  try {
    return name ? loader.blame(importer, specifier, name) : undefined;
  } catch {
    return undefined;
  }
}

// Ctrl+C ends a command at once, since it has no handler. Only work that has temporary files on the
// disk delays it. What a harder kill leaves behind is named by its process, and the next run removes it.
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { fs } from "../project/fs.js";
import { attempt } from "./disk.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Holds back a signal until the work has finished or thrown, and then lets it end the process. */
export async function uninterrupted<T>(work: () => T): Promise<T> {
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => void (received ??= signal);
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    return work();
  } finally {
    // Node delivers signals when it polls, which it is sure to do between two immediates.
    await setImmediate();
    await setImmediate();
    for (const signal of SIGNALS) process.off(signal, hold);
    if (received) process.kill(process.pid, received);
  }
}

/** Removes what dead processes left in a folder. `ownerOf` gives the process id in a temporary name. */
export function sweep(folder: string, ownerOf: (name: string) => string | undefined): void {
  for (const name of attempt(() => fs.readdirSync(folder)) ?? []) {
    const owner = ownerOf(name);
    if (owner && !isAnotherProcess(Number(owner)))
      attempt(() => fs.rmSync(join(folder, name), { recursive: true }));
  }
}

/** In a container, each run may get the same id. */
function isAnotherProcess(id: number): boolean {
  try {
    return id !== process.pid && process.kill(id, 0);
  } catch (error) {
    return Object(error).code === "EPERM";
  }
}

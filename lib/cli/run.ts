import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { ownEntry } from "../project/entries.js";
import { existing } from "./terminal.js";
import { parseArguments } from "./usage.js";

const SIGNALS: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR2"];

/** A process of its own, since only `--import` passes the loader on to workers and forks. */
export default async function run(args: string[]): Promise<number> {
  const own = args.slice(0, args[0] === "--" ? 2 : 1);
  const [file] = parseArguments(own, { usage: "run FILE [args]", operands: 1 }).operands;
  existing("file", file);

  const nodeArgs = [...process.execArgv, "--import", ownEntry("overlit/loader")!, "--", file];
  const child = spawn(process.execPath, [...nodeArgs, ...args.slice(own.length)], {
    stdio: "inherit",
  });
  // A terminal sends its keys' signals to the child as well, which must not get them twice.
  const isAtTerminal = process.stdin.isTTY || process.stderr.isTTY;
  for (const signal of SIGNALS.filter((name) => name in constants.signals)) {
    const isFromKeys = isAtTerminal && (signal === "SIGINT" || signal === "SIGQUIT");
    process.on(signal, () => isFromKeys || child.kill(signal));
  }

  const [status, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
  if (status !== null) return status;
  process.removeAllListeners(signal);
  // SIGUSR1 would start the inspector. Node ignores SIGPIPE, so a shell's status for it is returned.
  if (signal !== "SIGUSR1") process.kill(process.pid, signal);
  return 128 + constants.signals[signal];
}

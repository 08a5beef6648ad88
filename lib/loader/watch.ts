// `node --watch` hears of the modules that the main thread has loaded. It must be told of the rest:
// package.json files, a file that did not compile, and macros that the hooks thread loaded.
import type { MessagePort } from "node:worker_threads";

export type Watch = (file: string) => void;

export const tellWatcher: Watch | undefined =
  process.env.WATCH_REPORT_DEPENDENCIES && process.send
    ? (file) => process.connected && process.send!({ "watch:require": [file] })
    : undefined;

/** A port for the hooks thread, which has no channel to the watcher. */
export function portToWatcher(): MessagePort | undefined {
  const tell = tellWatcher;
  if (!tell) return undefined;
  const { MessageChannel, receiveMessageOnPort } = process.getBuiltinModule("node:worker_threads");
  const { port1, port2 } = new MessageChannel();
  port1.on("message", tell).unref();
  process.on("exit", () => {
    for (let late; (late = receiveMessageOnPort(port1));) tell(late.message);
  });
  return port2;
}

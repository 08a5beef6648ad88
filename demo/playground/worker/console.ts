// Node's console. The values are formatted by Node's own `util.inspect`, packaged for browsers.
import { format, inspect } from "node-inspect-extracted";
import type { Tone } from "../protocol.js";
import type { Print } from "./bounds.js";
import { tableOf } from "./table.js";

export function createConsole(print: Print) {
  const counts = new Map<string, number>();
  const starts = new Map<string, number>();
  let indent = "";

  const writer =
    (tone: Tone) =>
    (...values: unknown[]): void =>
      print(indent + format(...values).replaceAll("\n", `\n${indent}`), tone);
  const log = writer("plain");
  const warn = writer("warning");
  const error = writer("error");

  function group(...label: unknown[]): void {
    if (label.length > 0) log(...label);
    indent += "  ";
  }

  function timeLog(label = "default", ...values: unknown[]): void {
    const start = starts.get(label);
    if (start === undefined) warn("Warning: No such label '%s'", label);
    else log("%s: %sms", label, Number((performance.now() - start).toFixed(3)), ...values);
  }

  return {
    log,
    info: log,
    debug: log,
    dirxml: log,
    warn,
    error,
    group,
    groupCollapsed: group,
    timeLog,
    groupEnd(): void {
      indent = indent.slice(2);
    },
    dir(value: unknown, options?: object): void {
      log(inspect(value, { customInspect: false, ...options, colors: false }));
    },
    table(data: unknown, columns?: readonly string[]): void {
      if (typeof data === "object" && data !== null) writer("table")(tableOf(data, columns));
      else log(data);
    },
    assert(isTrue: unknown, ...values: unknown[]): void {
      if (!isTrue)
        warn(values.length > 0 ? `Assertion failed: ${format(...values)}` : "Assertion failed");
    },
    trace(...values: unknown[]): void {
      error(Object.assign(new Error(format(...values)), { name: "Trace" }).stack);
    },
    count(label = "default"): void {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      log("%s: %d", label, counts.get(label));
    },
    countReset(label = "default"): void {
      counts.delete(label);
    },
    time(label = "default"): void {
      starts.set(label, performance.now());
    },
    timeEnd(label = "default"): void {
      timeLog(label);
      starts.delete(label);
    },
  };
}

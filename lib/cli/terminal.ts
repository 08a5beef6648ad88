import { realpathSync, statSync } from "node:fs";
import { inspect } from "node:util";
import { CommandError, describeError } from "../project/errors.js";

const CODES = { red: [31, 39], bold: [1, 22], dim: [2, 22] };

const hasColour = (stream: NodeJS.WriteStream): boolean => stream.isTTY && stream.hasColors();

export function paint(
  style: keyof typeof CODES,
  text: string,
  stream: NodeJS.WriteStream = process.stdout,
): string {
  const [on, off] = CODES[style];
  return hasColour(stream) ? `\x1b[${on}m${text}\x1b[${off}m` : text;
}

export const count = (n: number, thing: string): string => `${n} ${thing}${n === 1 ? "" : "s"}`;

export function printError(error: unknown, stream: NodeJS.WriteStream = process.stderr): void {
  const [first, ...rest] = textOf(error).split("\n");
  stream.write(`${[paint("red", first, stream), ...rest].join("\n")}\n`);
}

export function printWarning(warning: string | undefined): void {
  if (warning) console.error(`overlit: warning: ${warning}`);
}

function textOf(error: unknown): string {
  if (!(error instanceof Error)) return `Uncaught ${inspect(error)}`;
  return error instanceof CommandError || "syscall" in error
    ? `overlit: ${error.message}`
    : describeError(error).replace(/(at .*\[eval\]:\d+):\d+/g, "$1"); // its columns are the compiled code's
}

/** The real path of an argument, as Node would load it. */
export function existing(sort: "file" | "folder", path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new CommandError(`there is no ${sort} "${path}"`);
  if (stats.isDirectory() !== (sort === "folder"))
    throw new CommandError(`"${path}" is not a ${sort}`);
  return realpathSync(path);
}

import { isPlaced, type OverlitError, type Problem } from "../compiler/errors.js";
import { Source } from "../compiler/source.js";
import { readText } from "./decode.js";
import { OWN_CODE } from "./entries.js";

/** An error as a user should read it: their mistake first, and none of overlit's or Node's stack. */
export function describeError(error: Error): string {
  if (isPlaced(error)) {
    const cause = error.cause instanceof Error ? `\n\nCaused by ${describeError(error.cause)}` : "";
    return `${error.message} [${error.code}]${cause}`;
  }
  const isUsers = (frame: string): boolean =>
    /:\d+:\d+/.test(frame) && !frame.includes(OWN_CODE.href) && !/[( ]node:/.test(frame);
  const lines = (error.stack ?? String(error)).split("\n");
  return lines.filter((line) => !/^\s+at /.test(line) || isUsers(line)).join("\n");
}

/** An error's message and way out, without the place and the excerpt that a checker shows itself. */
export function sentencesOf({ file, line, column, message }: OverlitError): [string, string] {
  // An error from the macros' thread has its cause in its message.
  const [own] = message.split("\n\nCaused by ");
  const parts = own.slice(`${file}:${line}:${column}: `.length).split("\n\n");
  return [parts[0], parts.at(-1)!];
}

/** An error at the place where a file first spells a specifier. */
export function errorAtSpecifier(
  problem: Problem,
  specifier: string,
  importer: string,
): OverlitError {
  const text = readText(importer);
  return new Source(importer, text).error(problem, Math.max(0, text.indexOf(specifier) - 1));
}

/** A failure of a command's own, which is printed with no stack. */
export class CommandError extends Error {}

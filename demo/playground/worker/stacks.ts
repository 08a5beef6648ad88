// Stacks that name the source's lines and columns, and none of the playground's own code.
import type { Place } from "../protocol.js";
import type { Linked } from "./link.js";
import { FILE, nameOfPlace } from "./places.js";

const SHOWN_FRAMES = 10;

/** Rewrites every stack from now on. Only V8 has this hook. */
export function mapStacks(linked: Linked): void {
  // A dialect's own frames may come first, and must leave room for the program's.
  Error.stackTraceLimit = 100;
  Error.prepareStackTrace = (error, sites) => {
    const frames = sites.flatMap((site) => {
      if (site.getFileName() !== linked.url) return [];
      const line = site.getLineNumber()!;
      const column = site.getColumnNumber()!;
      const place = linked.toSource({ line, column });
      if (!place) return [];
      const frame = (site as { toString(): string }).toString();
      return `\n    at ${frame.replace(`${linked.url}:${line}:${column}`, nameOfPlace(place))}`;
    });
    return Error.prototype.toString.call(error) + frames.slice(0, SHOWN_FRAMES).join("");
  };
}

/** The program's innermost place in a stack, whether or not `mapStacks` could rewrite it. */
export function placeInStack(stack: unknown, linked: Linked): Place | undefined {
  for (const frame of typeof stack === "string" ? stack.split("\n") : []) {
    const match = /:(\d+):(\d+)\)?$/.exec(frame);
    if (!match) continue;
    const head = frame.slice(0, match.index);
    const written = { line: Number(match[1]), column: Number(match[2]) };
    if (head.startsWith("    at ") && head.endsWith(FILE)) return written;
    const place = head.endsWith(linked.url) && linked.toSource(written);
    if (place) return place;
  }
  return undefined;
}

// Stacks that name the source's lines and columns, and none of the playground's own code.
import type { Place } from "../protocol.js";
import type { Linked } from "./link.js";
import { FILE, nameOfPlace } from "./places.js";

const SHOWN_FRAMES = 10;

/** Rewrites every stack from now on. Safari has no way to. */
export function mapStacks(linked: Linked): void {
  /** Takes frames as V8 writes them, such as "f (blob:…:2:5)". */
  function stackOf(error: unknown, frames: string[]): string {
    const shown = frames.flatMap((frame) => {
      const [before, after = ""] = frame.split(linked.url);
      const [, line, column, end] = /^:(\d+):(\d+)(\)?)$/.exec(after) ?? [];
      const place = line && linked.toSource({ line: Number(line), column: Number(column) });
      return place ? `\n    at ${before}${nameOfPlace(place)}${end}` : [];
    });
    return Error.prototype.toString.call(error) + shown.slice(0, SHOWN_FRAMES).join("");
  }

  // A dialect's own frames may come first, and must leave room for the program's.
  Error.stackTraceLimit = 100;
  Error.prepareStackTrace = (error, sites) => stackOf(error, sites.map(String));

  // Firefox has a getter in place of that hook. It gives lines such as "f@blob:…:2:5", and no message.
  const inherited = Object.getOwnPropertyDescriptor(Error.prototype, "stack");
  if (!inherited?.get) return;
  Object.defineProperty(Error.prototype, "stack", {
    get() {
      const frames = String(inherited.get!.call(this)).split("\n");
      return stackOf(this, frames.map(asInV8));
    },
  });
}

const asInV8 = (frame: string): string =>
  frame.replace(/^(.*?)@(.*)$/, (_, name, place) => (name ? `${name} (${place})` : place));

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

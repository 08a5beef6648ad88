import { Source } from "../../../lib/compiler/source.js";
import type { Place } from "../protocol.js";

/** The program's name in errors and stacks. */
export const FILE = "playground.js";

export const nameOfPlace = ({ line, column }: Place): string => `${FILE}:${line}:${column}`;

/** JavaScript also ends a line at U+2028 and U+2029. The editor does not. */
export function byNewlines(text: string, place: Place): Place {
  if (!/[\u2028\u2029]/.test(text)) return { line: place.line, column: place.column };
  const lines = text.slice(0, new Source(FILE, text).offsetOf(place)).split("\n");
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

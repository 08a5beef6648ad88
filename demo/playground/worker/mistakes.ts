// Puts what was thrown into words.
import { inspect } from "node-inspect-extracted";
import { isPlaced } from "../../../lib/compiler/errors.js";
import type { Mistake, Place } from "../protocol.js";
import { needsInstall } from "./available.js";
import { clip } from "./bounds.js";
import { FILE, byNewlines, nameOfPlace } from "./places.js";

const MAX_LINES = 60;
const NODE_GLOBAL = /^(require|module|exports|process|Buffer|__dirname|__filename) is not defined$/;

/** Of what `prepare` threw. */
export function describeRefusal(error: unknown, source: string): Mistake {
  if (!isPlaced(error)) return mistake(String(error), String(error), undefined);
  // Its paragraphs are the place with the problem, an excerpt, and the way out. The editor shows
  // the place better than the excerpt, whose caret goes astray where a line wraps.
  const [heading, ...rest] = error.message.split("\n\n");
  const summary = [heading.replace(/^.*?:\d+:\d+: /, ""), ...rest.slice(-1)].join("\n");
  const place = byNewlines(source, error);
  return mistake(`${nameOfPlace(place)}: ${summary}`, summary, place);
}

/** Of what a program threw and did not catch. */
export function describeCrash(thrown: unknown, source: string, place: Place | undefined): Mistake {
  if (isPlaced(thrown) && thrown.file === FILE) return describeRefusal(thrown, source);
  let text = `Uncaught ${inspect(thrown)}`;
  const summary = thrown instanceof Error ? String(thrown) : text;
  // An error prints as its stack, which may lack the message, as it always does in Safari.
  if (thrown instanceof Error && !text.includes(thrown.message)) text = `Uncaught ${summary}`;
  if (place && !text.includes(nameOfPlace(place))) text += `\n    at ${nameOfPlace(place)}`;
  const name = thrown instanceof ReferenceError && NODE_GLOBAL.exec(thrown.message)?.[1];
  if (name) {
    const { message, wayOut } = needsInstall(`Node's "${name}"`);
    text += `\n\nNote that ${message}. ${wayOut}`;
  }
  return mistake(text, summary, place);
}

function mistake(text: string, summary: string, place: Place | undefined): Mistake {
  const bound = (each: string): string => clip(each, MAX_LINES).lines.join("\n");
  return { text: bound(text), summary: bound(summary), place };
}

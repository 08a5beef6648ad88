// What the command and both editors share: a file's text for the checker, and its errors.
import { fileURLToPath } from "node:url";
import { isPlaced, type OverlitError } from "../compiler/errors.js";
import { Source } from "../compiler/source.js";
import { asWritten, typedText, type TypedText } from "../compiler/typed/index.js";
import { decode } from "../project/decode.js";
import { OWN_CODE, ownEntry } from "../project/entries.js";
import { sentencesOf } from "../project/errors.js";
import { isDeclaration, isScript } from "../project/kinds.js";
import type { Project } from "../project/project.js";

/** Modules of types alone, which only the checker's text imports. */
const UNEXPORTED = new Map([
  ["overlit/typed", "runtime/types/helpers.js"],
  ["overlit/in-scope", "dialects/numbers/in-scope.js"],
]);

/** Returns nothing if the file has not opted in. `content` is the file's, with any unsaved edits. */
export function documentFor(
  file: string,
  content: string | Uint8Array,
  project: Project,
  { assumesNumbers = false } = {},
): TypedText | undefined {
  if (isDeclaration(file)) return undefined;
  try {
    const candidate = project.linkedCandidate(file, content);
    if (!candidate) return undefined;
    const options = {
      ...project.optionsFor(candidate),
      mapSpecifier,
      assumesNumbers,
      isModule: !isScript(file),
    };
    // An editor's offsets count in its own text, which may start with a byte-order mark.
    const text = typeof content === "string" ? content : candidate.text;
    return typedText(text, options) ?? undefined;
  } catch (error) {
    if (!isPlaced(error)) throw error;
    // The package.json is wrong, so there is no telling what the file means.
    const text = typeof content === "string" ? content : decode(content).text;
    return asWritten(text, [error]);
  }
}

/** Points `overlit/…` at this copy's types, as the loader points it at this copy's modules. */
function mapSpecifier(specifier: string): string {
  const unexported = UNEXPORTED.get(specifier);
  const url = unexported ? new URL(unexported, OWN_CODE) : ownEntry(specifier);
  return url ? fileURLToPath(url).replaceAll("\\", "/") : specifier;
}

/** An error as an editor shows it in a file. One from a package.json goes at the top. */
export function editorError(
  error: OverlitError,
  file: string,
  text: string,
): { start: number; length: number; messageText: string; code: number } {
  const isHere = error.file === file;
  const start = isHere ? Math.min(new Source(file, text).offsetOf(error), text.length) : 0;
  const [token] = /^("[^"\n]*"|'[^'\n]*'|[\w$]+|.|)/.exec(text.slice(start, start + 500))!;
  const [message, wayOut] = sentencesOf(error);
  const place = isHere ? "" : `${error.file}:${error.line}:${error.column}: `;
  const messageText = `${place}${message}. ${wayOut} [${error.code}]`;
  return { start, length: token.length, messageText, code: 1 };
}

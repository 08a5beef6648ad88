import { hasTypes } from "../compiler/syntax.js";
import { throughOwnMap, type Output } from "../live/code.js";
import { LiveProject } from "../live/project.js";
import { withoutTypeChecks } from "../project/erase-types.js";

export const project = new LiveProject();

/** Starts each generated name. The factory of a jest.mock() may use only outer names that start with "mock". */
export const PREFIX = "mock$$";

/** Jest watches no files for a transformer. It need not, since the cache's key is the output itself. */
const channel = { depend() {}, warn: (message: string) => console.warn(message) };

/** Returns undefined if the file has not opted in. */
export function compile(text: string, file: string, isModule: boolean): Output | undefined {
  if (!project.concerns(file)) return undefined;
  const output = project.compile(file, text, channel, {
    // Babel can turn imports into require(), but is not asked to for a file that has none.
    format: isModule ? "module" : undefined,
    prefix: PREFIX,
  });
  return output && throughOwnMap(hasTypes(output.syntax) ? withoutTypeChecks(output) : output);
}

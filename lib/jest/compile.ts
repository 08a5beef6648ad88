import { hasTypes } from "../compiler/syntax.js";
import { throughOwnMap, type HostCode } from "../live/code.js";
import { LiveProject } from "../live/project.js";
import { withoutTypeChecks } from "../project/erase-types.js";

export const project = new LiveProject();

/** Starts each generated name. A jest.mock() factory may use only outer names that start so. */
export const PREFIX = "mock$$";

/** Jest need not hear what a compile read, since its cache's key is made from the compiled code. */
const channel = { depend() {}, warn: (message: string) => console.warn(message) };

/** Returns undefined if the file has not opted in. */
export function compile(text: string, file: string, isModule: boolean): HostCode | undefined {
  if (!project.concerns(file)) return undefined;
  const compiled = project.compile(file, text, channel, {
    // Babel can turn imports into require(), but is not asked to for a file that has none.
    format: isModule ? "module" : undefined,
    prefix: PREFIX,
  });
  return (
    compiled && throughOwnMap(hasTypes(compiled.syntax) ? withoutTypeChecks(compiled) : compiled)
  );
}

// Vue and Svelte components. The framework's own parser finds the code in one, overlit compiles that
// in place, and the framework then compiles the result as if it had been written so.
import { createRequire } from "node:module";
import { problems } from "../../compiler/errors.js";
import { Source } from "../../compiler/source.js";
import { directiveInComponent } from "../../project/components.js";
import { decode } from "../../project/decode.js";
import { frameworkOf } from "../../project/kinds.js";
import type { Candidate, Project } from "../../project/project.js";
import { join, type Joined } from "./join.js";
import { readSvelte } from "./svelte.js";
import { readVue } from "./vue.js";

export type { Joined };
export { split, type Rewritten } from "./split.js";

const READERS = { vue: readVue, svelte: readSvelte };

/**
 * A component's code as one text for the compiler, or nothing if it has not opted in. Then it is not
 * parsed. `settings` are those of the framework's plugin.
 */
export function openComponent(
  project: Project,
  file: string,
  content: string | Uint8Array,
  settings?: unknown,
): (Joined & { candidate: Candidate }) | undefined {
  if (!frameworkOf(file)) return undefined;
  const { text } = decode(content);
  if (!project.startsInDialect(file) && directiveInComponent(text) === undefined) return undefined;
  return readComponent(project, file, text, settings);
}

/** The same for any Vue or Svelte component. */
export function readComponent(
  project: Project,
  file: string,
  text: string,
  settings?: unknown,
): Joined & { candidate: Candidate } {
  const framework = frameworkOf(file)!;
  const directives = project.startingDirectives(file);
  const ownDialects = project.ownDialectsOf(file);
  const source = new Source(file, text);
  function load(specifier: string): unknown {
    try {
      return createRequire(project.packages.nearest(file)?.file ?? file)(specifier);
    } catch (error) {
      if (Object(error).code !== "MODULE_NOT_FOUND") throw error;
      const what = `this component without "${specifier}"`;
      throw source.error(problems.inComponent(what, `Install ${framework} in its package.`), 0);
    }
  }
  function refuse(message: string, offset: number): never {
    throw source.error(
      problems.syntax(message, "Correct the component here, or just before."),
      offset,
    );
  }
  const joined = join(READERS[framework](source, load, refuse, settings), source);
  const candidate = {
    file,
    text: joined.text,
    undecodable: [],
    format: "module" as const,
    directives,
    ownDialects,
  };
  return { ...joined, candidate };
}

import { isPlaced } from "../compiler/errors.js";
import type { CompileOptions, Lookup } from "../compiler/types.js";
import type { Output } from "./output.js";
import { slashed } from "./paths.js";
import type { Candidate, Project } from "./project.js";

/** What a host may choose. It is plain data, so that it can cross threads. */
export type Options = Pick<CompileOptions, "format" | "prefix" | "prefersImport">;

interface Trace {
  /** Gets each package.json that dialects are read from. */
  read(manifest: string): void;
  beforeMacro(specifier: string, importer: string): void;
}

/** Compiles for a host, and tells what the compiler asks for on the way. */
export function compileTraced(
  project: Project,
  candidate: Candidate,
  options: Options,
  trace: Trace,
): Output | undefined {
  const lookup: Lookup = {
    ...project.lookup,
    dialects(name, importer) {
      try {
        const found = project.lookup.dialects(name, importer);
        if (found) trace.read(found.file);
        return found;
      } catch (error) {
        if (isPlaced(error)) trace.read(error.file); // so that mending it starts a new build
        throw error;
      }
    },
    load(specifier, importer) {
      trace.beforeMacro(specifier, importer);
      return project.lookup.load(specifier, importer);
    },
  };
  const { file } = candidate;
  const publicName = slashed(".", file);
  const compiled = project.compile(candidate, { ...options, lookup, publicName, erase: false });
  if (!compiled) return undefined;
  const { code, syntax, map } = compiled;
  return { code, syntax, map: { ...map!, sources: [file] } };
}

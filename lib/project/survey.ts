// Reading a file in order to judge it, and not to compile it.
import type { Analysis } from "../compiler/analyze/index.js";
import { bindsAnything } from "../compiler/analyze/state.js";
import { isPlaced, problems, type OverlitError } from "../compiler/errors.js";
import { survey } from "../compiler/index.js";
import { decode } from "./decode.js";
import type { Project } from "./project.js";

/** A script's analysis, whether or not it has opted in. It may hold whatever a bundler would take. */
export function surveyScript(file: string, content: Uint8Array, project: Project): Analysis {
  const candidate = project.candidate(file, content) ?? {
    ...decode(content),
    file,
    directives: undefined,
    format: project.formatOf(file),
  };
  return survey(candidate.text, { ...project.optionsFor(candidate), erase: false });
}

export const mayHoldTripwire = (text: string): boolean => text.includes("overlit/required");

export const tripwiresIn = ({ sites }: Analysis): number[] =>
  sites.filter(({ kind }) => kind === "tripwire").map(({ node }) => node.start);

/** The tripwires that compiling would leave in, and that would therefore throw. */
export function strayTripwires(analysis: Analysis): OverlitError[] {
  if (bindsAnything(analysis.boundScopes)) return [];
  return tripwiresIn(analysis).map((at) => analysis.source.error(problems.notCompiled(), at));
}

/** The same for a file that may have none, and is then not parsed. */
export function strayTripwiresIn(
  file: string,
  content: Uint8Array | undefined,
  project: Project,
): OverlitError[] {
  if (!content || !mayHoldTripwire(decode(content).text)) return [];
  try {
    return project.mayOptIn(file) ? strayTripwires(surveyScript(file, content, project)) : [];
  } catch (error) {
    if (!isPlaced(error)) throw error;
    return []; // the caller reports a broken file in its own way
  }
}

import { readFileSync } from "node:fs";
import * as compiler from "../compiler/index.js";
import { Project, type Candidate } from "../project/project.js";
import { explain, whyNot } from "./explain.js";
import { existing, printWarning } from "./terminal.js";
import { parseArguments } from "./usage.js";

export default function show(args: string[]): void {
  const grammar = { usage: "show [--explain] FILE", operands: 1, options: { "--explain": false } };
  const {
    operands: [given],
    options,
  } = parseArguments(args, grammar);
  const file = existing("file", given);
  const project = new Project({ compiler });
  const candidate = project.candidate(file);
  printWarning(project.warningFor(file));
  const compiled = candidate && compile(project, candidate, given);

  if (options["--explain"]) {
    console.log(compiled ? explain(compiled, given, project) : whyNot(file, given, project));
  } else if (compiled) {
    process.stdout.write(compiled.code);
  } else {
    console.error(
      `${given} has not opted in, so it runs as written. "overlit show --explain" says why.`,
    );
    process.stdout.write(readFileSync(file));
  }
}

/** Types stay in where only another tool, such as tsx, could take them out. */
function compile(
  project: Project,
  candidate: Candidate,
  publicName: string,
): compiler.Compiled | null {
  try {
    return project.compile(candidate, { sourceMap: false, publicName });
  } catch {
    return project.compile(candidate, { sourceMap: false, publicName, erase: false });
  }
}

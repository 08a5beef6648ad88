import { readFileSync } from "node:fs";
import * as compiler from "../compiler/index.js";
import { Project } from "../project/project.js";
import { explain, whyNot } from "./explain.js";
import { existing } from "./terminal.js";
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
  const compiled = candidate && project.compile(candidate, { sourceMap: false, publicName: given });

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

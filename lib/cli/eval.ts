import { ownEntry } from "../project/entries.js";
import { evaluate } from "../evaluate/evaluate.js";
import { dialectDirectives } from "./dialect-option.js";
import { parseArguments } from "./usage.js";

export default async function evalCode(args: string[]): Promise<void> {
  const grammar = {
    usage: "eval [--dialect NAME] CODE",
    operands: 1,
    options: { "--dialect": true },
  };
  const { operands, options } = parseArguments(args, grammar);
  const directives = dialectDirectives(options["--dialect"]);
  await import(ownEntry("overlit/loader")!); // for the files that the code imports
  const value = await evaluate(operands[0], { directives });
  if (value !== undefined) console.log(value);
}

import { didYouMean } from "../compiler/suggest.js";
import { CommandError } from "../project/errors.js";

export const HELP = `Usage: overlit <command>

  run FILE [args]               run a file under the loader
  show FILE                     print what a file compiles to
  show --explain FILE           list what each scope binds, and where that came from
  build DIR --out-dir DIR       write JavaScript and maps that run without the loader
  build -p tsconfig.json        build a TypeScript project as tsc -b does, with dialects
  check [-p tsconfig.json]      check types as tsc --noEmit does, with dialects
  audit [DIR]                   list each file's dialect, and find what would run natively
  eval [--dialect NAME] CODE    print the value of some code
  repl [--dialect NAME]         start a prompt

  -b, --build                   check: also check the project's references
  -w, --watch                   check and build: run again after each change
  -f, --force                   build -p: also build what has not changed
      --rounding                audit: also find results that leave unrounded
      --json                    audit: print JSON
  -h, --help                    print this help
  -v, --version                 print the version

The dialect is "dict" by default. Repeat --dialect to layer several.
The exit status is 1 for an error in a file, and 2 for a wrong call.`;

export class UsageError extends CommandError {}

export class HelpWanted extends Error {}

/** The options in a call, each with its values. */
export type Given = Partial<Record<string, string[]>>;

interface Grammar {
  /** The command as the help shows it. */
  usage: string;
  operands: number;
  /** How many more it may be given. */
  optional?: number;
  /** Each option's name, and whether it takes a value. */
  options?: Record<string, boolean>;
}

/** Not util.parseArgs, which would read the code in `overlit eval "-1 + 2"` as options. */
export function parseArguments(
  args: string[],
  { usage, operands: wanted, optional = 0, options: known = {} }: Grammar,
): { operands: string[]; options: Given } {
  const wrong = (problem: string): never => {
    throw new UsageError(`${problem}\nUsage: overlit ${usage}`);
  };
  const rest = [...args];
  const operands: string[] = [];
  const options: Record<string, string[]> = {};
  for (let arg; (arg = rest.shift()) !== undefined;) {
    const [, name, inline] = /^(--?[a-z][\w-]*)(?:=([^]*))?$/i.exec(arg) ?? [];
    if (arg === "--") operands.push(...rest.splice(0));
    else if (!name) operands.push(arg);
    else if (name === "--help" || name === "-h") throw new HelpWanted();
    else if (!Object.hasOwn(known, name))
      wrong(`unknown option "${name}". ${didYouMean(name, Object.keys(known))}`.trim());
    else if (!known[name])
      options[name] = inline === undefined ? [] : wrong(`${name} takes no value`);
    else (options[name] ??= []).push((inline ?? rest.shift()) || wrong(`${name} needs a value`));
  }
  if (operands.length < wanted) wrong("an argument is missing");
  const extra = operands.at(wanted + optional);
  if (extra !== undefined) wrong(`unexpected argument "${extra}"`);
  return { operands, options };
}

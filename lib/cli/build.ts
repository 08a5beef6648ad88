import { resolve } from "node:path";
import { buildFolder } from "../build/folder.js";
import { liesWithin } from "../build/outputs.js";
import { Disk } from "../live/disk.js";
import { Inputs } from "../live/inputs.js";
import { CommandError } from "../project/errors.js";
import { exists } from "../project/fs.js";
import {
  PROJECT_OPTIONS,
  WATCH_OPTIONS,
  hasAny,
  inRounds,
  namedConfig,
  runProjects,
} from "./rounds.js";
import { count, existing, printError, printWarning } from "./terminal.js";
import { UsageError, parseArguments } from "./usage.js";

const FORCE = { "-f": false, "--force": false };

export default function build(args: string[]): Promise<number> {
  const namesProject = args.some((arg) => /^(-p|--project)(=|$)/.test(arg));
  return namesProject ? ofProject(args) : ofFolder(args);
}

function ofProject(args: string[]): Promise<number> {
  const usage = "build -p tsconfig.json [--watch] [--force]";
  const known = { ...PROJECT_OPTIONS, ...WATCH_OPTIONS, ...FORCE };
  const { options } = parseArguments(args, { usage, operands: 0, options: known });
  const config = namedConfig(options, usage);
  const isForced = hasAny(options, FORCE);
  return runProjects(
    { command: "build", config, folder: process.cwd(), followsReferences: true, isForced },
    options,
  );
}

/** It always builds everything, so --force changes nothing. */
function ofFolder(args: string[]): Promise<number> {
  const usage = "build DIR --out-dir DIR [--watch], or overlit build -p tsconfig.json";
  const known = { "--out-dir": true, ...WATCH_OPTIONS, ...FORCE };
  const { operands, options } = parseArguments(args, { usage, operands: 1, options: known });
  const given = options["--out-dir"]?.at(-1);
  if (given === undefined) throw new UsageError(`--out-dir is missing\nUsage: overlit ${usage}`);
  const from = existing("folder", operands[0]);
  const to = exists(given) ? existing("folder", given) : new Disk().realPath(resolve(given));
  if (liesWithin(from, to, new Disk())) {
    throw new UsageError(
      `--out-dir "${given}" is inside "${operands[0]}", and would overwrite input. Choose a folder beside it.`,
    );
  }

  return inRounds(options, async (round) => {
    const inputs = round.follow(new Inputs(round.disk));
    const request = { from, to, inputs, warn: printWarning, writesOnlyChanges: !round.isFirst };
    const { errors, compiled, copied } = await buildFolder(request);
    for (const error of errors) {
      printError(error);
      console.error();
    }
    if (errors.length > 0)
      printError(new CommandError(`${count(errors.length, "error")}, so nothing was written`));
    else console.log(`Compiled ${count(compiled, "file")} and copied ${copied} to ${given}`);
    return errors.length;
  });
}

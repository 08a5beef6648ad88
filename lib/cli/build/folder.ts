import { copyFileSync, existsSync, statSync, writeFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { isPlaced } from "../../compiler/errors.js";
import * as compiler from "../../compiler/index.js";
import { CommandError } from "../../project/errors.js";
import { listFiles } from "../../project/fs.js";
import { Project } from "../../project/project.js";
import { count, existing, printError, printWarning } from "../terminal.js";
import { UsageError, parseArguments } from "../usage.js";
import { Build, type Output } from "./artifacts.js";
import { entryOf, liesWithin, realPathOf, writeWhole } from "./files.js";

const USAGE = "build DIR --out-dir DIR, or overlit build -p tsconfig.json";

/** Writes nothing unless every file is sound. */
export function buildFolder(args: string[]): number {
  const { operands, options } = parseArguments(args, {
    usage: USAGE,
    operands: 1,
    options: { "--out-dir": true },
  });
  const given = options["--out-dir"]?.at(-1);
  if (given === undefined) throw new UsageError(`--out-dir is missing\nUsage: overlit ${USAGE}`);
  const from = existing("folder", operands[0]);
  const to = existsSync(given) ? existing("folder", given) : realPathOf(resolve(given));
  if (liesWithin(from, to)) {
    throw new UsageError(
      `--out-dir "${given}" is inside "${operands[0]}", and would overwrite input. Choose a folder beside it.`,
    );
  }

  const files = listFiles(from);
  const project = new Project({ compiler });
  const job = new Build(project, from, to, files);
  let artifacts: Output[] = [];
  const errors = new Map<string, Error>(); // one bad package.json fails many files alike
  for (const file of files) {
    try {
      printWarning(project.warningFor(file));
      artifacts.push(...job.outputsOf(file));
    } catch (error) {
      if (!isPlaced(error) && !("syscall" in Object(error))) throw error;
      errors.set((error as Error).message, error as Error);
    }
  }

  // The map that a compiled file came with is part of its new one.
  const maps = new Map(artifacts.filter(({ isMap }) => isMap).map((map) => [map.path, map]));
  artifacts = artifacts.filter(({ path, isMap }) => isMap || !maps.get(path)?.hasEarlier);

  const problems = [...errors.values(), ...findClashes(artifacts, from, files)];
  for (const problem of problems) {
    printError(problem);
    console.error();
  }
  if (problems.length > 0)
    throw new CommandError(`${count(problems.length, "error")}, so nothing was written`);

  artifacts.forEach(write);
  console.log(
    `Compiled ${count(maps.size, "file")} and copied ${artifacts.length - 2 * maps.size} to ${given}`,
  );
  return 0;
}

function findClashes(artifacts: Output[], from: string, files: string[]): Error[] {
  const inputs = new Set(files.map(entryOf));
  const writers = new Map<string, string>();
  return artifacts.flatMap(({ path, source, isMap }) => {
    const real = realPathOf(path);
    const key = process.platform === "linux" ? real : real.toLowerCase();
    const other = writers.get(key);
    writers.set(key, source);
    const [shownSource, shownPath] = [source, path].map((each) => relative(".", each));
    if (inputs.has(entryOf(real)) || liesWithin(from, real)) {
      return isMap
        ? []
        : new CommandError(
            `${shownSource} would be written to ${shownPath}, among the input. Choose another --out-dir.`,
          );
    }
    if (other === undefined) return [];
    return new CommandError(
      `${relative(".", other)} and ${shownSource} would both be written to ${shownPath}. Rename one.`,
    );
  });
}

function write({ path, source, content, isMap }: Output): void {
  writeWhole(path, isMap ? undefined : statSync(source).mode, (temporary) =>
    content === undefined ? copyFileSync(source, temporary) : writeFileSync(temporary, content),
  );
}

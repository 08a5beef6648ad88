import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { CheckError, check, type Finding } from "../checker/check/index.js";
import { slashed } from "../project/paths.js";
import { listFiles } from "./build/files.js";
import { existing, paint } from "./terminal.js";
import { CommandError, UsageError, parseArguments } from "./usage.js";

const USAGE = "check [-p tsconfig.json]";

export default function checkCommand(args: string[]): number {
  const { options } = parseArguments(args, {
    usage: USAGE,
    operands: 0,
    options: { "-p": true, "--project": true },
  });
  const [named, other] = [...(options["-p"] ?? []), ...(options["--project"] ?? [])];
  if (other) throw new UsageError(`give one project at a time\nUsage: overlit ${USAGE}`);
  const folder = process.cwd();
  const config = named ? namedConfig(named) : nearestConfig(folder);
  const warn = (message: string): void => console.error(`overlit: ${message}`);

  try {
    const findings = check({ config, folder, listFiles, warn });
    for (const finding of findings) console.log(describe(finding, folder));
    return findings.length > 0 ? 1 : 0;
  } catch (error) {
    throw error instanceof CheckError ? new CommandError(error.message) : error;
  }
}

function namedConfig(path: string): string {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  return existing("file", isFolder ? join(path, "tsconfig.json") : path);
}

function nearestConfig(folder: string): string | undefined {
  const file = join(folder, "tsconfig.json");
  if (existsSync(file)) return file;
  return folder === dirname(folder) ? undefined : nearestConfig(dirname(folder));
}

/** As tsc prints it, which is what problem matchers read. */
function describe({ place, code, message }: Finding, folder: string): string {
  const where = place ? `${slashed(folder, place.file)}(${place.line},${place.column}): ` : "";
  return `${where}${paint("red", "error")} ${code}: ${message}`;
}

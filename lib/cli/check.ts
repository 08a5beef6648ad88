import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { check } from "../checker/check/index.js";
import { PROJECT_OPTIONS, namedConfig, printFindings, warn } from "./typescript.js";
import { parseArguments } from "./usage.js";

const USAGE = "check [-p tsconfig.json]";

export default function checkCommand(args: string[]): number {
  const { options } = parseArguments(args, {
    usage: USAGE,
    operands: 0,
    options: PROJECT_OPTIONS,
  });
  const folder = process.cwd();
  const config = namedConfig(options, USAGE) ?? nearestConfig(folder);
  const findings = check({ config, folder, warn });
  printFindings(findings);
  return findings.length > 0 ? 1 : 0;
}

function nearestConfig(folder: string): string | undefined {
  const file = join(folder, "tsconfig.json");
  if (existsSync(file)) return file;
  return folder === dirname(folder) ? undefined : nearestConfig(dirname(folder));
}

// What `check` and `build -p` share.
import { statSync } from "node:fs";
import { join } from "node:path";
import type { Finding } from "../checker/check/view.js";
import { slashed } from "../project/paths.js";
import { existing, paint } from "./terminal.js";
import { UsageError } from "./usage.js";

export const PROJECT_OPTIONS = { "-p": true, "--project": true };

/** The tsconfig.json that `-p` names, by itself or by its folder. */
export function namedConfig(
  options: Partial<Record<string, string[]>>,
  usage: string,
): string | undefined {
  const [path, other] = Object.keys(PROJECT_OPTIONS).flatMap((name) => options[name] ?? []);
  if (other) throw new UsageError(`give one project at a time\nUsage: overlit ${usage}`);
  if (!path) return undefined;
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  return existing("file", isFolder ? join(path, "tsconfig.json") : path);
}

export const warn = (message: string): void => console.error(`overlit: ${message}`);

/** As tsc prints them, which is what problem matchers read. */
export function printFindings(findings: readonly Finding[]): void {
  for (const { place, code, message } of findings) {
    const where = place ? `${slashed(".", place.file)}(${place.line},${place.column}): ` : "";
    console.log(`${where}${paint("red", "error")} ${code}: ${message}`);
  }
}

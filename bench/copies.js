import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

export const scratch = mkdtempSync(join(tmpdir(), "overlit-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** Imports a copy of a workload, under another name and with directives in front. */
export function importCopy(workload, name, directives = "") {
  const file = join(scratch, name);
  const source = readFileSync(new URL(`workloads/${workload}`, import.meta.url), "utf8");
  writeFileSync(file, directives + source);
  return import(pathToFileURL(file).href);
}

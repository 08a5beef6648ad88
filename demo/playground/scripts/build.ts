import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type OutputChunk } from "rolldown";
import { readExamples } from "./examples.js";
import { licensesOf } from "./licenses.js";

const HOME = fileURLToPath(new URL("..", import.meta.url));

/** Builds the page into a folder, and returns that folder. */
export async function buildPage(folder = join(HOME, "dist")): Promise<string> {
  const worker = await bundle("worker/main.ts", {});
  const page = await bundle("page/main.ts", {
    WORKER_SCRIPT: JSON.stringify(worker.code),
    EXAMPLES: JSON.stringify(readExamples()),
  });
  cpSync(join(HOME, "static"), folder, { recursive: true });
  writeFileSync(join(folder, "playground.js"), page.code);
  writeFileSync(join(folder, "licenses.txt"), licensesOf([...worker.moduleIds, ...page.moduleIds]));
  return folder;
}

async function bundle(entry: string, define: Record<string, string>): Promise<OutputChunk> {
  const { output } = await build({
    input: join(HOME, entry),
    platform: "browser",
    transform: { define },
    write: false,
    // The source is modules, and so is strict. Values and errors print their classes' names.
    output: { format: "iife", strict: true, minify: true, keepNames: true },
  });
  return output[0];
}

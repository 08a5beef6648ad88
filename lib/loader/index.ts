// The "overlit/loader" entry for Bun, and for a Node that cannot require an ES module. Others get
// sync.ts.
import Module from "node:module";
import { fileURLToPath } from "node:url";
import { OWN_CODE, ownEntry, ownSpecifiers } from "../project/entries.js";
import { locate, preloaded } from "../project/modules.js";
import { install } from "./install.js";

if (process.versions.bun) {
  Object(globalThis).Bun.plugin((await import(ownEntry("overlit/bun")!)).default());
} else {
  if (!process.features.require_module) await preload();
  install();
}

/** Under --no-experimental-require-module, CommonJS could load none of these when it needs them. */
async function preload(): Promise<void> {
  const forPrograms = ownSpecifiers()
    .map((specifier) => ownEntry(specifier)!)
    .filter((url) =>
      /^(index\.js|runtime\/index|dialects\/)/.test(url.slice(OWN_CODE.href.length)),
    );
  const eraser =
    "stripTypeScriptTypes" in Module
      ? undefined
      : locate("ts-blank-space", fileURLToPath(OWN_CODE));
  if (eraser) forPrograms.push(eraser);
  for (const specifier of [
    ...forPrograms,
    new URL("compiler/index.js", OWN_CODE).href,
    "oxc-parser",
  ])
    preloaded.set(specifier, await import(specifier));
}

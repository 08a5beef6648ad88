// The "overlit/loader" entry, where it may have to wait. Elsewhere package.json points to sync.ts.
import { OWN_CODE, ownEntry, ownManifest } from "../project/entries.js";
import { preloaded } from "../project/modules.js";
import { install } from "./install.js";

if (process.versions.bun) {
  Object(globalThis).Bun.plugin((await import(ownEntry("overlit/bun")!)).default());
} else {
  if (!process.features.require_module) await preload();
  install();
}

/** Under --no-experimental-require-module, CommonJS could load none of these when it needs them. */
async function preload(): Promise<void> {
  const forPrograms = Object.keys(ownManifest().exports)
    .map((entry) => ownEntry(entry.replace(".", "overlit"))!)
    .filter((url) =>
      /^(index\.js|runtime\/index|dialects\/)/.test(url.slice(OWN_CODE.href.length)),
    );
  for (const specifier of [
    ...forPrograms,
    new URL("compiler/index.js", OWN_CODE).href,
    "oxc-parser",
  ])
    preloaded.set(specifier, await import(specifier));
}

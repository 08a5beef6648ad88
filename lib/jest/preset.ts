// The "overlit/jest-preset" entry, which Jest finds by `"preset": "overlit"`.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { OWN_CODE, ownEntry, ownManifest } from "../project/entries.js";
import { IGNORES_NOTHING } from "./config.js";

/**
 * Before Node 24.9 Jest cannot require an ES module, so what runs in a test has a CommonJS twin.
 * ES modules get it too, which keeps Dict one class.
 */
const twins = Object.keys(ownManifest().exports).flatMap((entry) => {
  const specifier = entry.replace(".", "overlit");
  const twin = fileURLToPath(
    ownEntry(specifier)!.replace(/^(.*\/dist)\/(.*)\.js$/, "$1/commonjs/$2.cjs"),
  );
  return twin.endsWith(".cjs") && existsSync(twin) ? [[`^${specifier}$`, twin]] : [];
});

const transformer = fileURLToPath(ownEntry("overlit/jest")!);
const moduleNameMapper: Record<string, string> = Object.fromEntries(twins);

export default {
  transform: {
    "\\.([jt]sx?|[jt]sx2)$": transformer,
    // Jest would not give these to Babel, but a directive or a glob may take them.
    ".": [transformer, { next: false }],
  },
  transformIgnorePatterns: [IGNORES_NOTHING],
  moduleNameMapper,
  dependencyExtractor: fileURLToPath(new URL("jest/dependencies.js", OWN_CODE)),
  // It is only loaded so that the transformer gets to check the config, whatever the tests load.
  setupFiles: [moduleNameMapper["^overlit/runtime$"]],
  unmockedModulePathPatterns: ["/dist/commonjs/", "/node_modules/decimal\\.js/"],
  moduleFileExtensions: [
    "js",
    "mjs",
    "cjs",
    "jsx",
    "ts",
    "mts",
    "cts",
    "tsx",
    "jsx2",
    "tsx2",
    "json",
    "node",
  ],
  extensionsToTreatAsEsm: [".jsx2", ".tsx2"],
  testMatch: ["**/__tests__/**/*.?([mc])[jt]s?(x|x2)", "**/?(*.)+(spec|test).?([mc])[jt]s?(x|x2)"],
};

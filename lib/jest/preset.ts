// The "overlit/jest-preset" entry, which Jest finds by `"preset": "overlit"`.
import { OWN_EXTENSIONS, SCRIPT_EXTENSIONS } from "../project/kinds.js";
import { DEPENDENCY_EXTRACTOR, RUNTIME, SEQUENCER, SETUP, TRANSFORMER, twins } from "./files.js";
import { IGNORES_NOTHING } from "./ignore.js";

export default {
  transform: {
    "\\.([jt]sx?|[jt]sx2)$": TRANSFORMER,
    // Jest would not give these to Babel, but a directive or a glob may take them.
    ".": [TRANSFORMER, { next: false }],
  },
  transformIgnorePatterns: [IGNORES_NOTHING],
  moduleNameMapper: Object.fromEntries(twins()) as Record<string, string>,
  dependencyExtractor: DEPENDENCY_EXTRACTOR,
  // These two stop the run if the user's config keeps a file that opts in from the transformer.
  runtime: RUNTIME,
  testSequencer: SEQUENCER,
  setupFiles: [SETUP],
  unmockedModulePathPatterns: ["/dist/commonjs/"],
  moduleFileExtensions: [...SCRIPT_EXTENSIONS, ...OWN_EXTENSIONS, ".json", ".node"].map((each) =>
    each.slice(1),
  ),
  extensionsToTreatAsEsm: [...OWN_EXTENSIONS],
  testMatch: ["**/__tests__/**/*.?([mc])[jt]s?(x|x2)", "**/?(*.)+(spec|test).?([mc])[jt]s?(x|x2)"],
};

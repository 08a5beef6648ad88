// The paths of overlit's files that a Jest config names.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { OWN_CODE, ownEntry, ownSpecifiers } from "../project/entries.js";
import { formatByName } from "../project/kinds.js";

const pathOf = (name: string): string => fileURLToPath(new URL(name, OWN_CODE));

export const TRANSFORMER = pathOf("jest/index.js");
export const DEPENDENCY_EXTRACTOR = pathOf("jest/dependencies.js");
export const RUNTIME = pathOf("jest/runtime.js");
export const SEQUENCER = pathOf("jest/sequencer.js");
export const SETUP = pathOf("commonjs/jest/setup.cjs");

/**
 * Before Node 24.9 Jest cannot require an ES module, so what runs in a test has a CommonJS copy.
 * ES modules get it too, so that there is one Dict class. Gives the entries of `moduleNameMapper`.
 */
export const twins = (): string[][] =>
  ownSpecifiers().flatMap((specifier) => {
    const twin = fileURLToPath(
      ownEntry(specifier)!.replace(/^(.*\/dist)\/(.*)\.js$/, "$1/commonjs/$2.cjs"),
    );
    return formatByName(twin) === "commonjs" && existsSync(twin) ? [[`^${specifier}$`, twin]] : [];
  });

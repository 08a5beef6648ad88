import { createRequire } from "node:module";
import { CheckError, type Checker } from "./checker.js";
import { classicChecker } from "./classic.js";
import { nativeChecker } from "./native.js";
import type { View } from "./view.js";

const INSTALL = 'Run "npm install --save-dev typescript".';

export interface TypeScript {
  major: number;
  open(config: string, view: View): Checker;
}

/** The TypeScript that a file in the project would import. */
export function typeScriptFor(file: string): TypeScript {
  const require = createRequire(file);
  let manifest: { version: string; exports?: Record<string, unknown> };
  try {
    manifest = require("typescript/package.json");
  } catch {
    throw new CheckError(`check needs TypeScript, and this project has none. ${INSTALL}`);
  }
  const [major, minor] = manifest.version.split(".").map(Number);
  if (major < 5 || (major === 5 && minor < 9)) {
    const found = `this project has ${manifest.version}`;
    throw new CheckError(
      `check needs TypeScript 5.9 or later, and ${found}. ${INSTALL.replace('".', '@latest".')}`,
    );
  }
  if (major < 7)
    return { major, open: (config, view) => classicChecker(require("typescript"), config, view) };
  const api = manifest.exports?.["./sync"] ? "typescript" : "typescript/unstable";
  return {
    major,
    open: (config, view) =>
      nativeChecker(require(`${api}/sync`), require(`${api}/fs`), config, view),
  };
}

import { createRequire } from "node:module";
import { CommandError } from "../../project/errors.js";
import type { Checker, Purpose } from "./checker.js";
import { classicChecker, type Trees } from "./classic.js";
import { nativeChecker } from "./native.js";
import { NativeServer } from "./native-server.js";
import type { View } from "./view.js";

const INSTALL = 'Run "npm install --save-dev typescript".';

export interface TypeScript {
  major: number;
  open(config: string, view: View): Checker;
  close(): void;
}

/** The TypeScript that a file in the project would import. */
export function typeScriptFor(file: string, purpose: Purpose): TypeScript {
  const require = createRequire(file);
  let manifest: { version: string; exports?: Record<string, unknown> };
  try {
    manifest = require("typescript/package.json");
  } catch {
    throw new CommandError(`${purpose} needs TypeScript, and this project has none. ${INSTALL}`);
  }
  const [major, minor] = manifest.version.split(".").map(Number);
  if (major < 5 || (major === 5 && minor < 9)) {
    const found = `this project has ${manifest.version}`;
    throw new CommandError(
      `${purpose} needs TypeScript 5.9 or later, and ${found}. ${INSTALL.replace('".', '@latest".')}`,
    );
  }
  if (major < 7) {
    const trees: Trees = new Map();
    return {
      major,
      open: (config, view) => classicChecker(require("typescript"), trees, config, view, purpose),
      close() {},
    };
  }
  const api = manifest.exports?.["./sync"] ? "typescript" : "typescript/unstable";
  const server = new NativeServer(require(`${api}/sync`), require(`${api}/fs`));
  return {
    major,
    open: (config, view) => nativeChecker(server, config, view, purpose),
    close: () => server.close(),
  };
}

// Projects with a real TypeScript in them.
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { install } from "../helpers/install.js";
import { installed, overlit } from "../helpers/process.js";

/** The oldest that works, the last in JavaScript, and the two APIs of the native one. */
export const VERSIONS = ["5.9.3", "6.0.3", "7.0.2", "7.1.2"];
export const [, CLASSIC, , NATIVE] = VERSIONS;

/** Each of the three ways in which overlit has TypeScript emit. */
export const ONE_OF_EACH = VERSIONS.filter((version) => version !== CLASSIC);

export const typescriptIn = (version) => join(install(`typescript@${version}`), "typescript");

export const STRICT = {
  strict: true,
  noEmit: true,
  module: "nodenext",
  target: "es2023",
  lib: ["es2023"],
  allowJs: true,
  checkJs: true,
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  types: [],
};

/** A package with these files, and with those of the folder `base`. */
export function project(version, files, base) {
  const dir = installed(files);
  if (base) cpSync(base, dir, { recursive: true });
  symlinkSync(typescriptIn(version), join(dir, "node_modules/typescript"), "junction");
  return dir;
}

export const check = (dir, ...args) => overlit(dir, ["check", ...args]);

/** The errors in the output of tsc or of `overlit check`. */
export function errorsIn(output) {
  const errors = output.matchAll(/^(.+?)\((\d+),(\d+)\): error (?:TS)?(\w+): (.*(?:\n .*)*)/gm);
  return [...errors].map(([, file, line, column, code, message]) => ({
    file,
    line: +line,
    column: +column,
    code,
    message,
  }));
}

// Jest gives no transformer the files that `transformIgnorePatterns` covers, but a package may opt
// in. So overlit disables the patterns for node_modules, and applies them itself to the files that
// do not opt in. They stay in the config, behind a prefix, where Jest fills in `<rootDir>`.
import { isOwnFile } from "../project/entries.js";
import type { Config } from "./api.js";

/** Matches nothing, and nor does a pattern that starts with it. By itself it stands for node_modules. */
export const IGNORES_NOTHING = "(?!)overlit";

/** "/node_modules/(?!geist)" → "(?!)overlit(?:/node_modules/(?!geist))" */
export const disableForPackages = (pattern: string): string =>
  pattern.includes("node_modules") && !pattern.startsWith(IGNORES_NOTHING)
    ? `${IGNORES_NOTHING}(?:${pattern})`
    : pattern;

/** Whether the next transformer would not get this file, if overlit were not there. */
export const isLeftAlone = (file: string, { transformIgnorePatterns }: Config): boolean =>
  isOwnFile(file) ||
  transformIgnorePatterns
    .filter((pattern) => pattern.startsWith(IGNORES_NOTHING))
    .map((pattern) => pattern.slice(IGNORES_NOTHING.length) || "[\\\\/]node_modules[\\\\/]")
    .some((pattern) => new RegExp(pattern).test(file));

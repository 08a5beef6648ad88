// In Node, the default import of a CommonJS module is its `module.exports`. Bundlers do the same for
// an importer that they know for an ES module, such as a .mjs file. To any other they give
// `exports.default`, if the module sets `__esModule`. They cannot be told that a .jsx2 file is an ES
// module, so its imports of CommonJS go through a bridge: a module whose `default` is the whole.
//
//   main.jsx2 → old.cjs      becomes      main.jsx2 → bridge → old.cjs
import { readFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import { compileFunction } from "node:vm";
import type { LiveProject } from "../live/project.js";
import { isFile } from "../project/fs.js";
import { formatByName, isPlainJavaScript, isScript } from "../project/kinds.js";

/**
 * The bridge exports an object that inherits from the module, so that an export which is set late,
 * inherited or made by a Proxy is still found. A module without `__esModule`, or a true ES module, is
 * exported as it is.
 */
export const bridgeTo = (
  specifier: string,
): string => `var whole = require(${JSON.stringify(specifier)});
module.exports = whole;
if (whole && whole.__esModule && (Object.getPrototypeOf(whole) || Object.isExtensible(whole))) {
  var view = Object.create(whole, { __esModule: { value: true }, default: { value: whole, enumerable: true } });
  Object.keys(whole).forEach(function (key) {
    if (key !== "default" && key !== "__esModule")
      Object.defineProperty(view, key, { enumerable: true, get: function () { return whole[key]; } });
  });
  module.exports = view;
}
`;

/** Whether a file is an ES module to overlit, under an extension that no bundler knows. */
export function needsBridges(project: LiveProject, importer: string): boolean {
  if (!isAbsolute(importer) || isScript(importer)) return false;
  try {
    return project.at(importer).mayOptIn(importer);
  } catch {
    return false; // compiling the file reports its package's mistake
  }
}

export function isCommonJs(file: string): boolean {
  const format = formatByName(file);
  if ((format ? format === "module" : !isPlainJavaScript(file)) || !isFile(file)) return false;
  const text = readFileSync(file, "utf8");
  if (!/\bmodule\.exports\b|\bexports[.,[]/.test(text)) return false;
  // React's bundlers replace such a module, and must see which names are imported from it.
  if (/["']use (client|server)["']/.test(text)) return false;
  try {
    // As in Node, it is an ES module if it does not parse as a function's body. Nothing is run.
    return format === "commonjs" || Boolean(compileFunction(text));
  } catch {
    return false;
  }
}

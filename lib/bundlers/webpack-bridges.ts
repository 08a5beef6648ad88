// bridge.ts says what these are for. Here a bridge is CommonJS, because only a rule can make a module
// a .mjs one, and a rule cannot tell when an import asks for a file's text.
import { basename } from "node:path";
import type { LoaderContext, RuleSetRule } from "webpack";
import type { LiveProject } from "../project/live-project.js";
import { isCommonJs, needsBridges } from "./bridge.js";

/** The rule is nested, so that few files are read for it. */
export const bridgeRule = (project: LiveProject, loader: string): RuleSetRule => ({
  // It is null for an import with a computed path.
  issuer: (file: string | null) => needsBridges(project, file ?? ""),
  dependency: "esm",
  resourceQuery: /^$/,
  rules: [{ test: isCommonJs, enforce: "post", use: [{ loader, options: { isBridge: true } }] }],
});

/** Undefined if the import names loaders of its own, as in "raw-loader!./old.js". */
export function bridgeFor({ _module, resourcePath }: LoaderContext<unknown>): string | undefined {
  if (_module?.rawRequest?.includes("!")) return undefined;
  return `var whole = require(${JSON.stringify(`./${basename(resourcePath)}`)});
var view = Object.defineProperty({ default: whole }, "__esModule", { value: true });
if (whole && whole.__esModule) Object.getOwnPropertyNames(whole).forEach(function (key) {
  if (key !== "default" && key !== "__esModule")
    Object.defineProperty(view, key, { enumerable: true, get: function () { return whole[key]; } });
});
module.exports = whole && whole.__esModule ? view : whole;
`;
}

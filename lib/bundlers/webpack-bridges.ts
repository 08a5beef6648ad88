// bridge.ts says what these are for.
import { basename } from "node:path";
import type { LoaderContext, RuleSetRule } from "webpack";
import type { LiveProject } from "../live/project.js";
import { bridgeTo, isCommonJs, needsBridges } from "./bridge.js";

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
  return bridgeTo(`./${basename(resourcePath)}`);
}

// Where module.registerHooks is missing or unsound.
import Module from "node:module";
import { fileURLToPath } from "node:url";
import { ownEntry } from "../project/entries.js";
import type { Loader } from "./loader.js";
import { hookRequire } from "./require-hook.js";
import { RequiredGraph } from "./required-graph.js";
import { enableSourceMaps } from "./source-maps.js";

export function registerOnOlderNode(loader: Loader): void {
  const resolver = Module as unknown as {
    _resolveFilename(request: string, ...rest: unknown[]): string;
  };
  const resolveFilename = resolver._resolveFilename;
  resolver._resolveFilename = function (request, ...rest) {
    const url = ownEntry(request);
    return url ? fileURLToPath(url) : resolveFilename.call(this, request, ...rest);
  };

  const graph = new RequiredGraph(loader.project);
  hookRequire(loader, (...module) => graph.prepare(...module));
  Module.register("../loader/async-hooks.js", import.meta.url);
  // The hooks thread cannot say when the first file opts in.
  enableSourceMaps();
}

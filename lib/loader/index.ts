// The "overlit/loader" entry, for `node --import`.
import Module from "node:module";
import { Loader } from "./loader.js";
import { hasSoundHooks } from "./node-features.js";
import { reportMistakes } from "./report.js";
import { enableSourceMaps } from "./source-maps.js";
import { syncHooks } from "./sync-hooks.js";

const loader = new Loader();
reportMistakes(loader);

if (hasSoundHooks) {
  Module.registerHooks(syncHooks(loader));
} else {
  const { hookRequire } = await import("./require-hook.js");
  hookRequire(loader);
  Module.register("./async-hooks.js", import.meta.url);
  // The hooks thread cannot say when the first file opts in.
  enableSourceMaps();
}

// The "overlit/loader" entry, for `node --import`.
import Module from "node:module";
import { Loader } from "./loader.js";
import { hasSoundHooks } from "./node-features.js";
import { registerOnOlderNode } from "./older-node.js";
import { reportMistakes } from "./report.js";
import { hookRequire } from "./require-hook.js";
import { syncHooks } from "./sync-hooks.js";

const loader = new Loader();
reportMistakes(loader);

if (hasSoundHooks) {
  Module.registerHooks(syncHooks(loader));
  hookRequire(loader);
} else {
  registerOnOlderNode(loader);
}

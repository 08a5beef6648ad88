import Module from "node:module";
import { Loader } from "./loader.js";
import { hasSoundHooks } from "./node-features.js";
import { registerOnOlderNode } from "./older-node.js";
import { afterEachRegistration } from "./outermost.js";
import { reportMistakes } from "./report.js";
import { hookRequire } from "./require-hook.js";
import { syncHooks } from "./sync-hooks.js";
import { tellWatcher } from "./watch.js";

let isInstalled = false;

export function install(): void {
  if (isInstalled) return;
  isInstalled = true;
  const loader = new Loader({ watch: tellWatcher });
  reportMistakes(loader);
  if (!hasSoundHooks) return registerOnOlderNode(loader);

  const { registerHooks } = Module;
  const hooks = syncHooks(loader);
  let registration = registerHooks(hooks);
  afterEachRegistration("registerHooks", () => {
    registration.deregister();
    registration = registerHooks(hooks);
  });
  hookRequire(loader);
}

// Nuxt builds pages with Vite, and then its server with Nitro, which runs a Rollup of its own. Server
// routes and shared/ pass only through that, so the Vite plugin alone would leave them native.
import { join } from "node:path";
import type { ResolvedConfig } from "vite";
import { importAsync } from "../project/modules.js";
import forRollup from "./rollup.js";

/** As much of Nuxt and Nitro as is used here. */
interface Nuxt {
  options: { experimental?: { buildCache?: boolean } };
  hook(name: "nitro:build:before", callback: (nitro: Nitro) => void): void;
}

interface Nitro {
  options: NitroConfig;
  hooks: { hook(name: "prerender:config", callback: (config: NitroConfig) => void): void };
}

interface NitroConfig {
  rollupConfig?: { plugins?: unknown };
}

const WAY_OUT =
  'See that nuxt.config has nitro: { rollupConfig: { plugins: [overlit()] } }, with the plugin from "overlit/rollup".';
const CACHE_WARNING = `overlit: a build that comes from experimental.buildCache skips Vite, and would leave server code native. ${WAY_OUT}`;

/** Under Nuxt, gives Nitro the Rollup plugin if the user has not. */
export async function reachNitro({ define, root, logger }: ResolvedConfig): Promise<void> {
  if (!define?.__NUXT_VERSION__) return;
  const kit = await importAsync("nuxt/kit", join(root, "any.js")).catch(() =>
    logger.warn(
      `overlit: cannot find Nuxt from ${root}, so server code may stay native. ${WAY_OUT}`,
    ),
  );
  // There is none if another tool has borrowed the config, as a test runner does.
  const nuxt: Nuxt | undefined = kit?.tryUseNuxt();
  nuxt?.hook("nitro:build:before", (nitro) => {
    if (!addPlugin(nitro.options)) return;
    // Prerendering is a second Nitro, which starts again from the user's config.
    nitro.hooks.hook("prerender:config", (config) => void addPlugin(config));
    if (nuxt.options.experimental?.buildCache) logger.warn(CACHE_WARNING);
  });
}

/** Returns whether it was missing. */
function addPlugin(config: NitroConfig): boolean {
  const plugins = [config.rollupConfig?.plugins ?? []].flat(Infinity);
  if (plugins.some((plugin) => Object(plugin).name === "overlit")) return false;
  config.rollupConfig = { ...config.rollupConfig, plugins: [forRollup(), ...plugins] };
  return true;
}

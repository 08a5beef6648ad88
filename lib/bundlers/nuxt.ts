// Nuxt builds pages with Vite, and then its server with Nitro, which runs a Rollup of its own. Server
// routes and shared/ pass only through that, so the Vite plugin alone would leave them native.
import { join } from "node:path";
import type { ResolvedConfig } from "vite";
import { importAsync } from "../project/modules.js";
import forRollup from "./rollup.js";
import { unsupportedHost } from "./versions.js";

/** As much of Nuxt and Nitro as is used here. */
interface Nuxt {
  options: { dev: boolean; experimental?: { buildCache?: boolean } };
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

/** Under Nuxt, gives Nitro the Rollup plugin if the user has not. */
export async function reachNitro({ define, root, logger }: ResolvedConfig): Promise<void> {
  if (!define?.__NUXT_VERSION__) return;
  const kit = await importAsync("nuxt/kit", join(root, "any.js")).catch(() =>
    logger.warn(
      `overlit cannot find Nuxt from ${root}, so server code may stay native. ${WAY_OUT}`,
    ),
  );
  // There is none if another tool has borrowed the config, as a test runner does.
  const nuxt: Nuxt | undefined = kit?.tryUseNuxt();
  if (!kit || !nuxt) return;

  // A later build from Nuxt's cache skips Vite, so this plugin could not add itself to Nitro.
  const isCached = nuxt.options.experimental?.buildCache && !nuxt.options.dev;
  if (isCached && !hasPlugin(kit.useNitro().options))
    throw unsupportedHost(
      `with experimental.buildCache, overlit's Vite plugin cannot reach Nuxt's server code. ${WAY_OUT}`,
    );

  nuxt.hook("nitro:build:before", (nitro) => {
    addPlugin(nitro.options);
    // Prerendering is a second Nitro, which starts again from the user's config.
    nitro.hooks.hook("prerender:config", addPlugin);
  });
}

const pluginsOf = (config: NitroConfig): unknown[] =>
  [config.rollupConfig?.plugins ?? []].flat(Infinity);

const hasPlugin = (config: NitroConfig): boolean =>
  pluginsOf(config).some((plugin) => Object(plugin).name === "overlit");

function addPlugin(config: NitroConfig): void {
  if (hasPlugin(config)) return;
  config.rollupConfig = { ...config.rollupConfig, plugins: [forRollup(), ...pluginsOf(config)] };
}

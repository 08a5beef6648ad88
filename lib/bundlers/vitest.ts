// Vitest gives each of its `projects` a Vite server of its own, without the root config's plugins, so
// their tests would run natively. The root's global set-up is the one place that sees them all, in
// every version, before a test is loaded. So the plugin names this module there, and it puts the
// plugin into each server that lacks it, or stops the run where it cannot.
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { DevEnvironment, Plugin, UserConfig, ViteDevServer } from "vite";
import { mayHoldDirective } from "../compiler/directives/sniff.js";
import type { LiveProject } from "../live/project.js";
import { OWN_CODE } from "../project/entries.js";
import { isFile } from "../project/fs.js";
import { SCRIPT_EXTENSIONS } from "../project/kinds.js";
import { Project } from "../project/project.js";
import { fileBehind } from "./ids.js";
import { unsupportedHost } from "./versions.js";

/** False keeps a module out of Vitest's cache on disk. */
type CacheKey = (module: { id: string; sourceCode: string }) => false | undefined;

interface Configuring {
  defineCacheKeyGenerator?(key: CacheKey): void;
  experimental_defineCacheKeyGenerator?(key: CacheKey): void;
}

interface DiskCache {
  defineCacheKeyGenerator?: Function;
  invalidateAllCachePaths?(environment: DevEnvironment): void;
}

/** As much of Vitest's project as is used here. */
interface TestProject {
  name: string;
  vite: ViteDevServer;
  vitest?: {
    vite: ViteDevServer;
    projects: TestProject[];
    /** The cache on disk, in Vitest 5 and in Vitest 4 */
    cache?: { _modules?: DiskCache };
    _fsCache?: DiskCache;
  };
  config: {
    globalSetup: string | string[];
    browser?: { enabled: boolean };
    fsModuleCache?: boolean;
    experimental?: { fsModuleCache?: boolean };
  };
}

/** What the plugin adds to a config that has projects. Vitest 3 also takes them from a file of their own. */
export function reachProjects(config: UserConfig & { test?: Record<string, unknown> }): object {
  const isWorkspaceFile = (extension: string): boolean =>
    ["workspace", "projects"].some((name) =>
      isFile(join(resolve(config.root ?? ""), `vitest.${name}${extension}`)),
    );
  const hasProjects =
    config.test?.projects ??
    config.test?.workspace ??
    (process.env.VITEST && [...SCRIPT_EXTENSIONS, ".json"].some(isWorkspaceFile));
  if (!hasProjects) return {};
  return { test: { globalSetup: [fileURLToPath(new URL("bundlers/vitest.js", OWN_CODE))] } };
}

/** That cache goes by a file's text alone. After a glob is added, it would still serve the floats. */
export function vitestHooks(project: LiveProject): { configureVitest(context: Configuring): void } {
  const key: CacheKey = ({ id, sourceCode }) => {
    const file = fileBehind(id);
    try {
      const mayOptIn =
        mayHoldDirective(sourceCode) || (file && project.at(file).startingDirectives(file));
      return mayOptIn ? false : undefined;
    } catch {
      return false; // compiling reports the wrong setting
    }
  };
  return {
    configureVitest: (context) =>
      (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.(key),
  };
}

const pluginIn = (plugins: readonly Plugin[]): Plugin | undefined =>
  plugins.find(({ name }) => name === "overlit");

/** Vitest calls this. */
export function setup({ vitest }: TestProject): void {
  const plugin = vitest?.vite && pluginIn(vitest.vite.config.plugins);
  if (!plugin) return;
  for (const project of vitest.projects) {
    if (pluginIn(project.vite.config.plugins)) continue;
    const obstacle = obstacleIn(project);
    if (obstacle) {
      const error = unsupportedHost(
        `overlit's plugin cannot reach the Vitest project "${project.name}" from the root config, since ${obstacle}. Add plugins: [overlit()] to that project's own config.`,
      );
      // Vitest 4 can fail as it maps a stack, and then shows that failure in place of this one.
      throw Object.assign(error, { stack: `Error: ${error.message}` });
    }
    const cache = cacheOf(project);
    // Only a project's own plugins are handed this function. Vitest 5 has it once for each project.
    const scope = cache === vitest._fsCache ? [] : [project.config];
    const defineCacheKeyGenerator = cache?.defineCacheKeyGenerator?.bind(cache, ...scope);
    Object(plugin).configureVitest({ defineCacheKeyGenerator });
    for (const environment of Object.values(project.vite.environments)) {
      addTo(environment, plugin);
      // `vitest related` has transformed some files by now.
      environment.moduleGraph.invalidateAll();
      cache?.invalidateAllCachePaths?.(environment);
    }
  }
}

function cacheOf({ vitest }: TestProject): DiskCache | undefined {
  const cache = vitest?.cache?._modules ?? vitest?._fsCache;
  return cache?.defineCacheKeyGenerator && cache.invalidateAllCachePaths ? cache : undefined;
}

function obstacleIn(testProject: TestProject): string | undefined {
  const { vite, config } = testProject;
  const environments = Object.values(vite.environments ?? {});
  if (!environments[0]?.pluginContainer.getSortedPlugins) return "its Vite is older than version 6";
  if (config.browser?.enabled) return "it runs in a browser";
  if ((config.fsModuleCache || config.experimental?.fsModuleCache) && !cacheOf(testProject))
    return "its fsModuleCache may hold code that was not compiled";
  if (config.globalSetup.length === 0) return undefined;
  // A project's own global set-up runs before the root's.
  const project = new Project();
  const missed = environments
    .filter(({ pluginContainer }) => !pluginIn(pluginContainer.getSortedPlugins("transform")))
    .flatMap(({ moduleGraph }) => [...moduleGraph.fileToModulesMap.keys()])
    .find((file) => isFile(file) && project.candidate(file));
  return missed && `its globalSetup has already loaded ${missed}`;
}

/** Vite sorts the plugins once for each hook, and keeps those lists. */
function addTo({ pluginContainer }: DevEnvironment, plugin: Plugin): void {
  if (pluginIn(pluginContainer.getSortedPlugins("transform"))) return;
  for (const hook of ["resolveId", "load", "transform"] as const) {
    const plugins: Plugin[] = pluginContainer.getSortedPlugins(hook);
    if (Object(plugin[hook]).order === "post") plugins.push(plugin);
    else plugins.unshift(plugin);
  }
}

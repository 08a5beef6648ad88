import { extname, resolve } from "node:path";
import type { PartialMessage, Plugin, PluginBuild } from "esbuild";
import { isPlaced, problems } from "../compiler/errors.js";
import { Source } from "../compiler/source.js";
import { LiveProject } from "../live/project.js";
import { refuseDirectiveInCode } from "../project/components.js";
import { describeError } from "../project/errors.js";
import { isFile } from "../project/fs.js";
import { BrowserField } from "./browser-field.js";
import { addBridges } from "./esbuild-bridges.js";
import { OWN_SPECIFIER, asksForAsset, ownModule } from "./ids.js";
import { load } from "./on-load.js";
import { isOlder, refuseOldHost } from "./versions.js";

/** The esbuild plugin: `plugins: [overlit()]`. */
export default function overlit(): Plugin {
  const project = new LiveProject();
  return {
    name: "overlit",
    setup(build) {
      refuseOldHost("esbuild", build.esbuild?.version);
      const { initialOptions: options } = build;
      const browserField = new BrowserField(build, project);
      /** The files that reached this plugin's onLoad. */
      const seen = new Set<string>();

      // "?raw" means nothing to esbuild, so it asks for an asset only if another plugin may handle it.
      const hasOtherPlugins = (options.plugins?.length ?? 0) > 1;

      const isCode = (file: string): boolean =>
        /^([jt]sx?|default)$/.test(options.loader?.[extname(file)] ?? "default") &&
        project.concerns(file);

      build.onStart(() => {
        seen.clear();
        browserField.forget();
        const { sourcefile = "<stdin>", contents = "" } = options.stdin ?? {};
        return attempt(() => refuseDirectiveInCode(sourcefile, Buffer.from(contents).toString()));
      });

      build.onLoad({ filter: /./, namespace: "file" }, async (args) => {
        const { path: file } = args;
        if (!isCode(file) || (await browserField.turnsOff(file))) return undefined;
        seen.add(file);
        if (args.with?.type || (hasOtherPlugins && asksForAsset(args.suffix))) return undefined;

        const watchFiles = [file];
        const warnings: PartialMessage[] = [];
        const result = attempt(() => {
          const loaded = load(project, file, {
            depend: (path) => watchFiles.push(path),
            warn: (text) => warnings.push({ text }),
          });
          return loaded && { loader: "default" as const, ...loaded };
        });
        return { ...result, watchFiles, warnings };
      });

      // A plugin that is listed earlier may have loaded a file. Only the list of inputs shows that.
      options.metafile = true;
      build.onEnd(({ metafile }) => {
        const missed = Object.keys(metafile?.inputs ?? {})
          .map((name) => resolve(options.absWorkingDir ?? ".", name))
          .filter((file) => !seen.has(file) && isFile(file) && isCode(file));
        const check = (): void => missed.forEach((file) => refuseIfOptedIn(project, file));
        // An older esbuild ignores the errors that this hook returns, but not one that it throws.
        return isOlder(build.esbuild.version, "0.17") ? check() : attempt(check);
      });

      resolveOwnModules(build);
      addBridges(build, project, browserField);
    },
  };
}

function refuseIfOptedIn(project: LiveProject, file: string): void {
  const compiled = project.compile(file, undefined, { depend() {}, warn() {} });
  if (compiled)
    throw new Source(file, compiled.map.sourcesContent[0]).error(problems.loadedByOther(), 0);
}

/** Gives a user's mistake as esbuild's kind of message, with no stack of ours. */
function attempt<T>(work: () => T): T | { errors: PartialMessage[] } {
  try {
    return work();
  } catch (error) {
    if (!isPlaced(error)) throw error;
    return { errors: [{ text: describeError(error), detail: error }] };
  }
}

function resolveOwnModules(build: PluginBuild): void {
  const asked = Symbol("overlit");
  build.onResolve({ filter: OWN_SPECIFIER }, async ({ path, kind, resolveDir, pluginData }) => {
    if (pluginData === asked) return undefined;
    const { errors } = await build.resolve(path, { kind, resolveDir, pluginData: asked });
    return errors.length > 0 ? ownModule(path) : undefined;
  });
}

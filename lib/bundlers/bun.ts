import { LiveProject } from "../live/project.js";
import { OWN_SPECIFIER, asksForAsset, fileBehind, ownModule } from "./ids.js";
import { load, type Loaded } from "./on-load.js";

/** As much of Bun's plugin API as is used here. */
interface Builder {
  onResolve(
    options: { filter: RegExp },
    callback: (args: { path: string; importer: string }) => { path: string } | undefined,
  ): unknown;
  onLoad(
    options: { filter: RegExp; namespace: string },
    callback: (args: { path: string; suffix?: string }) => Loaded | undefined,
  ): unknown;
}

/** The Bun plugin, for `Bun.build({ plugins: [overlit()] })` and for `Bun.plugin(overlit())`. */
export default function overlit(): { name: string; setup(build: Builder): void } {
  const project = new LiveProject();
  return {
    name: "overlit",
    setup(build) {
      build.onResolve({ filter: OWN_SPECIFIER }, ({ path, importer }) =>
        project.at(importer).packages.named("overlit", importer) ? undefined : ownModule(path),
      );

      // It returns no promise, so that require() can use it.
      build.onLoad({ filter: /./, namespace: "file" }, ({ path, suffix = "" }) => {
        const file = fileBehind(path);
        if (!file || asksForAsset(path + suffix) || !project.concerns(file)) return undefined;
        return load(project, file, { depend() {}, warn: console.warn });
      });
    },
  };
}

import { readFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import type { Compiler } from "webpack";
import { directiveInComponent } from "../project/components.js";
import { ownManifest } from "../project/entries.js";
import { isFile } from "../project/fs.js";
import { ownModule } from "./resolve.js";
import { isOlder, refuseOldHost } from "./versions.js";
import { bridgeRule } from "./webpack-bridges.js";
import { LOADER, project } from "./webpack-loader.js";
import { readStaticBlocks } from "./webpack-static-blocks.js";

/** The plugin for webpack and Rspack: `plugins: [overlit()]`. */
export default function overlit(): { apply(compiler: object): void } {
  return {
    apply(compiler) {
      const { options, webpack } = compiler as Compiler;
      const isRspack = "rspackVersion" in Object(webpack);
      if (!isRspack) refuseOldHost("webpack", webpack?.version);
      if (!isRspack && isOlder(webpack.version, "5.75")) readStaticBlocks(compiler as Compiler);

      const { module, resolve } = options;
      // The first rule runs last: after the user's own "pre" loaders, and before all the others.
      module.rules.unshift({ enforce: "pre", test: needsLoader, loader: LOADER });
      module.rules.push(bridgeRule(project, LOADER));
      resolve.fallback = withOwnEntries(resolve.fallback);
    },
  };
}

/** html-webpack-plugin stops reading a template once any loader is set for it. */
function needsLoader(file: string): boolean {
  if (/\.html?$/.test(file))
    return isFile(file) && directiveInComponent(readFileSync(file, "utf8")) !== undefined;
  return isAbsolute(file) && project.concerns(file); // a request may be loaders alone
}

type Fallback = Compiler["options"]["resolve"]["fallback"];

function withOwnEntries(fallback: Fallback = {}): Fallback {
  const own = Object.keys(ownManifest().exports)
    .map((entry) => entry.replace(".", "overlit"))
    .map((name) => ({ name, alias: ownModule(name)!.path, onlyModule: true }));
  return Array.isArray(fallback)
    ? [...fallback, ...own]
    : { ...Object.fromEntries(own.map(({ name, alias }) => [`${name}$`, alias])), ...fallback };
}

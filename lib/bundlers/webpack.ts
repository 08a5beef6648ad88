import { readFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import type { Compiler, RuleSetRule, javascript } from "webpack";
import { directiveInComponent } from "../project/components.js";
import { ownSpecifiers } from "../project/entries.js";
import { isFile } from "../project/fs.js";
import { isHtml } from "../project/kinds.js";
import { isCommonJs, needsBridges } from "./bridge.js";
import { ownModule } from "./ids.js";
import { isOlder, refuseOldHost } from "./versions.js";
import { LOADER, project } from "./webpack-loader.js";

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
      module.rules.push(bridgeRule());
      resolve.fallback = withOwnEntries(resolve.fallback);
    },
  };
}

/** See bridge.ts. `isCommonJs` reads the file, so it is in a nested rule, which few imports reach. */
const bridgeRule = (): RuleSetRule => ({
  // It is null for an import with a computed path.
  issuer: (file: string | null) => needsBridges(project, file ?? ""),
  dependency: "esm",
  resourceQuery: /^$/,
  rules: [
    { test: isCommonJs, enforce: "post", use: [{ loader: LOADER, options: { isBridge: true } }] },
  ],
});

/** html-webpack-plugin stops reading a template once any loader is set for it. */
function needsLoader(file: string): boolean {
  if (isHtml(file))
    return isFile(file) && directiveInComponent(readFileSync(file, "utf8")) !== undefined;
  return isAbsolute(file) && project.concerns(file); // a request may be loaders alone
}

type Fallback = Compiler["options"]["resolve"]["fallback"];

function withOwnEntries(fallback: Fallback = {}): Fallback {
  const own = ownSpecifiers().map((name) => ({
    name,
    alias: ownModule(name)!.path,
    onlyModule: true,
  }));
  return Array.isArray(fallback)
    ? [...fallback, ...own]
    : { ...Object.fromEntries(own.map(({ name, alias }) => [`${name}$`, alias])), ...fallback };
}

// Before 5.75, webpack does not look inside a class's `static` block. An import that is used there
// is then not defined at run time, and the classes of the built-in dialects have such blocks.
function readStaticBlocks(compiler: Compiler): void {
  const teach = (parser: javascript.JavascriptParser): void =>
    parser.hooks.classBodyElement.tap("overlit", (element) => {
      if (element.type !== "StaticBlock") return undefined;
      const { topLevelScope } = parser.scope;
      parser.scope.topLevelScope = false; // `this` is the class
      parser.walkBlockStatement(element);
      parser.scope.topLevelScope = topLevelScope;
      return true;
    });
  compiler.hooks.normalModuleFactory.tap("overlit", ({ hooks }) => {
    for (const type of ["javascript/auto", "javascript/esm"] as const)
      hooks.parser.for(type).tap("overlit", teach);
  });
}

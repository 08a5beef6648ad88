import { createRequire } from "node:module";
import { join } from "node:path";
import { locate } from "../project/modules.js";
import { isOlder, refuseOldHost } from "./versions.js";
import forWebpack from "./webpack.js";
import { LOADER } from "./webpack-loader.js";

/** As much of Next's config as is changed here. */
interface Config {
  turbopack?: { rules?: object };
  webpack?: ((config: any, context: any) => any) | null;
}

/** Next's own files are many, and none of them opts in. */
const condition = { not: { path: /node_modules\/(next|react|react-dom)\// } };
const loaders = [{ loader: LOADER, options: { isTurbopack: true } }];

/** The extra "overlit" in each key keeps it from replacing a rule of the user's with the same glob. */
const rulesFor = (version: string): object => ({
  // A rule takes a condition since Next.js 16.
  "*.{js,mjs,cjs,jsx,ts,mts,cts,tsx,overlit}": isOlder(version, "16")
    ? { loaders }
    : { loaders, condition },
  "*.{jsx2,overlit}": { loaders, as: "*.js" },
  "*.{tsx2,overlit}": { loaders, as: "*.ts" },
});

/** The version of the Next.js that is running, or else of the project's. */
function versionOfNext(): string | undefined {
  for (const importer of [process.argv[1], join(process.cwd(), "next.config.js")]) {
    if (locate("next/package.json", importer))
      return createRequire(importer)("next/package.json").version;
  }
  return undefined;
}

/** Adds overlit to a Next.js config, in any form that next.config.js may export. */
export default function withOverlit<T extends object>(config: T = {} as T): T {
  if (typeof config === "function")
    return (async (...args: unknown[]) => withOverlit(await (config as Function)(...args))) as T;
  if (config instanceof Promise) return config.then(withOverlit) as T;

  const version = versionOfNext() ?? "16";
  if (process.env.TURBOPACK)
    refuseOldHost("Next.js with Turbopack", version, "leave out --turbo and --turbopack");

  const { turbopack, webpack }: Config = config;
  return {
    ...config,
    turbopack: { ...turbopack, rules: { ...rulesFor(version), ...turbopack?.rules } },
    webpack(given: any, context: unknown) {
      given.plugins.push(forWebpack());
      return webpack ? webpack(given, context) : given;
    },
  };
}

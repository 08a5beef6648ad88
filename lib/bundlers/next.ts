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

/** Spelled as no user would, so that these replace none of their rules. */
const RULES = {
  "*.{js,mjs,cjs,jsx,ts,mts,cts,tsx,overlit}": { loaders, condition },
  "*.{jsx2,overlit}": { loaders, as: "*.js" },
  "*.{tsx2,overlit}": { loaders, as: "*.ts" },
};

/** Adds overlit to a Next.js config, in any form that next.config.js may export. */
export default function withOverlit<T extends object>(config: T = {} as T): T {
  if (typeof config === "function")
    return (async (...args: unknown[]) => withOverlit(await (config as Function)(...args))) as T;
  if (config instanceof Promise) return config.then(withOverlit) as T;

  const { turbopack, webpack }: Config = config;
  return {
    ...config,
    turbopack: { ...turbopack, rules: { ...RULES, ...turbopack?.rules } },
    webpack(given: any, context: unknown) {
      given.plugins.push(forWebpack());
      return webpack ? webpack(given, context) : given;
    },
  };
}

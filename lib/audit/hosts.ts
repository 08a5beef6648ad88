// The tools that docs/hosts.md and docs/jest.md set up: how each one's config is named, and what it needs.
import { basename, extname } from "node:path";
import { hasScriptExtension } from "../project/kinds.js";

export interface Host {
  name: string;
  /** Matches the config's name. A script's extension is left off. */
  config: RegExp;
  wayOut: string;
  /** The field of package.json that can hold its config */
  field?: string;
  /** For a tool that can be set up where it is started: what a script in package.json has then. */
  command?: RegExp;
  /** Whether one config can run the tests of several packages */
  hasProjects?: boolean;
}

const plugin = (entry: string, list = "plugins"): string =>
  `Add import overlit from "overlit/${entry}", and ${list}: [overlit()].`;

/** vite.config, vite.ssr.config, rollup.config.prod */
const configOf = (tool: string): RegExp =>
  new RegExp(`^${tool}(\\.[\\w-]+)?\\.config(\\.(?!test$|spec$|d$)[\\w-]+)?$`);

const bundler = (name: string, entry = name.toLowerCase()): Host => ({
  name,
  config: configOf(name.toLowerCase()),
  wayOut: plugin(entry),
});

const HOSTS: readonly Host[] = [
  bundler("Vite"),
  { ...bundler("Vitest", "vite"), hasProjects: true },
  bundler("Rollup"),
  bundler("Rolldown"),
  bundler("webpack"),
  { ...bundler("webpack"), config: /^webpack\.(dev|prod|development|production)$/ },
  bundler("Rspack"),
  bundler("esbuild"),
  bundler("tsdown", "rolldown"),
  { ...bundler("tsup"), field: "tsup", wayOut: plugin("esbuild", "esbuildPlugins") },
  {
    name: "Next.js",
    config: /^next\.config$/,
    wayOut: 'Add import withOverlit from "overlit/next", and export default withOverlit(config).',
  },
  {
    name: "Nuxt",
    config: /^nuxt\.config$/,
    wayOut: 'Add import overlit from "overlit/vite", and vite: { plugins: [overlit()] }.',
  },
  {
    name: "Jest",
    config: configOf("jest"),
    field: "jest",
    command: /\bjest\b.*--preset[= ]overlit\b/,
    hasProjects: true,
    wayOut:
      'Add "preset": "overlit". If it has a preset, a transform or projects, wrap it in withOverlit(config), from "overlit/jest".',
  },
  {
    name: "Mocha",
    config: /^\.mocharc(\.(jsonc?|ya?ml))?$/,
    field: "mocha",
    command: /\bmocha\b/,
    wayOut: 'Add "node-option": ["import=overlit/loader"].',
  },
  {
    name: "Playwright",
    config: configOf("playwright"),
    command: /\bplaywright\b/,
    wayOut:
      'Start it from a script in package.json: NODE_OPTIONS="--import overlit/loader" playwright test.',
  },
  {
    name: "NestJS",
    config: /^\.?nest-cli\.json$/,
    command: /\bnest\b|\bnode\b/,
    wayOut:
      'Start it from a script in package.json: nest start --exec "node --import overlit/loader".',
  },
  {
    name: "Bun",
    config: /^bunfig\.toml$/,
    command: /\bbun\b/,
    wayOut: 'Add preload = ["overlit/loader"], at the top and under [test].',
  },
  {
    name: "Deno",
    config: /^deno\.jsonc?$/,
    command: /\boverlit build\b/,
    wayOut: 'Add a task that runs "npx overlit build src --out-dir out", and run what is in out.',
  },
  {
    name: "Wrangler",
    config: /^wrangler\.(jsonc?|toml)$/,
    command: /\boverlit build\b/,
    wayOut:
      'Add "build": { "command": "npx overlit build src --out-dir built" }, and point "main" into built.',
  },
];

export const HOSTS_WITH_FIELDS = HOSTS.filter(({ field }) => field);

/** The tool whose config a file is. */
export function hostOf(file: string): Host | undefined {
  const name = basename(file);
  const stem = basename(file, extname(file));
  if (hasScriptExtension(file)) return HOSTS.find(({ config }) => config.test(stem));
  // jest.config.json, but not vite.config.md
  const isWhole = !name.includes(".config.");
  return HOSTS.find(({ config, field }) =>
    isWhole ? config.test(name) : field && name === `${field}.config.json`,
  );
}

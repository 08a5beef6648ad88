import { fileURLToPath } from "node:url";
import t from "tap";
import { NODE, installed, start } from "../helpers/process.js";
import { LIKE_WEBPACK, checkBundler } from "./suite.js";

t.jobs = 2;

const SCRIPT = fileURLToPath(new URL("bundle.js", import.meta.url));

const BUNDLERS = {
  rollup: { has: ["neighbour", "raw"] },
  rolldown: {
    has: ["neighbour", "raw", "json", "interop", "commonjs", "browser", "branch", "enum"],
  },
  vite: {
    has: ["neighbour", "raw", "json", "interop", "commonjs", "browser", "asset", "glob", "enum"],
    interopIn: ["module"],
    compilesComponents: true,
  },
  esbuild: {
    has: ["attribute", "json", "interop", "commonjs", "browser", "context", "branch", "enum"],
  },
  webpack: LIKE_WEBPACK,
};

for (const [name, traits] of Object.entries(BUNDLERS)) {
  t.test(name, (t) =>
    checkBundler(t, {
      ...traits,
      installed,
      start: (cwd, args) => start(NODE, [SCRIPT, name, ...args], { cwd }),
    }),
  );
}

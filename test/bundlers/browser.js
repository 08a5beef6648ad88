// npm run test:browser. Checks a Vite page in headless Chromium, from the dev server and from a
// build. It needs `chromium` on the PATH, or its path in CHROMIUM, and so is not part of npm test.
import { cpSync } from "node:fs";
import { join } from "node:path";
import overlit from "overlit/vite";
import t from "tap";
import * as vite from "vite";
import { ROOT, finish, folder, start } from "../helpers/process.js";

const root = folder({
  "package.json": { type: "module", overlit: { files: { "money.js": "decimal" } } },
  "index.html": '<body><script type="module" src="/main.jsx2"></script></body>',
  "main.jsx2": `import { Dict as Imported } from "overlit"; import { total } from "./money.js"; import fromPackage from "opted-in";
    const cart = { a: 1 } + { total };
    document.body.textContent = [cart.constructor.name, JSON.stringify(cart), cart.len(), fromPackage instanceof Imported].join(" ");`,
  "money.js": "export const total = `${0.1 + 0.2} ${1 / 3}`;",
  "node_modules/opted-in/package.json": { type: "module", exports: "./index.js" },
  "node_modules/opted-in/index.js": '"use dialect dict"; export default {};',
});
for (const name of ["dist", "package.json"])
  cpSync(join(ROOT, name), join(root, "node_modules/overlit", name), { recursive: true });
cpSync(join(ROOT, "node_modules/decimal.js"), join(root, "node_modules/decimal.js"), {
  recursive: true,
});

const QUIET = [
  "disable-gpu",
  "disable-quic",
  "no-first-run",
  "disable-background-networking",
  "disable-component-update",
  "disable-sync",
];

async function check(name, server) {
  const flags = [
    "headless",
    "dump-dom",
    "virtual-time-budget=20000",
    `user-data-dir=${folder({})}`,
    ...QUIET,
  ];
  if (process.getuid?.() === 0) flags.push("no-sandbox");
  const args = [...flags.map((flag) => `--${flag}`), server.resolvedUrls.local[0]];
  const { stdout } = await finish(start(process.env.CHROMIUM ?? "chromium", args, {}));
  await server.close();
  t.match(stdout, `Dict {"a":1,"total":"0.3 0.${"3".repeat(34)}"} 2 true`, name);
}

const address = { host: "127.0.0.1", port: 0 };
const config = () => ({
  root,
  configFile: false,
  logLevel: "warn",
  plugins: [overlit()],
  server: address,
  preview: address,
});
await check("dev server", await (await vite.createServer(config())).listen());
await vite.build(config());
await check("build", await vite.preview(config()));

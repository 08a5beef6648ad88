import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { until } from "../bundlers/wait.js";
import { ROOT, finish, write } from "../helpers/process.js";
import { HOME, project, startTool, succeeds, tool } from "./tools.js";

const word = (text) => ({ "word.js": `export default "${text}";` });

const APP = {
  "package.json": { type: "module", overlit: { files: { "money/**": "decimal" } } },
  // A function, with a rule and a hook of the user's own.
  "next.config.js": `import withOverlit from "overlit/next";
    const loader = import.meta.dirname + "/shout.cjs";
    export default withOverlit(async () => ({
      agentRules: false,
      experimental: { cpus: 1, agentUpgrade: false },
      turbopack: { root: ${JSON.stringify(HOME)}, rules: { "*.txt": { loaders: [loader], as: "*.js" } } },
      webpack: (config) => (config.module.rules.push({ test: /\\.txt$/, loader }), config),
    }));`,
  "shout.cjs": 'module.exports = (text) => "export default " + JSON.stringify(text.toUpperCase());',
  "note.txt": "note",
  "app/layout.js": "export default ({ children }) => <html><body>{children}</body></html>;",
  "app/page.js": `"use dialect decimal"; "use macros { stamp } from '../stamp.js'";
    import "overlit/required"; import fromPackage from "opted-in"; import note from "../note.txt";
    import cart, { button } from "../cart.jsx2"; import list from "../list.tsx2"; import plain from "../plain.js";
    import Counter from "./counter.jsx"; import tip from "../money/tip.mts";
    export default function Page() {
      const all = [0.1 + 0.2, tip, fromPackage, JSON.stringify(cart).length, list, note, EDITION, plain];
      return <><b>{all.join(" ")}</b><Counter />{button}</>;
    }`,
  "app/counter.jsx": `"use dialect decimal"; "use client"; import { useState } from "react";
    export default function Counter() { const [n] = useState(3); return <b>{1.1 * n}</b>; }`,
  "money/tip.mts": "export default (0.7 as number) + 0.1;",
  "cart.jsx2": `import { createElement } from "react"; import { Button } from "buttons";
    export const button = createElement(Button); export default { a: 1 } + { b: 2 };`,
  "node_modules/buttons/package.json": {},
  "node_modules/buttons/index.js":
    '"use client"; Object.defineProperty(exports, "__esModule", { value: true }); exports.Button = () => null;',
  "list.tsx2": "export default [1 as number].len();",
  "plain.js": "export default 0.1 * 3;",
  // It reads a file outside Turbopack's root, too.
  "stamp.js": `import { readFileSync } from "node:fs"; import value from "./word.js";
    readFileSync(${JSON.stringify(join(ROOT, "package.json"))});
    export const stamp = { Identifier: ({ name }) => name === "EDITION" ? { type: "Literal", value } : undefined };`,
  ...word("first"),
  "node_modules/opted-in/package.json": {
    type: "module",
    overlit: { files: { "*.js": "decimal" } },
  },
  "node_modules/opted-in/index.js": "export default 0.2 + 0.4;",
  // `next dev` asks the registry for its latest version, and has no switch for that.
  "offline.cjs": 'globalThis.fetch = () => Promise.reject(new Error("offline"));',
};

const pageWith = (edition, plain = 0.1 * 3) =>
  `<b>0.3 0.8 0.6 13 1 NOTE ${edition} ${plain}</b><b>3.3</b>`;
const shown = (html) => html.match(/<b>[^<]*<\/b>/g)?.join("") ?? html;
const NEW_GLOB = {
  "package.json": { type: "module", overlit: { files: { "{money/**,plain.js}": "decimal" } } },
};
const offline = { flags: ["--require=./offline.cjs"] };

for (const bundler of ["--turbopack", "--webpack"]) {
  t.test(`build ${bundler}`, async (t) => {
    const dir = project(APP);
    const build = async () => {
      const result = await tool(dir, ["next", "build", bundler], offline);
      succeeds(t, result);
      t.notMatch(result.stdout + result.stderr, /<w>|warning/i);
      return shown(readFileSync(join(dir, ".next/server/app/index.html"), "utf8"));
    };
    t.equal(await build(), pageWith("first"));
    write(dir, { ...word("second"), ...NEW_GLOB });
    t.equal(await build(), pageWith("second", 0.3), "with the first build's cache");
  });

  t.test(`dev ${bundler}`, async (t) => {
    const dir = project(APP);
    const server = startTool(
      dir,
      ["next", "dev", bundler, "--hostname=127.0.0.1", "--port=0"],
      offline,
    );
    const ended = finish(server);
    t.teardown(() => server.kill() && ended);
    let log = "";
    server.stdout.on("data", (text) => (log += text));
    const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(await until(() => log, "Ready"));

    const look = async () => shown(await (await fetch(address)).text());
    const shows = async (wanted, files, message) =>
      t.match(await until(look, wanted, () => write(dir, files)), wanted, message);
    await shows(pageWith("first"), {}, "the page");
    await shows(pageWith("second"), word("second"), "an edited macro");
    await shows(pageWith("second", 0.3), NEW_GLOB, "a new glob");
    await shows(
      "plain.js:1:1: unknown dialect",
      { "plain.js": '"use dialect decimel";' },
      "a mistake",
    );
  });
}

// Runs some of test262's files for test262.js: natively, and then under each kind of rebinding.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { inspect } from "node:util";
import vm from "node:vm";
import { transform } from "overlit/compiler";
import { clauses, indexedBy } from "../helpers/identity.js";

const [root, ...files] = process.argv.slice(2);
const IDENTITY = new URL("../helpers/identity.js", import.meta.url).href;
const MEMBERS = "length value push next name x f call prototype constructor".split(" ");
const [literals, ...operators] = clauses("operators", "declining", MEMBERS, IDENTITY);
const DIALECTS = [
  [literals],
  [literals, ...operators],
  clauses("primitives", "declining", MEMBERS, IDENTITY),
  [literals, ...operators, indexedBy("idle", IDENTITY)],
];

const texts = new Map();
const read = (path) => texts.get(path) ?? texts.set(path, readFileSync(path, "utf8")).get(path);
const listed = (key, text) =>
  text.match(new RegExp(`^${key}: \\[(.*)\\]`, "m"))?.[1].match(/[\w.-]+/g) ?? [];

/** These expect an error, or look at what any rewrite changes: a function's text, or every name lookup. */
function isLeftOut(file, text) {
  if (/^negative:/m.test(text) || listed("flags", text).includes("raw")) return true;
  return (
    file.includes("S11.6.1_A3.2_T1.2") || (/\bwith\s*\(/.test(text) && text.includes("new Proxy"))
  );
}

/** A new realm, into which overlit's own modules are loaded too, since tests compare constructors. */
class Realm {
  context = vm.createContext();
  #modules = new Map();

  constructor(compile) {
    this.compile = compile;
  }

  #module(specifier, parent) {
    const url = specifier.startsWith("overlit")
      ? import.meta.resolve(specifier)
      : new URL(specifier, parent).href;
    if (!this.#modules.has(url)) {
      const path = fileURLToPath(url);
      const code = path.startsWith(root) ? this.compile(read(path), path, "module") : read(path);
      this.#modules.set(
        url,
        new vm.SourceTextModule(code, { context: this.context, identifier: url }),
      );
    }
    return this.#modules.get(url);
  }

  async import(specifier) {
    const module = this.#module(specifier);
    if (module.status === "unlinked")
      await module.link((name, { identifier }) => this.#module(name, identifier));
    await module.evaluate({ timeout: 60_000 });
    return module.namespace;
  }

  run(code) {
    return vm.runInContext(code, this.context, { timeout: 60_000 });
  }
}

async function attempt(file, directives) {
  const text = read(file);
  const flags = listed("flags", text);
  const realm = new Realm((code, filename, format) =>
    directives ? transform(code, { filename, format, directives, sourceMap: false }).code : code,
  );
  let printed;
  const modules = {};
  realm.run("(print, require) => Object.assign(globalThis, { print, require })")(
    (line) => (printed ??= line),
    (name) => modules[name],
  );
  for (const name of ["assert.js", "sta.js", "doneprintHandle.js", ...listed("includes", text)])
    realm.run(read(join(root, "harness", name)));

  if (flags.includes("module")) {
    await realm.import(pathToFileURL(file).href);
  } else {
    for (const name of directives ? ["overlit/runtime", IDENTITY] : [])
      modules[name] = await realm.import(name);
    realm.run(
      realm.compile(
        flags.includes("onlyStrict") ? `"use strict";\n${text}` : text,
        file,
        "commonjs",
      ),
    );
  }
  await setImmediate();
  if (flags.includes("async") && printed !== "Test262:AsyncTestComplete")
    throw new Error(printed ?? "It never finished");
}

/** Why a test fails, if it does. */
function faultOf(file, directives) {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, 60_000, "It never settled");
    attempt(file, directives)
      .then(
        () => resolve(undefined),
        (error) => resolve(inspect(error).split("\n")[0]),
      )
      .finally(() => clearTimeout(timer));
  });
}

async function judge(file) {
  if (isLeftOut(file, read(file)) || (await faultOf(file))) return { verdict: "skipped" };
  for (const directives of DIALECTS) {
    const reason = await faultOf(file, directives);
    if (reason) return { verdict: "failed", reason };
  }
  return { verdict: "passed" };
}

// Tests reject promises on purpose.
process.on("unhandledRejection", () => {});
for (const file of files) process.send({ file, ...(await judge(file)) });

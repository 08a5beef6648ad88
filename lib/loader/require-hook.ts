// The adapter for `require`. module.register does not cover it. module.registerHooks does, unless a
// tool such as tsx has put in extension handlers that read files by themselves.
import Module from "node:module";
import { extname } from "node:path";
import { pathToFileURL } from "node:url";
import { isCompiled } from "../compiler/directives/sniff.js";
import { isOwnFile } from "../project/entries.js";
import { fs, unmocked } from "../project/fs.js";
import { formatByName, isPlainJavaScript, runsInEveryNode } from "../project/kinds.js";
import { preloaded, runAs, type CompilableModule } from "../project/modules.js";
import type { ModuleCode } from "./cache.js";
import { plainFormat, type Loader } from "./loader.js";
import { enableSourceMaps } from "./node-features.js";
import { isHandedOn, type Recipient } from "./recipients.js";
import { serve } from "./serve.js";

/** Readies code whose imports Node will load without any hook. */
export type Prepare = (file: string, code: string, format: string | undefined) => string;

const TS_NODE = Symbol.for("ts-node.register.instance");

const { cache, extensions: handlers } = Module.createRequire(import.meta.url);

/** Whether a tool such as tsx compiles files of this name. Node 22's own handler does not count. */
function isTranspiled(file: string): boolean {
  const extension = extname(file);
  const names = runsInEveryNode(file)
    ? [".ts", ".jsx"]
    : [extension, extension.replace(/[cm]ts/, "ts")];
  return names.some((name) => handlers[name] && !/^load[CM]?TS$/.test(handlers[name].name));
}

export function hookRequire(loader: Loader, prepare?: Prepare): void {
  const prototype = Module.prototype as CompilableModule & { load(filename: string): void };
  const { load, _compile } = prototype;
  let stopServing: (() => void) | undefined;

  function compile(
    file: string,
    to: Recipient,
    source?: string | Buffer,
    format?: string,
  ): ModuleCode | undefined {
    const candidate = loader.candidate(file, source);
    if (!candidate) return undefined;
    enableSourceMaps();
    return loader.compile({ ...candidate, format: plainFormat(format) ?? candidate.format }, to);
  }

  // Node 22.13 has a handler for .mjs that never calls _compile.
  if (handlers[".mjs"]?.name === "loadESMFromCJS") {
    handlers[".mjs"] = (module, file) =>
      (module as CompilableModule)._compile(fs.readFileSync(file, "utf8"), file, "module");
  }

  prototype.load = function (filename) {
    if (isOwnFile(filename) && isPlainJavaScript(filename) && !formatByName(filename))
      return loadOwn(this, filename);
    const file =
      (filename.includes("?namespace=") || isTranspiled(filename)) &&
      loader.fileOf(pathToFileURL(filename).href);
    if (!file) return load.call(this, filename);
    const stop = serve(file, (content) => {
      stop();
      return compile(file, TS_NODE in process ? "checkingHandler" : "requireHandler", content)
        ?.code;
    });
    stopServing = stop;
    try {
      return load.call(this, filename);
    } finally {
      stop();
    }
  };

  // Every extension's handler ends here, and an unknown extension is handled as .js.
  prototype._compile = function (source, filename, format) {
    stopServing?.();
    // Code with no file of its own, such as that of `node -e`, is not in the cache.
    const file =
      filename in cache &&
      source !== loader.passedOn &&
      loader.fileOf(pathToFileURL(filename).href);
    if (!file) return _compile.call(this, source, filename, format);

    const to = prepare ? "olderNode" : "node";
    const isNew = !isCompiled(source) && !isHandedOn(source);
    // A file that is not plain JavaScript is read again, since a handler may have transpiled its source.
    const compiled =
      isNew && (runsInEveryNode(file) ? compile(file, to, source, format) : compile(file, to));
    const { code, format: known } = compiled || {
      code: loader.finish(file, source, format),
      format,
    };
    return _compile.call(this, prepare?.(file, code, known) ?? code, filename, known);
  };
}

/** tsx would make a CommonJS copy of overlit's modules, with a second Dict in it. */
function loadOwn(module: Module, file: string): void {
  module.filename = file;
  module.exports =
    preloaded.get(pathToFileURL(file).href) ??
    unmocked(() => runAs(file, fs.readFileSync(file, "utf8"), "module"));
  module.loaded = true;
}

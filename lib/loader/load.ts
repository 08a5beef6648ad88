// One load, for both of Node's hook APIs. overlit first lets the chain load a file as it always
// would. If that gives the file's own text, overlit compiles it. If another hook changed the text, as
// tsx does, overlit compiles the file as written and sends that down the chain in its place. Where it
// expects that, and can know the format, it sends the compiled text at once, so the chain runs once.
import type { LoadFnOutput, LoadHookContext } from "node:module";
import { mayHoldDirective } from "../compiler/directives/sniff.js";
import { mayBeGarbled } from "../project/decode.js";
import { isOwnTypeScript, isPlainTypeScript, runsInEveryNode } from "../project/kinds.js";
import type { Candidate } from "../project/project.js";
import type { ModuleCode } from "./cache.js";
import { plainFormat, type Loader } from "./loader.js";
import { isHandedOn } from "./recipients.js";
import { serve } from "./serve.js";

/** overlit may be in the chain twice. The first hook puts the file here, so that the second skips it. */
const CLAIMED = Symbol.for("overlit.load");

/** Node takes `source` for the text of the file. */
type Context = Partial<LoadHookContext> & { source?: string; [CLAIMED]?: string };
type Loaded = LoadFnOutput & { shouldBeReloadedByCJSLoader?: boolean };

/** Yields a context for the next hook, or a compile to run, which the hooks thread may repeat. */
type Steps<T = Loaded> = Generator<Context | (() => ModuleCode | undefined), T, any>;

export function* loadSteps(loader: Loader, url: string, given: Context): Steps {
  const file = loader.fileOf(url, given);
  if (file && file === given[CLAIMED]) return yield given;
  // Node shares one context along the chain, so what was meant for another file must be taken out.
  const context: Context = {
    ...given,
    format: given.format,
    source: given[CLAIMED] ? undefined : given.source,
    [CLAIMED]: file,
  };
  if (!file) return yield* withoutFile(loader, url, given[CLAIMED] ? context : given);

  const early = runsInEveryNode(file) ? undefined : loader.candidate(file);
  const ahead =
    loader.hasCompany && !url.includes("?") && (yield* loadAhead(loader, file, context, early));
  if (ahead && ahead.isDone) return ahead.loaded;
  const { loaded, hint } = ahead || (yield* firstLoad(context, early));
  if (!plainFormat(loaded.format) && loaded.format && loaded.format !== "typescript") return loaded;

  const nodeFormat = hint ? undefined : plainFormat(loaded.format);
  const load = {
    loader,
    url,
    file,
    context: { ...context, format: hint ?? context.format },
    loaded,
    early,
    nodeFormat,
  };
  const result = yield* loaded.source === null || loaded.source === undefined
    ? withoutSource(load)
    : withSource(load);
  // A file that only mentions a directive loads as if overlit were not there.
  const answer: Loaded = result ?? (hint ? yield context : loaded);
  // On Node 22 with any --import, a TypeScript entry point gets a `require` that lacks `cache` and more.
  // Having the CommonJS loader load it again gives it the real one.
  const losesRequire =
    url === loader.entry &&
    loaded.format === "commonjs-typescript" &&
    loaded.shouldBeReloadedByCJSLoader === false;
  return losesRequire && loader.isAsWritten(file, textOf(loaded))
    ? { ...answer, shouldBeReloadedByCJSLoader: true }
    : answer;
}

/** A `data:` URL, another hook's virtual module, or a file in a language that another hook compiles. */
function* withoutFile(loader: Loader, url: string, context: Context): Steps {
  const loaded: Loaded = yield context;
  const format = plainFormat(loaded.format);
  if (!loaded.source || (loaded.format && !format) || !loader.isBeyondFiles(url)) return loaded;
  const text = textOf(loaded);
  if (!mayHoldDirective(text) || isHandedOn(text)) return loaded;
  const syntax = loaded.format?.includes("typescript") ? "ts" : "js";
  const prepared: ModuleCode | undefined = yield () =>
    loader.compileText(url, text, { format, syntax });
  return prepared ? { ...loaded, format: prepared.format, source: prepared.code } : loaded;
}

interface FirstLoad {
  loaded: Loaded;
  hint?: string;
  /** Whether the other hooks have had the compiled text. */
  isDone?: boolean;
}

/**
 * Sends an ES module down the chain compiled. Only such a file will do: CommonJS that is given a
 * source gets another `require`. Gives nothing if the load must start over.
 */
function* loadAhead(
  loader: Loader,
  file: string,
  context: Context,
  early: Candidate | undefined,
): Steps<FirstLoad | undefined> {
  const written = early ?? (runsInEveryNode(file) ? loader.candidate(file) : undefined);
  const format = plainFormat(context.format) ?? context.format;
  if (written?.format !== "module" || (format && format !== "module") || context.source)
    return undefined;
  let prepared: ModuleCode | undefined;
  try {
    prepared = yield () => loader.compile(written, isOwnTypeScript(file) ? "hook" : "transpiler");
  } catch {
    // Another hook may replace the file. If none does, the usual way meets the error again.
  }
  if (!prepared) return undefined;

  const { loaded, hint } = yield* firstLoad({ ...context, source: prepared.code }, early);
  const text = textOf(loaded);
  if (text === prepared.code) return { loaded: { ...loaded, source: written.text }, hint };
  if (!isHandedOn(text)) return text.includes("overlit/runtime") ? undefined : { loaded, hint };
  const erased: ModuleCode | undefined = yield () => loader.withoutTypes(file, text);
  return {
    loaded: erased ? { ...loaded, format: erased.format, source: erased.code } : loaded,
    isDone: true,
  };
}

/** Node refuses a name that it does not know, unless it is given a hint of the format. */
function* firstLoad(context: Context, early: Candidate | undefined): Steps<FirstLoad> {
  if (!early || context.format) return { loaded: yield context };
  try {
    if (process.features.typescript && isPlainTypeScript(early.file))
      return { loaded: yield context };
  } catch {
    // Node could not erase the types to tell the format. overlit can, or can say why not.
  }
  const hint =
    early.format ?? (/^\s*(import|export)\s(?!type\b|=)/m.test(early.text) ? "module" : "commonjs");
  return { loaded: yield { ...context, format: hint }, hint };
}

interface Load {
  loader: Loader;
  url: string;
  file: string;
  context: Context;
  loaded: Loaded;
  early: Candidate | undefined;
  nodeFormat: Candidate["format"];
}

/** CommonJS with no source goes to the require hook, and so keeps `require.cache`. */
function* withoutSource({ loader, file, loaded, nodeFormat }: Load): Steps<Loaded | undefined> {
  const written = loader.candidate(file);
  if (!written) return undefined;
  if (written.format ?? (loader.isReadable(file) && nodeFormat))
    return { ...loaded, format: "commonjs" };
  const prepared: ModuleCode | undefined = yield () => loader.compile(written, "node");
  if (prepared?.format === "module") return { ...loaded, format: "module", source: prepared.code };
  return prepared && loaded;
}

function* withSource(load: Load): Steps<Loaded | undefined> {
  const { loader, url, file, loaded, early, nodeFormat } = load;
  const seen = loader.candidate(file, loaded.source);
  if (!seen && !early) {
    loader.passedOn = loaded.source;
    return undefined;
  }
  const text = textOf(loaded);
  if (isHandedOn(text)) return loaded;

  function* compiled(candidate: Candidate | undefined): Steps<Loaded | undefined> {
    if (!candidate) return undefined;
    const format = (mayBeGarbled(text) ? undefined : nodeFormat) ?? candidate.format;
    const prepared: ModuleCode | undefined = yield () =>
      loader.compile({ ...candidate, format }, "node");
    // If Node has not decided the format, let it detect that in the compiled code, with its usual
    // warning.
    const isOpen = !loaded.format && runsInEveryNode(file) && !mayBeGarbled(text);
    return (
      prepared && {
        ...loaded,
        format: isOpen ? loaded.format : prepared.format,
        source: prepared.code,
      }
    );
  }

  const written = early ?? loader.candidate(file);
  if (!written || written.text === seen?.text) return yield* compiled(seen);
  if (loaded.shouldBeReloadedByCJSLoader) return loaded;
  // A tracer's wrapper imports the file by its URL, and so brings it here again.
  const [plainUrl, query] = url.split("?");
  if (query && text.replace(/from\s+/g, "from").includes(`from"${plainUrl}`)) return loaded;

  loader.hasCompany = true;
  const handedOn = yield* handOn(load, written, text.includes("sourceMappingURL="));
  if (handedOn) return handedOn;
  if (mayHoldDirective(text)) return yield* compiled(early ?? seen);
  // Another hook replaced the source. With a query in the URL that is a module mock, which is not
  // compiled.
  return query ? loaded : yield* compiled(seen);
}

/** Gives nothing if the other hooks will not take the compiled text. */
function* handOn(
  { loader, file, context, loaded }: Load,
  written: Candidate,
  hasMap: boolean,
): Steps<Loaded | undefined> {
  const candidate = { ...written, format: plainFormat(loaded.format) ?? written.format };
  // A hook that adds a source map is a transpiler, and gets the types. None knows .tsx2, so those are
  // erased.
  const isOurs = isOwnTypeScript(file);
  let prepared: ModuleCode | undefined;
  try {
    prepared = yield () => loader.compile(candidate, hasMap && !isOurs ? "transpiler" : "hook");
  } catch (error) {
    if (isOurs || !/_(NOT_ERASABLE|NEEDS_TRANSFORM|MISSING_STRIPPER)$/.test(Object(error).code))
      throw error;
    prepared = yield () => loader.compile(candidate, "transpiler");
  }
  if (!prepared) return loaded;
  const result: Loaded = yield { ...context, source: prepared.code };
  if (isHandedOn(textOf(result))) return result;

  // For CommonJS, tsx reads the disk by itself.
  if (result.format !== "commonjs" && !mayHoldDirective(textOf(result))) return undefined;
  const { code } = prepared;
  const stop = serve(file, () => code, { toImports: true });
  try {
    const again: Loaded = yield { ...context, source: prepared.code };
    return isHandedOn(textOf(again)) ? again : undefined;
  } finally {
    stop();
  }
}

const textOf = ({ source }: Loaded): string =>
  typeof source === "string" ? source : new TextDecoder().decode(source ?? undefined);

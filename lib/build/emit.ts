// From a project that has been checked to the files that are written for it.
//
// TypeScript reads a project that opts in twice. The checker's text gives the errors and the
// declarations. The compiled text, with its types still in it, gives the JavaScript. So a dialect
// reaches what the user wrote, and never the code that TypeScript makes of an enum or a tag.
import { dirname, extname, resolve } from "node:path";
import { hasDeclarations, type Emitted, type Options } from "../checker/check/checker.js";
import type { Examined } from "../checker/check/index.js";
import { withStringsOf } from "../checker/check/json.js";
import { modulePathsIn, treeOf } from "../checker/check/module-paths.js";
import { COMPILED_MARK } from "../compiler/directives/sniff.js";
import { problems } from "../compiler/errors.js";
import type { HostCode } from "../live/code.js";
import { compileApart } from "../live/macro-thread.js";
import { CommandError, errorAtSpecifier } from "../project/errors.js";
import { statOf } from "../project/fs.js";
import {
  declarationNameOf,
  familyOf,
  formatByName,
  isDeclaration,
  isJson,
  isMap,
  isTypeScript,
  javaScriptNameOf,
  sourcesFor,
} from "../project/kinds.js";
import { isRelative, slashed } from "../project/paths.js";
import { mayHoldTripwire } from "../project/survey.js";
import {
  dropGenerated,
  dropTripwire,
  mapToSource,
  publicEntryFor,
  redirectFor,
} from "./declarations.js";
import { compiledNameOf, type Output } from "./outputs.js";
import { Revision } from "./revision.js";
import {
  followAlias,
  mayNeedPointing,
  pointAll,
  reaching,
  targetOf,
  type Route,
} from "./specifiers.js";

export interface Emission {
  outputs: Output[];
  /** Where the JavaScript of each source goes. */
  built: Map<string, string>;
  /** The texts that later projects read in place of some declarations. */
  redirects: Map<string, string>;
}

/** A file that TypeScript emitted, other than a map, by its real names. */
interface Piece {
  emitted: Emitted;
  source: string;
  path: string;
}

interface Job extends Examined {
  config: string;
  /** TypeScript's */
  major: number;
}

export async function emit(
  job: Job,
  { declarationsOnly }: { declarationsOnly: boolean },
): Promise<Emission> {
  const { checker, view } = job;
  const { names, inputs } = view;
  const hasNoCode = declarationsOnly || checker.options.emitDeclarationOnly;
  const optedIn = view.files.filter((file) => view.shown(file)!.typed);
  if (optedIn.length > 0 && checker.options.outFile) {
    throw new CommandError(
      `${slashed(".", job.config)} sets "outFile", which cannot hold a dialect's imports. Set "outDir", or use a bundler.`,
    );
  }
  const compiled = new Map(hasNoCode ? [] : optedIn.flatMap((file) => compile(file, job)));
  // TypeScript may drop or move the closing mark, so it is added again afterwards.
  const texts = new Map(
    [...compiled].map(([file, { code }]) => [file, code.slice(0, code.lastIndexOf(COMPILED_MARK))]),
  );
  const all = await (hasNoCode
    ? checker.emitDeclarations()
    : checker.emit(texts.size > 0 ? view.with(texts) : undefined));

  const pieces = all.filter(({ path }) => !isMap(path)).map((emitted) => pieceOf(emitted, job));
  refuseUndeclared(pieces, job);
  const built = new Map<string, string>();
  for (const { source, path } of pieces)
    if (!isJson(path) && (hasNoCode || !isDeclaration(path)))
      built.set(source, javaScriptNameOf(path));
  const builtPathOf = (file: string): string | undefined =>
    built.get(file) ?? (inputs.note("built", file) || undefined);

  const renamed = [
    ...new Set(
      [...built.keys()].filter((file) => names.isRenamed(file)).map((file) => extname(file)),
    ),
  ];
  const mapOf = new Map(all.map(({ path, text }) => [path, text]));
  const redirects = new Map<string, string>();
  const outputs = pieces.flatMap((piece): Output[] => {
    const { emitted, source, path } = piece;
    const redirect = isDeclaration(path) && redirectFor(emitted, source, names, builtPathOf);
    if (redirect) redirects.set(resolve(emitted.path), redirect);
    const route = { source, output: built.get(source) ?? path, inputs, renamed, builtPathOf };
    const { code, map } = finish(
      piece,
      mapOf.get(`${emitted.path}.map`),
      compiled.get(source),
      route,
      job,
    );
    // As under tsc, a command that was made executable stays so.
    const output = { path, source, content: code, mode: statOf(path)?.mode };
    return map === undefined ? [output] : [output, { path: `${path}.map`, source, content: map }];
  });
  return { outputs, built, redirects };
}

function compile(file: string, { config, checker, view, major }: Job): [string, HostCode][] {
  const { inputs } = view;
  const { source, typed } = view.shown(file)!;
  const candidate = inputs.project.linkedCandidate(file, source.text);
  const asked = typed!.receivers.filter((at) => view.offsetOf(file, at) !== undefined);
  const answers =
    asked.length > 0
      ? checker.areConstEnums(
          view.names.of(file),
          asked.map((at) => view.offsetOf(file, at)!),
        )
      : [];
  const options = {
    constEnums: new Set(asked.filter((_, i) => answers[i])),
    publicName: slashed(dirname(config), file),
    prefersImport: !hasRequire(checker.options, major) && formatByName(file) !== "commonjs",
  };
  const compiled = candidate && compileApart(inputs.project, { candidate, options }, { inputs });
  return compiled ? [[file, compiled]] : [];
}

/** Values of `module` and `target` */
const [COMMONJS, NODE16, PRESERVE, ES2015] = [1, 100, 200, 2];

/** Whether TypeScript makes CommonJS of a .ts file, or leaves that to its package. */
function hasRequire({ module, target = 0 }: Options, major: number): boolean {
  if (module === undefined) return major < 6 && target < ES2015;
  return module <= COMMONJS || (module >= NODE16 && module < PRESERVE);
}

/** a.tsx2.mjs   →   a.js          a.tsx2.d.mts   →   a.d.ts */
function pieceOf(emitted: Emitted, { view: { names, inputs } }: Job): Piece {
  const source = names.behind(resolve(emitted.source)) ?? resolve(emitted.source);
  const path = resolve(emitted.path);
  if (!names.isRenamed(source)) return { emitted, source, path };
  const code = compiledNameOf(
    names.restore(javaScriptNameOf(path)),
    inputs.project.packages.nearest(path),
  );
  return { emitted, source, path: isDeclaration(path) ? declarationNameOf(code) : code };
}

/** TypeScript leaves out the declarations of a file in which it meets an error, even one in generated code. */
function refuseUndeclared(pieces: readonly Piece[], { checker, findings }: Job): void {
  if (!hasDeclarations(checker.options) || findings.length > 0) return;
  const declared = new Set(
    pieces.filter(({ path }) => isDeclaration(path)).map(({ source }) => source),
  );
  const lacking = pieces.find(({ source }) => !declared.has(source) && !isJson(source));
  if (lacking)
    throw new CommandError(
      `TypeScript made no declarations for ${slashed(".", lacking.source)}. Add "export {}" to it, or give its exports types.`,
    );
}

function finish(
  { emitted, source, path }: Piece,
  mapBeside: string | undefined,
  compiled: HostCode | undefined,
  route: Route,
  job: Job,
): { code: string; map?: string } {
  const { names } = job.view;
  const shown = job.view.shown(source);
  const isAsWritten = !shown?.typed && !shown?.insertions.length && !names.isRenamed(source);
  if (isJson(path))
    return { code: isAsWritten ? emitted.text : withStringsOf(shown!.source.text, emitted.text) };

  const isTypes = isDeclaration(path);
  const point = (value: string): string => {
    const specifier = names.restore(value);
    const own = isTypes
      ? publicEntryFor(specifier, source)
      : brought(specifier, compiled, route, job);
    return own ?? followRenamed(specifier, isTypes, route, job);
  };
  const revision = Revision.ofEmitted(emitted.text, mapBeside);
  const text = revision.code.original;
  const prefix = isTypes ? shown?.typed?.prefix : undefined;
  const hasGenerated = prefix !== undefined && text.includes(prefix);
  const hasTripwire = prefix !== undefined && mayHoldTripwire(text);
  if (hasGenerated || hasTripwire || names.areIn(text) || mayNeedPointing(text, route, point)) {
    const tree = treeOf(emitted.path, text);
    pointAll(revision.code, { ...tree, specifiers: modulePathsIn(tree, text) }, route, point);
    if (hasGenerated) dropGenerated(revision.code, tree, prefix);
    if (hasTripwire) dropTripwire(revision.code, tree);
  }
  if (isAsWritten && !revision.code.hasChanged()) return { code: emitted.text, map: mapBeside };

  const own = revision.map;
  const joined =
    own && revision.joinedMap(isTypes ? shown?.typed && mapToSource(shown) : compiled?.map);
  const map = joined && {
    ...own,
    sources: own.sources.map((each) => names.restore(each)),
    sourcesContent: own.sourcesContent && [shown!.source.text],
    names: joined.names,
    mappings: joined.mappings,
  };
  // Beside a.tsx2, only the mark tells a built a.d.ts from one that the user wrote.
  const isMarked =
    (compiled && !isTypes) || (names.isRenamed(source) && dirname(path) === dirname(source));
  return revision.finish(
    path,
    map,
    isMarked ? `${text.endsWith("\n") ? "" : "\n"}${COMPILED_MARK}\n` : "",
  );
}

/** As under tsc, an import stays as it is written, unless its file gets another name. */
function followRenamed(specifier: string, isTypes: boolean, route: Route, { view }: Job): string {
  if (!isRelative(specifier)) return followAlias(specifier, route);
  if (!view.names.isRenamed(specifier)) return specifier;
  const target = targetOf(specifier, route);
  const output = route.builtPathOf(target);
  if (output) return reaching(output, specifier, route);
  if (isTypes || !route.inputs.isFile(target)) return specifier;
  throw errorAtSpecifier(problems.outsideProject(specifier), specifier, route.source);
}

/** A directive names a source, and the output needs what that is built to. */
function brought(
  specifier: string,
  compiled: HostCode | undefined,
  route: Route,
  { view }: Job,
): string | undefined {
  // rewriteRelativeImportExtensions may have got there first.
  const found = compiled?.imports.find(
    ({ from }) => isRelative(from) && familyOf(from) === familyOf(specifier),
  );
  if (!found) return undefined;
  const { from, isFromSettings } = found;
  const target = targetOf(from, route);
  const output = sourcesFor(target).map(route.builtPathOf).find(Boolean);
  if (output) return reaching(output, from, route);
  if (isTypeScript(target) || view.names.isRenamed(target))
    throw errorAtSpecifier(problems.outsideProject(from), from, route.source);
  // A path from package.json must still reach its file. One in a directive stays, as an import does.
  return isFromSettings ? reaching(target, from, route) : undefined;
}

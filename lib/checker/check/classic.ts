// TypeScript 5.9 and 6, which run in this process.
import { resolve } from "node:path";
import type * as TypeScript from "typescript";
import { CommandError } from "../../project/errors.js";
import { isPackageTypes } from "../../project/kinds.js";
import type { Checker, Emitted, Purpose } from "./checker.js";
import type { Diagnostic, View } from "./view.js";

type Api = typeof TypeScript;

/** The trees of `lib` and of packages' types, which every program of one build shares. */
export type Trees = Map<string, TypeScript.SourceFile | undefined>;

export function classicChecker(
  ts: Api,
  trees: Trees,
  config: string,
  view: View,
  purpose: Purpose,
): Checker {
  const plain = (diagnostics: readonly TypeScript.Diagnostic[]): Diagnostic[] =>
    diagnostics.map(({ file, start = 0, code, messageText }) => ({
      file: file?.fileName,
      start,
      code,
      message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    }));

  const parsed = ts.getParsedCommandLineOfConfigFile(
    config,
    purpose === "check" ? { noEmit: true } : {},
    {
      ...ts.sys,
      ...filesOf(ts, view),
      onUnRecoverableConfigFileDiagnostic(diagnostic) {
        throw new CommandError(plain([diagnostic])[0].message);
      },
    },
  )!;
  const { options, fileNames, projectReferences } = parsed;
  const programOf = (shown: View, rootNames: string[], more: object): TypeScript.Program => {
    const all = { ...options, configFile: options.configFile, ...more };
    const compilerHost = compilerHostFor(ts, trees, all, shown);
    return ts.createProgram({ rootNames, options: all, projectReferences, host: compilerHost });
  };
  // The stages find the errors, and tsc would look for them again before it emits.
  const program = programOf(view, fileNames, { noEmitOnError: false });
  return {
    hasFiles: fileNames.length > 0,
    options,
    settings: () => plain(ts.getConfigFileParsingDiagnostics(parsed)),
    stages: [
      () => plain(program.getSyntacticDiagnostics()),
      () => plain([...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()]),
      () => plain(program.getSemanticDiagnostics()),
      () =>
        options.declaration || options.composite ? plain(program.getDeclarationDiagnostics()) : [],
    ],
    emit(compiled) {
      if (!compiled) return emittedBy(program, false);
      // Without rootDir, output paths depend on the set of files, so both programs need the same set.
      // Compiled code no longer imports its macros, and would lose those.
      const sources = program
        .getSourceFiles()
        .filter(
          (each) => !each.isDeclarationFile && !program.isSourceFileFromExternalLibrary(each),
        );
      const roots = [...fileNames, ...sources.map(({ fileName }) => fileName)];
      return [
        ...emittedBy(program, true),
        ...emittedBy(programOf(compiled, roots, javaScriptOnly(options, config)), false),
      ];
    },
  };
}

function javaScriptOnly(
  { composite, rootDir }: TypeScript.CompilerOptions,
  config: string,
): object {
  return {
    noCheck: true,
    noEmitOnError: false,
    declaration: false,
    composite: false,
    rootDir: rootDir ?? (composite ? resolve(config, "..").replaceAll("\\", "/") : undefined),
  };
}

function emittedBy(program: TypeScript.Program, isDeclarationsOnly: boolean): Emitted[] {
  const output: Emitted[] = [];
  const keep: TypeScript.WriteFileCallback = (path, text, hasMark, _, [source] = []) => {
    // Only tsc's record of the build has no source.
    if (source)
      output.push({ path, source: source.fileName, text: hasMark ? `\uFEFF${text}` : text });
  };
  program.emit(undefined, keep, undefined, isDeclarationsOnly);
  return output;
}

function filesOf(
  { sys }: Api,
  view: View,
): Pick<TypeScript.System, "fileExists" | "readFile" | "readDirectory"> {
  const { names } = view;
  const restore = (pattern: string): string => names.restore(pattern);
  return {
    fileExists: (name) => view.has(name) || sys.fileExists(name),
    readFile: (name) => view.read(name) ?? sys.readFile(name),
    readDirectory(root, known = [], excludes, includes, depth) {
      const own = names.extensions.filter((each) => known.includes(names.of(`a${each}`).slice(-4)));
      const extensions = [...known, ...own];
      return sys
        .readDirectory(root, extensions, excludes?.map(restore), includes?.map(restore), depth)
        .filter((file) => !names.isBuiltInPlace(file))
        .map((file) => names.of(file));
    },
  };
}

function compilerHostFor(
  ts: Api,
  trees: Trees,
  options: TypeScript.CompilerOptions,
  view: View,
): TypeScript.CompilerHost {
  const compilerHost = Object.assign(ts.createCompilerHost(options), filesOf(ts, view), {
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
  });
  const parse = compilerHost.getSourceFile;
  compilerHost.getSourceFile = (name, how, ...rest) => {
    if (!isPackageTypes(name)) return parse(name, how, ...rest);
    const key = `${name}\0${JSON.stringify(how)}`;
    if (!trees.has(key)) trees.set(key, parse(name, how, ...rest));
    return trees.get(key);
  };
  return compilerHost;
}

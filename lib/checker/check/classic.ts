// TypeScript 5.9 and 6, which run in this process.
import { resolve } from "node:path";
import type * as TypeScript from "typescript";
import { CommandError } from "../../project/errors.js";
import { isPackageTypes } from "../../project/kinds.js";
import {
  hasDeclarations,
  isConstEnum,
  type Checker,
  type Emitted,
  type Opening,
} from "./checker.js";
import type { Diagnostic, View } from "./view.js";

/** With two functions that TypeScript exports and does not declare. */
type Api = typeof TypeScript & {
  matchFiles(...args: unknown[]): string[];
  getTokenAtPosition(file: TypeScript.SourceFile, offset: number): TypeScript.Node;
};

/** The trees of `lib` and of packages' types, which every program shares while the text stays the same. */
export type Trees = Map<string, { hash: string; tree: TypeScript.SourceFile | undefined }>;

export function classicChecker(
  ts: Api,
  trees: Trees,
  { config, willEmit }: Opening,
  view: View,
): Checker {
  const plain = (diagnostics: readonly TypeScript.Diagnostic[]): Diagnostic[] =>
    diagnostics.map(({ file, start = 0, code, messageText }) => ({
      file: file?.fileName,
      start,
      code,
      message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    }));

  const parse = (
    file: string,
    more: TypeScript.CompilerOptions = {},
  ): TypeScript.ParsedCommandLine | undefined =>
    ts.getParsedCommandLineOfConfigFile(file, more, {
      ...ts.sys,
      ...filesOf(ts, view),
      onUnRecoverableConfigFileDiagnostic(diagnostic) {
        if (file === config) throw new CommandError(plain([diagnostic])[0].message);
      },
    });
  const parsed = parse(config, willEmit ? {} : { noEmit: true })!;
  const { options, fileNames, projectReferences } = parsed;
  const programOf = (shown: View, rootNames: string[], more: object): TypeScript.Program => {
    const all = { ...options, configFile: options.configFile, ...more };
    const compilerHost = compilerHostFor(ts, trees, all, shown);
    // Where references go in a circle, TypeScript knows its own project only as the same object.
    compilerHost.getParsedCommandLine = (file) =>
      resolve(file) === resolve(config) ? parsed : parse(file);
    return ts.createProgram({ rootNames, options: all, projectReferences, host: compilerHost });
  };
  // The stages find the errors, and tsc would look for them again before it emits.
  const program = programOf(view, fileNames, { noEmitOnError: false });
  return {
    hasFiles: fileNames.length > 0,
    options,
    settings: () => plain(ts.getConfigFileParsingDiagnostics(parsed)),
    stages: {
      syntax: () => plain(program.getSyntacticDiagnostics()),
      options: () => plain([...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()]),
      types: () => plain(program.getSemanticDiagnostics()),
      declarations: () =>
        hasDeclarations(options) ? plain(program.getDeclarationDiagnostics()) : [],
    },
    areConstEnums(name, offsets) {
      const [file, checker] = [program.getSourceFile(name), program.getTypeChecker()];
      const symbolAt = (at: number) =>
        file && checker.getSymbolAtLocation(ts.getTokenAtPosition(file, at));
      return offsets.map((at) => isConstEnum(symbolAt(at), checker));
    },
    emitDeclarations: () => (hasDeclarations(options) ? emittedBy(program, true) : []),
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
        ...(hasDeclarations(options) ? emittedBy(program, true) : []),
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
  // The last argument emits in spite of errors in the code that the checker's text adds.
  const emit: Function = program.emit;
  emit(undefined, keep, undefined, isDeclarationsOnly, undefined, isDeclarationsOnly);
  return output;
}

function filesOf(ts: Api, view: View) {
  const { sys } = ts;
  const realpath = (name: string): string => view.realPath(name) ?? sys.realpath!(name);
  return {
    realpath,
    fileExists: (name: string) => view.has(name),
    directoryExists: (name: string) => view.hasFolder(name),
    getDirectories: (name: string) => view.entries(name).directories,
    readFile: (name: string) => view.read(name) ?? sys.readFile(name),
    readDirectory: (
      root: string,
      extensions?: readonly string[],
      excludes?: readonly string[],
      includes?: readonly string[],
      depth?: number,
    ) =>
      ts.matchFiles(
        root,
        extensions,
        excludes,
        includes,
        sys.useCaseSensitiveFileNames,
        sys.getCurrentDirectory(),
        depth,
        (folder: string) => view.entries(folder),
        realpath,
      ),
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
    const hash = view.hashOf(name);
    if (trees.get(key)?.hash !== hash) trees.set(key, { hash, tree: parse(name, how, ...rest) });
    return trees.get(key)!.tree;
  };
  return compilerHost;
}

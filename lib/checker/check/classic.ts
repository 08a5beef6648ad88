// TypeScript 5.9 and 6, which run in this process.
import type * as TypeScript from "typescript";
import { CheckError, type Checker } from "./checker.js";
import type { Diagnostic, View } from "./view.js";

export function classicChecker(ts: typeof TypeScript, config: string, view: View): Checker {
  const { sys } = ts;
  const files = {
    fileExists: (name: string) => view.has(name) || sys.fileExists(name),
    readFile: (name: string) => view.read(name) ?? sys.readFile(name),
  };
  const restore = (pattern: string): string => view.restore(pattern);
  const readDirectory: typeof sys.readDirectory = (root, known = [], excludes, includes, depth) => {
    const own = view.extensions.filter((each) => known.includes(view.nameOf(`a${each}`).slice(-4)));
    return sys
      .readDirectory(
        root,
        [...known, ...own],
        excludes?.map(restore),
        includes?.map(restore),
        depth,
      )
      .map((file) => view.nameOf(file));
  };
  const plain = (diagnostics: readonly TypeScript.Diagnostic[]): Diagnostic[] =>
    diagnostics.map(({ file, start = 0, code, messageText }) => ({
      file: file?.fileName,
      start,
      code,
      message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    }));

  const parsed = ts.getParsedCommandLineOfConfigFile(
    config,
    { noEmit: true },
    {
      ...sys,
      ...files,
      readDirectory,
      onUnRecoverableConfigFileDiagnostic(diagnostic) {
        throw new CheckError(plain([diagnostic])[0].message);
      },
    },
  )!;
  const { options, fileNames, projectReferences } = parsed;
  const host = Object.assign(ts.createCompilerHost(options), files, {
    readDirectory,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
  });
  const program = ts.createProgram({ rootNames: fileNames, options, projectReferences, host });
  return {
    hasFiles: fileNames.length > 0,
    settings: () => plain(ts.getConfigFileParsingDiagnostics(parsed)),
    stages: [
      () => plain(program.getSyntacticDiagnostics()),
      () => plain([...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()]),
      () => plain(program.getSemanticDiagnostics()),
      () =>
        options.declaration || options.composite ? plain(program.getDeclarationDiagnostics()) : [],
    ],
    close() {},
  };
}

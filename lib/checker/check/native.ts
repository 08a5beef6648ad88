// TypeScript 7, through its API.
import { isDeclaration } from "../../project/kinds.js";
import type { Exports } from "../../project/modules.js";
import {
  hasDeclarations,
  isConstEnum,
  type Checker,
  type Emitted,
  type Opening,
} from "./checker.js";
import { ConfigFile } from "./config-file.js";
import { emitInCopy, type Passes } from "./emit-in-copy.js";
import type { NativeServer } from "./native-server.js";
import type { Diagnostic, View } from "./view.js";

interface NativeDiagnostic {
  fileName?: string;
  pos: number;
  code: number;
  text: string;
  messageChain?: NativeDiagnostic[];
}

/** The API has no --noEmit, which would turn these off: overwriting a file, and importing .ts. */
const ABOUT_OUTPUT = new Set([5055, 5056, 5096]);

export function nativeChecker(server: NativeServer, opening: Opening, view: View): Checker {
  const { config, willEmit, references } = opening;
  const configs = [config, ...(references ?? [])];
  if (references) for (const each of configs) useBuiltReferences(each, view);
  const project = server.open(configs, view);
  const { program } = project;
  const roots: string[] = project.parsedCommandLine?.fileNames ?? project.rootFiles;
  const options = program.getCompilerOptions();
  const matters = ({ code }: Diagnostic): boolean => willEmit || !ABOUT_OUTPUT.has(code);
  const sourcesOf = (each: Exports): string[] =>
    each.getSourceFileNames().filter((file: string) => !isDeclaration(file));
  const inCopy = (passes: Passes): Promise<Emitted[]> =>
    emitInCopy(
      { tsc: server.command, config, options, sources: program.getSourceFileNames(), roots },
      view,
      passes,
    );
  // Unlike emitToString, these two calls emit in spite of errors, which generated code may have.
  const declarations = (): Emitted[] =>
    hasDeclarations(options) ? emittedBy(program.getDeclarationEmit(sourcesOf(program))) : [];
  const javaScript = (from: Exports): Emitted[] =>
    emittedBy(from.getJavaScriptEmit(sourcesOf(from)));
  return {
    hasFiles: roots.length > 0,
    options,
    settings: () => plain(program.getConfigFileParsingDiagnostics()),
    stages: {
      syntax: () => plain(program.getSyntacticDiagnostics()),
      options: () =>
        plain([...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()]).filter(
          matters,
        ),
      types: () => plain(program.getSemanticDiagnostics()),
      declarations: () =>
        hasDeclarations(options) ? plain(program.getDeclarationDiagnostics()) : [],
    },
    areConstEnums: (file, offsets) =>
      project.checker
        .getSymbolAtPosition(file, offsets)
        .map((symbol: any) => isConstEnum(symbol, project.checker)),
    emitDeclarations: () =>
      program.emitToString ? declarations() : inCopy({ declarationsOnly: true }),
    emit(compiled) {
      if (!program.emitToString) return inCopy({ compiled });
      if (!compiled) return emittedBy(program.emitToString());
      return [...declarations(), ...javaScript(server.reopen(compiled, compiled.replaced).program)];
    },
  };
}

/** The API reads a reference's source, as an editor does. A build reads its declarations, as tsc does. */
function useBuiltReferences(config: string, view: View): void {
  const file = new ConfigFile(config, view.inputs.read(config));
  if (file.references.length > 0)
    view.add(config, file.text, file.turningOn("disableSourceOfProjectReferenceRedirect"));
}

function emittedBy({ outputFiles }: { outputFiles: Map<string, Exports> }): Emitted[] {
  return [...outputFiles].map(([path, { text, sourceFileName }]) => ({
    path,
    text,
    source: sourceFileName,
  }));
}

function plain(diagnostics: readonly NativeDiagnostic[]): Diagnostic[] {
  return diagnostics.map((each) => ({
    file: each.fileName,
    start: each.pos,
    code: each.code,
    message: flatten(each),
  }));
}

function flatten({ text, messageChain = [] }: NativeDiagnostic, indent = "\n  "): string {
  return text + messageChain.map((next) => indent + flatten(next, `${indent}  `)).join("");
}

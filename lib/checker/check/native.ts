// TypeScript 7, through its API.
import { isDeclaration } from "../../project/kinds.js";
import type { Exports } from "../../project/modules.js";
import type { Checker, Emitted, Purpose } from "./checker.js";
import { ConfigFile } from "./config-file.js";
import { emitInCopy } from "./emit-in-copy.js";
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

/** `EmitOnly.OnlyDts` */
const DECLARATIONS = 2;

export function nativeChecker(
  server: NativeServer,
  config: string,
  view: View,
  purpose: Purpose,
): Checker {
  if (purpose === "build") useBuiltReferences(config, view);
  const project = server.open(config, view);
  const { program } = project;
  const options = program.getCompilerOptions();
  const matters = ({ code }: Diagnostic): boolean => purpose === "build" || !ABOUT_OUTPUT.has(code);
  return {
    hasFiles: (project.parsedCommandLine?.fileNames ?? project.rootFiles).length > 0,
    options,
    settings: () => plain(program.getConfigFileParsingDiagnostics()),
    stages: [
      () => plain(program.getSyntacticDiagnostics()),
      () =>
        plain([...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()]).filter(
          matters,
        ),
      () => plain(program.getSemanticDiagnostics()),
      () =>
        options.declaration || options.composite ? plain(program.getDeclarationDiagnostics()) : [],
    ],
    emit(compiled) {
      if (!program.emitToString) {
        const sources = program.getSourceFileNames();
        return emitInCopy({ tsc: server.command, config, options, sources }, view, compiled);
      }
      const first = emittedBy(program.emitToString(compiled && DECLARATIONS));
      if (!compiled) return first;
      // Compiled code has type errors. Unlike emitToString, getJavaScriptEmit emits in spite of them.
      const second = server.open(config, compiled).program;
      const sources = second.getSourceFileNames().filter((file: string) => !isDeclaration(file));
      return [...first, ...emittedBy(second.getJavaScriptEmit(sources))];
    },
  };
}

/** The API reads a reference's source, as an editor does. A build reads its declarations, as tsc does. */
function useBuiltReferences(config: string, view: View): void {
  const file = new ConfigFile(config);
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

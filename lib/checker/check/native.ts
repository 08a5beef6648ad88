// TypeScript 7, which is a process of its own, and asks this one for files.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Exports } from "../../project/modules.js";
import { CheckError, isDeclaration, type Checker, type Emitted, type Purpose } from "./checker.js";
import { ConfigFile } from "./config-file.js";
import { emitInCopy } from "./emit-in-copy.js";
import type { Names } from "./names.js";
import type { Diagnostic, View } from "./view.js";

interface NativeDiagnostic {
  fileName?: string;
  pos: number;
  code: number;
  text: string;
  messageChain?: NativeDiagnostic[];
}

/** The API has no --noEmit. These are about overwriting a file, and about importing .ts. */
const ABOUT_OUTPUT = new Set([5055, 5056, 5096]);

/** `EmitOnly.OnlyDts` */
const DECLARATIONS = 2;

/** TypeScript's modules `sync` and `fs`, and the path of its command. */
export interface NativeApi {
  sync: Exports;
  fs: Exports;
  tsc: string;
}

export function nativeChecker(
  native: NativeApi,
  config: string,
  view: View,
  purpose: Purpose,
): Checker {
  if (purpose === "build") useBuiltReferences(config, view);
  const { api, project } = open(native, config, view);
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
        return emitInCopy({ tsc: native.tsc, config, options, sources }, view, compiled);
      }
      const first = outputOf(program.emitToString(compiled && DECLARATIONS));
      if (!compiled) return first;
      const second = open(native, config, compiled);
      try {
        // Compiled code is not meant for the checker, and this call takes no notice of errors.
        const files: string[] = second.project.program.getSourceFileNames();
        const sources = files.filter((file) => !isDeclaration(file));
        return [...first, ...outputOf(second.project.program.getJavaScriptEmit(sources))];
      } finally {
        close(second.api);
      }
    },
    close: () => close(api),
  };
}

/** `serverFS` came with 7.1. Before it, a callback passes by returning nothing. */
function open(
  { sync: { API }, fs: { serverFS } }: NativeApi,
  config: string,
  view: View,
): { api: Exports; project: Exports } {
  const pass = serverFS?.useOS;
  const api = new API({
    cwd: process.cwd(),
    // For any other content mappers that the project has.
    runExternalCode: true,
    fs: {
      ...(pass && { directoryExists: pass, realpath: pass, stat: pass }),
      ...(pass && { writeFile: serverFS.noop, removeFile: serverFS.noop }),
      fileExists: (name: string) => view.has(name) || pass,
      readFile: (name: string) => view.read(name) ?? pass,
      getAccessibleEntries: (folder: string) => entriesOf(folder, view.names) ?? pass,
    },
  });
  const request = { openProjects: [config] };
  const [project] = (
    api.createSnapshot ? api.createSnapshot(request) : api.updateSnapshot(request)
  ).getProjects();
  if (project) return { api, project };
  close(api);
  throw new CheckError(`TypeScript cannot load ${config}`);
}

/** The API reads a reference's source, as an editor does. A build reads its declarations, as tsc does. */
function useBuiltReferences(config: string, view: View): void {
  const file = new ConfigFile(config);
  if (file.references.length > 0)
    view.add(config, file.text, file.turningOn("disableSourceOfProjectReferenceRedirect"));
}

function outputOf({ outputFiles }: { outputFiles: Map<string, Exports> }): Emitted[] {
  return [...outputFiles].map(([path, { text, sourceFileName }]) => ({
    path,
    text,
    source: sourceFileName,
  }));
}

/** The API ends its server with SIGTERM, on which that may print "context canceled" to our terminal. */
function close(api: Exports): void {
  const server = api.client?.channel?.child;
  if (server) server.kill = server.kill.bind(server, "SIGKILL");
  api.close();
}

/** A folder's listing, if some file in it goes by another name. */
function entriesOf(folder: string, own: Names): object | undefined {
  let names;
  try {
    names = readdirSync(folder);
  } catch {
    return undefined;
  }
  if (names.every((name) => own.of(name) === name)) return undefined;
  const statsOf = (name: string) => statSync(join(folder, name), { throwIfNoEntry: false });
  return {
    files: names.filter((name) => statsOf(name)?.isFile()).map((name) => own.of(name)),
    directories: names.filter((name) => statsOf(name)?.isDirectory()),
  };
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

// TypeScript 7, which is a process of its own, and asks this one for files.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Exports } from "../../project/modules.js";
import { CheckError, type Checker } from "./checker.js";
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

/** `serverFS` came with 7.1. Before it, a callback passes by returning nothing. */
export function nativeChecker(
  { API }: Exports,
  { serverFS }: Exports,
  config: string,
  view: View,
): Checker {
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
      getAccessibleEntries: (folder: string) => entriesOf(folder, view) ?? pass,
    },
  });
  const request = { openProjects: [config] };
  const [project] = (
    api.createSnapshot ? api.createSnapshot(request) : api.updateSnapshot(request)
  ).getProjects();
  if (!project) {
    close(api);
    throw new CheckError(`TypeScript cannot load ${config}`);
  }
  const { program } = project;
  const { declaration, composite } = program.getCompilerOptions();
  return {
    hasFiles: (project.parsedCommandLine?.fileNames ?? project.rootFiles).length > 0,
    settings: () => plain(program.getConfigFileParsingDiagnostics()),
    stages: [
      () => plain(program.getSyntacticDiagnostics()),
      () => plain([...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()]),
      () => plain(program.getSemanticDiagnostics()),
      () => (declaration || composite ? plain(program.getDeclarationDiagnostics()) : []),
    ],
    close: () => close(api),
  };
}

/** The API ends its server with SIGTERM, on which that may print "context canceled" to our terminal. */
function close(api: Exports): void {
  const server = api.client?.channel?.child;
  if (server) server.kill = server.kill.bind(server, "SIGKILL");
  api.close();
}

/** A folder's listing, if some file in it goes by another name. */
function entriesOf(folder: string, view: View): object | undefined {
  let names;
  try {
    names = readdirSync(folder);
  } catch {
    return undefined;
  }
  if (names.every((name) => view.nameOf(name) === name)) return undefined;
  const statsOf = (name: string) => statSync(join(folder, name), { throwIfNoEntry: false });
  return {
    files: names.filter((name) => statsOf(name)?.isFile()).map((name) => view.nameOf(name)),
    directories: names.filter((name) => statsOf(name)?.isDirectory()),
  };
}

function plain(diagnostics: readonly NativeDiagnostic[]): Diagnostic[] {
  return diagnostics
    .filter(({ code }) => !ABOUT_OUTPUT.has(code))
    .map((each) => ({
      file: each.fileName,
      start: each.pos,
      code: each.code,
      message: flatten(each),
    }));
}

function flatten({ text, messageChain = [] }: NativeDiagnostic, indent = "\n  "): string {
  return text + messageChain.map((next) => indent + flatten(next, `${indent}  `)).join("");
}

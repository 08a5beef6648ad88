// The content mapper: a process that TypeScript 7.1 starts, and asks for each .jsx2 and .tsx2 file.
// Its protocol is typescript/schemas/contentmapper.schema.json.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import {
  asWritten,
  type SpanKind,
  type TypedSpan,
  type TypedText,
} from "../compiler/typed/index.js";
import { isTypeScript } from "../project/kinds.js";
import { manifestsBelow } from "../project/packages.js";
import { Project } from "../project/project.js";
import { documentFor, editorError } from "./documents.js";
import { serve } from "./rpc.js";

const [VERBATIM, ATOM, ALIAS] = [0, 1, 2];
const [HOVER, SIGNATURE_HELP, COMPLETION, DEFINITION] = [1, 2, 4, 8];
const IGNORE = 0;

/** For each kind of span, how it maps, and the features that it serves if not all. */
const SEGMENTS: Record<SpanKind, number[] | undefined> = {
  copy: [VERBATIM],
  glue: [ATOM, 0],
  verdict: [ATOM, 0],
  alias: [ALIAS, 0],
  link: [ATOM, HOVER | DEFINITION],
  completion: [VERBATIM, COMPLETION],
  anchor: [ATOM, SIGNATURE_HELP],
  hidden: undefined,
};

interface Opened {
  project: Project;
  /** TypeScript declares an .mts only under "outputExtensions", which needs imports to be rewritten. */
  allowsMts: boolean;
}

const projects = new Map<string, Opened>();

function openProject({
  configFileName,
  projectHandle,
  compilerOptions,
}: Record<string, any>): object {
  const project = new Project();
  const { declaration, composite, rewriteRelativeImportExtensions } = compilerOptions ?? {};
  const allowsMts = rewriteRelativeImportExtensions || !(declaration || composite);
  projects.set(projectHandle, { project, allowsMts });
  const above = configFileName ? project.packages.manifestOf(resolve(configFileName)) : undefined;
  const below = configFileName ? manifestsBelow(dirname(configFileName)) : [];
  const watchedFiles = [...new Set([above ?? [], below].flat())];
  const hash = createHash("sha256");
  for (const file of watchedFiles) hash.update(file).update(readFileSync(file));
  return { configIdentity: hash.digest("hex"), watchedFiles };
}

function transform({ fileName, content, projectHandle }: Record<string, string>): object {
  const file = resolve(fileName);
  const { project, allowsMts } = projects.get(projectHandle)!;
  const typed = documentFor(file, content, project) ?? asWritten(content, []);
  return {
    text: typed.text,
    extension: `.${allowsMts && !isInModulePackage(file, project) ? "m" : ""}${isTypeScript(file) ? "ts" : "js"}`,
    mappings: typed.spans.flatMap((span) => segmentsOf(span, typed.text)),
    diagnostics: typed.errors.map((error) => editorError(error, file, content)),
    diagnosticDirectives: {
      unusedExpectDirectiveDiagnostics: [],
      directives: quietParts(typed).map(({ start, end }) => [0, 0, start, end, IGNORE]),
    },
  };
}

function segmentsOf({ kind, start, end, source }: TypedSpan, text: string): number[][] {
  const mapping = SEGMENTS[kind];
  if (!mapping) return [];
  const segment = [start, end - start, source.start, source.end - source.start, ...mapping];
  // TypeScript suggests an import only if the cursor is in a verbatim segment, and not at its end.
  const endsInName = mapping[0] === VERBATIM && /[\p{ID_Continue}$]/u.test(text[end - 1]);
  return endsInName ? [segment, [end, 0, source.end, 0, VERBATIM, COMPLETION]] : [segment];
}

/** Elsewhere an ES module must be called .mts, an extension that forbids `<T>(x) => x`. */
function isInModulePackage(file: string, project: Project): boolean {
  try {
    return project.packages.nearest(file)?.type === "module";
  } catch {
    return true; // the file has this error among its own
  }
}

function quietParts({ text, spans, isComplete }: TypedText): { start: number; end: number }[] {
  if (!isComplete) return [{ start: 0, end: text.length }];
  return spans.filter(({ kind }) => kind === "hidden" || kind === "completion");
}

serve(
  {
    initialize: () => ({ positionEncoding: "utf-16", diagnosticSource: "overlit" }),
    openProject,
    closeProject: ({ projectHandle }) => void projects.delete(projectHandle),
    transform,
  },
  process.stdin,
  process.stdout,
);

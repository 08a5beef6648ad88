// Source files, each read once.
import type { Analysis } from "../compiler/analyze/index.js";
import type { Scope } from "../compiler/analyze/scopes.js";
import { bindsAnything } from "../compiler/analyze/state.js";
import { stepsIn } from "../compiler/directives/collect.js";
import { isCompiled } from "../compiler/directives/sniff.js";
import { parseDirective } from "../compiler/directives/syntax.js";
import { isPlaced, problems } from "../compiler/errors.js";
import { obtain } from "../compiler/maps.js";
import { isNumberDialect } from "../compiler/shortcuts.js";
import { Source } from "../compiler/source.js";
import { decode } from "../project/decode.js";
import { fs } from "../project/fs.js";
import { hasExtension, holdsNoCode, isComponent, isDeclaration, isHtml } from "../project/kinds.js";
import type { Project } from "../project/project.js";
import { surveyScript } from "../project/survey.js";
import { surveyComponent } from "./components.js";

export interface Module {
  /** The real path */
  readonly file: string;
  readonly source: Source;
  /** Missing if the file is broken, or is no script. */
  readonly analysis: Analysis | undefined;
  /** Why there is no analysis. */
  readonly failure?: Error;
}

/** The one step from a file to its analysis. */
const analysisOf = (file: string, content: Buffer, project: Project): Analysis | undefined =>
  (isComponent(file) ? surveyComponent : surveyScript)(file, content, project);

export class Modules {
  readonly #project: Project;
  readonly #read = new Map<string, Module | undefined>();

  constructor(project: Project) {
    this.#project = project;
  }

  /** Gives nothing for a file that holds no code. */
  at(file: string): Module | undefined {
    return obtain(this.#read, file, () => this.#readFrom(file));
  }

  #readFrom(file: string): Module | undefined {
    const project = this.#project;
    if (holdsNoCode(file) || !(isComponent(file) || project.mayOptIn(file))) return undefined;
    let source = new Source(file, "");
    try {
      if (!hasExtension(file) && !isCommand(file)) return undefined;
      const content = fs.readFileSync(file);
      source = new Source(file, decode(content).text);
      const analysis = analysisOf(file, content, project);
      return isHtml(file) && !analysis
        ? undefined
        : { file, source: analysis?.source ?? source, analysis };
    } catch (error) {
      if (isDeclaration(file)) return undefined; // look.d.css.ts
      if (error instanceof RangeError)
        return { file, source, analysis: undefined, failure: source.error(problems.tooDeep(), 0) };
      if (!isPlaced(error) && !Object(error).syscall) throw error;
      return { file, source, analysis: undefined, failure: error as Error };
    }
  }
}

/** Whether a file with no extension is JavaScript, going by how it starts. It may be a large binary. */
function isCommand(file: string): boolean {
  const head = Buffer.alloc(200);
  const handle = fs.openSync(file, "r");
  try {
    fs.readSync(handle, head);
  } finally {
    fs.closeSync(handle);
  }
  return /^(#!.*\b(node|bun|deno|tsx|overlit)\b|["']use )/.test(String(head));
}

export const isInNumbers = ({ environment }: Scope): boolean => isNumberDialect(environment);

export const hasNumbers = ({ analysis }: Module): boolean =>
  analysis?.boundScopes.some(isInNumbers) ?? false;

export const optsIn = ({ analysis }: Module): boolean => bindsAnything(analysis?.boundScopes ?? []);

export const isBuilt = ({ source }: Module): boolean => isCompiled(source.text);

export interface Dialects {
  /** Those that all of the file is in */
  whole: string[];
  /** Those that only some of its functions name */
  inFunctions: string[];
}

export function dialectsOf(module: Module, project: Project): Dialects {
  const { file, analysis } = module;
  const isScript = analysis || module.failure;
  const starting = isScript && !isBuilt(module) ? (project.startingDirectives(file) ?? []) : [];
  const whole = new Set(starting.flatMap(dialectIn));
  const inFunctions = new Set<string>();
  if (analysis) {
    const { program, directives } = analysis;
    const atTop = new Set<unknown>(program.body);
    if (stepsIn(program.body, directives).includes("clear")) whole.clear();
    for (const [statement, { text }] of directives.written)
      for (const name of dialectIn(text)) (atTop.has(statement) ? whole : inFunctions).add(name);
  }
  return { whole: [...whole], inFunctions: [...inFunctions].filter((name) => !whole.has(name)) };
}

/** The directive has been read before, so it is sound. */
function dialectIn(text: string): string[] {
  const directive = parseDirective(text, ({ message }) => {
    throw new SyntaxError(message);
  });
  if (directive.keyword !== "dialect") return [];
  return directive.dialect === "native" && !directive.from ? [] : [directive.dialect];
}

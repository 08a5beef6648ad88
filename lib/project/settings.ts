import { dirname, join } from "node:path";
import { BUILT_IN, RESERVED } from "../compiler/directives/built-in.js";
import { isDialectName, parseDirective } from "../compiler/directives/syntax.js";
import { isPlaced, problems, type OverlitError, type Problem } from "../compiler/errors.js";
import { Source } from "../compiler/source.js";
import { fs } from "./fs.js";

export interface Settings {
  type: unknown;
  name: unknown;
  exports: unknown;
  imports: unknown;
  dialects: Record<string, string[]>;
  /** Each glob with the directive that it gives, in the order written. */
  files: [glob: string, directive: string][];
}

/** Reports a problem at the value under these keys. */
type Fail = (problem: Problem, ...keys: string[]) => never;

const KEYS = ["dialects", "files"];

/** Is told what is wrong with a package.json, which is then read as far as it is sound. */
export type OnMistake = (error: OverlitError) => void;

/** Reads and checks what a package.json says to overlit. Without `onMistake`, a mistake throws. */
export function parseSettings(text: string, file: string, onMistake?: OnMistake): Settings {
  const source = new Source(file, text);
  const fail: Fail = (problem, ...keys) => {
    throw source.error(problem, offsetOf(text, ["overlit", ...keys]));
  };

  let manifest: Record<string, unknown> = {};
  try {
    manifest = Object(JSON.parse(text));
  } catch (error) {
    const offset = Number(/position (\d+)/.exec(String(error))?.[1] ?? 0);
    const problem = problems.badSetting(
      "this is not valid JSON",
      "Correct it. JSON allows no comments and no trailing commas.",
    );
    const mistake = source.error(problem, Math.min(offset, text.length));
    if (onMistake) onMistake(mistake);
    // With no settings in it, a broken package.json is for Node to report.
    else if (text.includes('"overlit"')) throw mistake;
  }

  const { type, name, exports, imports, overlit = {} } = manifest;
  const settings: Settings = { type, name, exports, imports, dialects: {}, files: [] };
  try {
    checkKeys(overlit, fail);
    const { dialects = {}, files = {} } = overlit;
    checkDialects(dialects, fail);
    settings.dialects = dialects;
    settings.files = readFiles(files, Object.keys(dialects), dirname(file), fail);
  } catch (error) {
    if (!onMistake || !isPlaced(error)) throw error;
    onMistake(error);
  }
  return settings;
}

function checkKeys(overlit: unknown, fail: Fail): asserts overlit is Record<string, unknown> {
  const example = 'Write "overlit": { "files": { "src/**": "dict" } }.';
  if (!isRecord(overlit)) fail(problems.badSetting('"overlit" must be an object', example));
  for (const key of Object.keys(overlit))
    if (!KEYS.includes(key)) fail(problems.unknownSetting(key, KEYS), key);
}

function checkDialects(dialects: unknown, fail: Fail): asserts dialects is Settings["dialects"] {
  const example = 'Write "dialects": { "billing": ["use dialect decimal"] }.';
  if (!isRecord(dialects))
    fail(problems.badSetting('"overlit.dialects" must be an object', example), "dialects");
  for (const [name, clauses] of Object.entries(dialects)) {
    const bad = (message: string, wayOut: string): never =>
      fail(problems.badSetting(message, wayOut), "dialects", name);
    if (RESERVED.has(name))
      bad(`"${name}" is the name of a built-in dialect`, "Give yours another name.");
    if (!isDialectName(name))
      bad(`"${name}" cannot name a dialect`, "Use letters, digits and hyphens.");
    if (!Array.isArray(clauses) || !clauses.every((clause) => typeof clause === "string")) {
      bad(`the dialect "${name}" must be a list of directives`, example);
    }
  }
}

function readFiles(
  files: unknown,
  defined: string[],
  folder: string,
  fail: Fail,
): Settings["files"] {
  const example = 'Write "files": { "src/**": "decimal" }.';
  if (!isRecord(files))
    fail(problems.badSetting('"overlit.files" must be an object', example), "files");
  return Object.entries(files).map(([glob, dialect]) => {
    const failHere = (problem: Problem): never => fail(problem, "files", glob);
    if (typeof dialect !== "string" || /^\s*use\s/.test(dialect)) {
      return failHere(
        problems.badSetting(`the glob "${glob}" must be given a dialect's name`, example),
      );
    }
    if (
      /^(!(?!\()|\/|\.\.\/|[A-Za-z]:|$)|\\[\w*]/.test(glob) ||
      glob.endsWith("/") ||
      glob.length > 1000
    ) {
      const wayOut =
        'A glob is relative to this file and uses forward slashes, as in "src/**". To leave files out, give a later glob "native".';
      failHere(problems.badSetting(`cannot use "${glob.slice(0, 80)}" as a glob`, wayOut));
    }
    const path = join(folder, glob);
    if (/^[^*?{]+$/.test(glob) && fs.existsSync(path) && fs.statSync(path).isDirectory()) {
      failHere(
        problems.badSetting(
          `"${glob}" is a folder, and as a glob takes no file`,
          `Write "${glob}/**".`,
        ),
      );
    }
    const directive = `use dialect ${dialect}`;
    const parsed = parseDirective(directive, failHere);
    const known = [...BUILT_IN.keys(), ...defined];
    if (!parsed.from && !known.includes(dialect.trim()))
      failHere(problems.unknownDialect(dialect, known));
    return [glob, directive];
  });
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Where a nested key stands in JSON text, or as near as can be found. */
export function offsetOf(text: string, keys: string[]): number {
  let depth = 0;
  let matched = 0;
  let offset = 0;
  for (const { 0: token, 1: key, 2: colon, index } of text.matchAll(
    /("(?:\\.|[^"\\])*")(\s*:)?|[{}[\]]/g,
  )) {
    if (!key) depth += "{[".includes(token) ? 1 : -1;
    else if (colon && depth === matched + 1 && JSON.parse(key) === keys[matched])
      [offset, matched] = [index, matched + 1];
  }
  return offset;
}

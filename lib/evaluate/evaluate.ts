import { resolve } from "node:path";
import { directivesForName } from "../compiler/directives/built-in.js";
import { isIdentifierName } from "../compiler/directives/syntax.js";
import { freePrefix } from "../compiler/emit/names.js";
import { problems } from "../compiler/errors.js";
import { ownEntry } from "../project/entries.js";
import { importAsync, runAs, type Exports } from "../project/modules.js";
import { Project } from "../project/project.js";
import { compileSnippet } from "./snippet.js";

export interface EvaluateOptions {
  /** The starting clauses, such as `["use dialect dict"]`. */
  directives?: readonly string[];
  /** Its own properties become variables. */
  scope?: object;
  /** Names the code in errors. Specifiers are relative to it, or else to the current folder. */
  filename?: string;
}

/** Runs strict code in a dialect, with `await` allowed, and gives its last expression's value. */
export async function evaluate(source: string, options: EvaluateOptions = {}): Promise<unknown> {
  if (typeof source !== "string") throw new TypeError("evaluate takes source text as a string");
  const { scope = {}, filename = "[eval]", directives = directivesForName(filename) } = options;
  const names = Object.keys(scope);
  const unusable = names.find((name) => !canNameVariable(name));
  if (unusable !== undefined)
    throw new TypeError(`The scope's key "${unusable}" cannot name a variable`);

  const prefix = freePrefix(`${source} ${names.join()}`);
  const snippet = { prefix, declared: new Set(names), returnsValue: true };
  const compiled = compileSnippet(source, {
    filename,
    directives,
    lookup: new Project().lookup,
    snippet,
  });

  const path = resolve(filename);
  const modules = new Map<string, Exports>();
  for (const { from, directive } of [
    { from: "overlit/runtime", directive: undefined },
    ...compiled.imports,
  ]) {
    try {
      modules.set(from, await importAsync(ownEntry(from) ?? from, path));
    } catch (error) {
      const { code, message } = Object(error);
      if (code !== "ERR_MODULE_NOT_FOUND" || !message.includes(path)) throw error;
      throw compiled.source.error(problems.missingModule(from), directive?.start ?? 0);
    }
  }

  // All on the first line, so that no line moves.
  const wrapper = `"use strict"; module.exports = (${[`${prefix}load`, ...names].join()}) => async () => {`;
  const run = runAs(path, `${wrapper}${compiled.code.replace(/^#!/, "//")}\n};`, "commonjs");
  return run((from: string) => modules.get(from), ...Object.values(scope))();
}

const RESERVED =
  `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof var void while with yield`.split(
    /\s+/,
  );

const canNameVariable = (name: string): boolean =>
  isIdentifierName(name) && !RESERVED.includes(name);

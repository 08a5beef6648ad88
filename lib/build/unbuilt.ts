// Source that opts in, and that the output would run as it is written: natively, and without a word.
import { fileURLToPath } from "node:url";
import { treeOf } from "../checker/check/module-paths.js";
import type { View } from "../checker/check/view.js";
import { documentFor } from "../checker/documents.js";
import { findSpecifiers } from "../compiler/analyze/specifiers.js";
import { problems } from "../compiler/errors.js";
import { Source } from "../compiler/source.js";
import { attempt } from "../live/disk.js";
import type { Inputs } from "../live/inputs.js";
import { decode } from "../project/decode.js";
import { isOwnFile, ownEntry } from "../project/entries.js";
import {
  hasScriptExtension,
  isDeclaration,
  isInNodeModules,
  isJavaScript,
  javaScriptNameOf,
  sourcesFor,
} from "../project/kinds.js";
import { locate } from "../project/modules.js";
import { fileOf, isRelative, slashed } from "../project/paths.js";
import { resolveImport } from "../project/resolve.js";
import type { Emission } from "./emit.js";

/** The file's text, if it opts in. A module whose dialect is `native` runs rightly as it is. */
function optedInText(file: string, inputs: Inputs): string | undefined {
  const bytes = attempt(() => inputs.project.mayOptIn(file)) ? inputs.read(file) : undefined;
  const typed = bytes && documentFor(file, bytes, inputs.project);
  const rebinds =
    typed && (typed.errors.length > 0 || typed.scopes.some(({ bindings }) => bindings.length > 0));
  return rebinds ? decode(bytes).text : undefined;
}

/** Without `allowJs`, TypeScript passes over a module of the project's own package that opts in. */
export function refuseUnbuilt(
  config: string,
  { asked, inputs }: View,
  { built }: Emission,
  earlierOutputs: readonly string[],
): void {
  const { packages } = inputs.project;
  const outputs = new Set([...built.values(), ...earlierOutputs]);
  for (const path of asked) {
    const file = isDeclaration(path) ? javaScriptNameOf(path) : path;
    if (!isJavaScript(file) || built.has(file) || outputs.has(file) || isInNodeModules(file))
      continue;
    if (!inputs.isFile(file) || packages.manifestOf(file) !== packages.manifestOf(config)) continue;
    const text = inputs.note("built", file) ? undefined : optedInText(file, inputs);
    if (text !== undefined)
      throw new Source(file, text).error(problems.outsideProject(slashed(".", file)), 0);
  }
}

/** Finds more than the imports in a text, and needs no parser. */
const IMPORTS =
  /\b(?:from|import|require)\s*(?:\(\s*)?(?:\/\*[^]{0,200}?\*\/\s*)?(["'`])([^"'`\n]+)\1/g;

const mentionsIn = (text: string): string[] => [
  ...new Set(Array.from(text.matchAll(IMPORTS), (match) => match[2])),
];

/** A warning for each import in the JavaScript outputs that leads to such source, as Node would follow it. */
export function warningsFor(
  { outputs, built }: Emission,
  earlierOutputs: readonly string[],
  inputs: Inputs,
): string[] {
  const own = [...built.values(), ...earlierOutputs].map((path) => inputs.disk.realPath(path));
  const search = new Search(inputs, own);
  const warnings = new Map<string, string>();
  for (const { path, source, content } of outputs) {
    if (built.get(source) !== path) continue;
    for (const [specifier, file] of search.leadsIn(path, content!)) {
      if (warnings.has(file)) continue;
      const wayOut =
        'Build that file, and have the import reach its output, as through "exports" in its package.json.';
      warnings.set(
        file,
        `${source} imports "${specifier}", which leads to ${file}. That file opts in, but would run without its dialect. ${wayOut} [OVERLIT_OUTSIDE_BUILD]`,
      );
    }
  }
  return [...warnings.values()];
}

class Search {
  readonly #inputs: Inputs;
  /** For each file, the one that opts in which it is or leads to. */
  readonly #found = new Map<string, string | undefined>();

  /** `own` are the outputs of this project and those before it, which each get a search of their own. */
  constructor(inputs: Inputs, own: Iterable<string>) {
    this.#inputs = inputs;
    for (const path of own) this.#found.set(path, undefined);
  }

  /** The specifiers in a file that lead to source that opts in, each with that source. */
  leadsIn(file: string, text: string): [specifier: string, source: string][] {
    const leads = mentionsIn(text).flatMap((specifier): [string, string][] => {
      const source = this.#targetsOf(specifier, file)
        .map((target) => this.#from(target))
        .find(Boolean);
      return source ? [[specifier, source]] : [];
    });
    if (leads.length === 0) return [];
    // What looked like an import may be in a comment, or bring only types.
    const real = findSpecifiers(treeOf(file, text).program).map(({ value }) => value);
    return leads.filter(([specifier]) => real.includes(specifier));
  }

  #from(file: string): string | undefined {
    if (this.#found.has(file)) return this.#found.get(file);
    this.#found.set(file, undefined); // for a cycle
    const found = optedInText(file, this.#inputs) === undefined ? this.#throughImports(file) : file;
    this.#found.set(file, found);
    return found;
  }

  /** To read all of node_modules would take too long, so only a package that names overlit is followed. */
  #throughImports(file: string): string | undefined {
    const inputs = this.#inputs;
    const manifest = inputs.project.packages.manifestOf(file);
    const isFollowed =
      !isInNodeModules(file) || (manifest && inputs.read(manifest)?.includes('"overlit"'));
    if (!isFollowed || !hasScriptExtension(file)) return undefined;
    return attempt(() => this.leadsIn(file, decode(inputs.read(file) ?? "").text)[0]?.[1]);
  }

  #targetsOf(specifier: string, importer: string): string[] {
    const inputs = this.#inputs;
    if (ownEntry(specifier)) return [];
    if (isRelative(specifier)) {
      const path = fileOf(specifier, importer) ?? importer;
      if (this.#found.has(inputs.disk.realPath(path)) && !inputs.disk.answer("place", path))
        return [];
      const file = [path, ...sourcesFor(path)].find((each) => inputs.isFile(each));
      return file ? [inputs.disk.realPath(file)] : [];
    }
    const imported = attempt(() => resolveImport(specifier, importer, inputs.project.packages));
    const required = imported ? undefined : locate(specifier, importer);
    return [imported ?? (required ? fileURLToPath(required) : [])]
      .flat()
      .filter((file) => !isOwnFile(file));
  }
}

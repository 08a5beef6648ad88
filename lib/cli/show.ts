import { readFileSync } from "node:fs";
import { basename, extname, relative } from "node:path";
import { openComponent, split } from "../bundlers/components/index.js";
import type { Scope } from "../compiler/analyze/scopes.js";
import type { Binding } from "../compiler/directives/expand.js";
import { isCompiled } from "../compiler/directives/sniff.js";
import * as compiler from "../compiler/index.js";
import type { Compiled } from "../compiler/index.js";
import { hostCodeOf } from "../live/code.js";
import { readText } from "../project/decode.js";
import { frameworkOf, isScript } from "../project/kinds.js";
import { Project } from "../project/project.js";
import { existing, paint, printWarning } from "./terminal.js";
import { parseArguments } from "./usage.js";

export default function show(args: string[]): void {
  const grammar = { usage: "show [--explain] FILE", operands: 1, options: { "--explain": false } };
  const {
    operands: [given],
    options,
  } = parseArguments(args, grammar);
  const file = existing("file", given);
  const project = new Project({ compiler });
  const compiled = frameworkOf(file)
    ? compileComponent(project, file, given)
    : compile(project, file, given);
  if (!compiled || !frameworkOf(file)) printWarning(project.warningFor(file));

  if (options["--explain"]) {
    console.log(compiled ? explain(compiled, given, project) : whyNot(file, given, project));
  } else if (compiled) {
    process.stdout.write(compiled.code);
  } else {
    console.error(
      `${given} has not opted in, so it runs as written. "overlit show --explain" says why.`,
    );
    process.stdout.write(readFileSync(file));
  }
}

/** Types stay in where only another tool, such as tsx, could take them out. */
function compile(project: Project, file: string, publicName: string): Compiled | null {
  const candidate = project.candidate(file);
  if (!candidate) return null;
  try {
    return project.compile(candidate, { sourceMap: false, publicName });
  } catch {
    return project.compile(candidate, { sourceMap: false, publicName, erase: false });
  }
}

/** Its code is the component as its framework gets it, and then the module that it imports. */
function compileComponent(project: Project, file: string, publicName: string): Compiled | null {
  const joined = openComponent(project, file, readFileSync(file));
  const compiled =
    joined && project.compile(joined.candidate, { ...joined.options, publicName, erase: false });
  if (!compiled) return null;
  const { code, helpers } = split(hostCodeOf(compiled), joined);
  return { ...compiled, code: `${code}\n// ${basename(helpers.file)}\n${helpers.code}` };
}

/** A table for each scope that has directives: what is bound, to which export, and by what. */
function explain({ source, scopes, format }: Compiled, shown: string, project: Project): string {
  const glob = project.globFor(source.file);
  const start =
    glob && !glob.isOwnModule
      ? `"${glob.glob}" in ${manifestOf(source.file, project)}`
      : `the ${extname(source.file)} extension`;

  function origin({ directive, dialects }: Binding): string {
    const cause = directive ? `line ${source.position(directive.start).line}` : start;
    return dialects.length > 0 ? `dialect ${dialects.join(" → ")}, by ${cause}` : cause;
  }

  function section({ node, environment }: Scope): string {
    const { literals, tables, indexing, extensions, builtins, hooks, macros } = environment;
    const row = (what: string, binding: Binding): string[] => [
      what,
      binding.from ? `${binding.name} from "${binding.from}"` : `${binding.name} in this file`,
      origin(binding),
    ];
    const rows = [
      ...[...literals].map(([kind, binding]) => row(`literal ${kind}`, binding)),
      ...[...tables, ...indexing].map((binding) => row(binding.keyword, binding)),
      ...[...extensions.values()]
        .flat()
        .map((binding) => row(`extension ${binding.alias}`, binding)),
      ...[...builtins.values(), ...hooks.values()].map((binding) =>
        row(`builtin ${binding.alias}`, binding),
      ),
      ...macros.map((binding) => row("macro", binding)),
    ];
    const name =
      "id" in node && node.id?.type === "Identifier" ? `function ${node.id.name}` : "function";
    const title =
      node.type === "Program"
        ? "the whole file"
        : `${name} at line ${source.position(node.start).line}`;
    return [
      paint("bold", title),
      ...(rows.length > 0 ? aligned(rows) : ["  native: nothing is bound"]),
    ].join("\n");
  }

  const kind = frameworkOf(source.file)
    ? "a component, under Vite"
    : format === "module"
      ? "an ES module"
      : "CommonJS";
  const heading = `${shown} has opted in, as ${kind}.`;
  const outside =
    scopes[0]?.node.type === "Program" ? "" : " Outside these functions it is native.";
  return [heading + outside, ...scopes.map(section)].join("\n\n");
}

function whyNot(file: string, shown: string, project: Project): string {
  const heading = `${shown} has not opted in, so it runs as written:`;
  if (isCompiled(readText(file))) return `${heading}\n  it is overlit's output already`;
  const glob = project.globFor(file);
  const manifest = manifestOf(file, project);
  return [
    heading,
    glob
      ? `the glob "${glob.glob}" in ${manifest} matches, but its dialect names this very module`
      : manifest
        ? `no glob under "overlit.files" in ${manifest} takes it`
        : "it has no package.json, and so no glob takes it",
    "its name does not end in .jsx2 or .tsx2",
    isScript(file) || frameworkOf(file)
      ? `it holds no directive, such as "use dialect dict", at the top of ${isScript(file) ? "the file" : "a script"} or of a function`
      : `directives are not looked for in ${extname(file)} files`,
  ].join("\n  ");
}

function manifestOf(file: string, project: Project): string | undefined {
  const owner = project.packages.nearest(file);
  return owner && relative(".", owner.file);
}

function aligned(rows: string[][]): string[] {
  const [first, second] = [0, 1].map((i) => Math.max(...rows.map((row) => row[i].length)));
  return rows.map(
    ([what, to, by]) => `  ${what.padEnd(first)}  ${to.padEnd(second)}  ${paint("dim", by)}`,
  );
}

// Types are blanked out in place, so every offset in the result is the offset as written.
import Module from "node:module";
import { fileURLToPath } from "node:url";
import { problems } from "../compiler/errors.js";
import { Source } from "../compiler/source.js";
import type { Syntax } from "../compiler/syntax.js";
import type { SourceMap } from "../compiler/types.js";
import { importSync, locate, type Import } from "./modules.js";

export function eraseTypes(source: Source, syntax: Syntax, load: Import): string {
  // Node's eraser reads no JSX. It is WebAssembly, which --jitless takes away.
  const isInNode =
    syntax === "ts" && "stripTypeScriptTypes" in Module && "WebAssembly" in globalThis;
  try {
    return isInNode ? eraseWithNode(source) : eraseWithPackage(source, syntax, load);
  } catch (error) {
    throw error instanceof RangeError ? source.error(problems.tooDeep(), 0) : error;
  }
}

/** What Node does under --experimental-transform-types. The result ends in its map. */
export const transformTypes = (code: string): string =>
  askNode(code, { mode: "transform", sourceMap: true });

function askNode(...args: Parameters<typeof Module.stripTypeScriptTypes>): string {
  // Node warns that the function is experimental, which is no concern of the user's.
  const { emitWarning } = process;
  process.emitWarning = () => {};
  try {
    return Module.stripTypeScriptTypes(...args);
  } finally {
    process.emitWarning = emitWarning;
  }
}

function eraseWithNode(source: Source): string {
  try {
    return askNode(source.text);
  } catch (error) {
    const { code, message, stack = "" } = error as NodeJS.ErrnoException;
    if (/call stack size|out of bounds|unreachable/.test(`${message}`)) throw new RangeError();
    const detail = message
      .trim()
      .split("\n")[0]
      .replace(/^x | in strip-only mode/g, "");
    const isSyntax =
      code !== "ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX" && !message.includes("strip-only");
    throw source.error(
      isSyntax ? problems.syntax(detail) : problems.notErasable(detail),
      offsetIn(stack, source),
    );
  }
}

/** Node gives the place only as an excerpt: the line's number, some lines, and carets under one. */
function offsetIn(report: string, source: Source): number {
  const [, line = "1", column] =
    /,-\[.*?:?(\d+):(\d+)\]/.exec(report) ?? /^.*:(\d+)\n/.exec(report) ?? [];
  const start = source.offsetOf({ line: Number(line), column: 1 }) || 0;
  const [, shown = "", gap = ""] = /^(.*)\n( *)\^+$/m.exec(report) ?? [];
  const written = source.text.slice(start).split(/[\r\n]/, 1)[0];
  const found = written.indexOf(shown.slice(gap.length).trimEnd());
  if (column) return start + Number(column) - 1;
  return start + (shown && found >= 0 ? found : written.search(/\S|$/));
}

function eraseWithPackage(source: Source, syntax: Syntax, load: Import): string {
  const here = fileURLToPath(import.meta.url);
  const url = locate("ts-blank-space", here) ?? locate("ts-blank-space", source.file);
  if (!url) throw source.error(problems.missingStripper(syntax === "tsx"), 0);
  // Required first: were it imported, the user's hooks would load it, in ways that it may not survive.
  const ts: typeof import("typescript") = Module.createRequire(url)("typescript");
  const blanker = load(url, here) as typeof import("ts-blank-space");
  const tree = ts.createSourceFile(`input.${syntax}`, source.text, ts.ScriptTarget.ESNext);
  // TypeScript's parser carries on past a syntax error, and only notes it.
  for (const { messageText, start } of Object(tree).parseDiagnostics ?? []) {
    throw source.error(problems.syntax(ts.flattenDiagnosticMessageText(messageText, " ")), start);
  }
  return blanker.blankSourceFile(tree, (node) => {
    const [firstLine] = node.getText(tree).split(/[\r\n]/, 1);
    const problem = problems.notErasable(`"${firstLine.slice(0, 40)}" would need new code`);
    throw source.error(problem, node.getStart(tree));
  });
}

/** For a host in which nothing reads TypeScript. No offset moves, so the map stays true. */
export const withoutTypes = (code: string, file: string): string =>
  eraseTypes(new Source(file, code), "ts", importSync);

/**
 * Adds `// @ts-nocheck` for ts-node, ts-loader and ts-jest, which would check generated code as if the
 * user had written it. The comment needs the first line to itself. For a tool that follows no map,
 * `keepsLines` drops the old first line or joins it to the second, where that is safe.
 */
export function withoutTypeChecks<T extends { code: string; map: SourceMap | null }>(
  compiled: T,
  { keepsLines = false } = {},
): T {
  let { code, map } = compiled;
  const [first] = code.split(/\r?\n/, 1);
  const rest = code.slice(first.length).replace(/^\r?\n/, "");
  const holdsNoCode = /^\s*($|#!|\/\/(?!\/))/.test(first);
  const canBeJoined = /^\s*\/\*(?!.*\*\/.)|^(?!.*(\/\/|`)).*;\s*$/.test(first);
  if (keepsLines && holdsNoCode) code = rest;
  else if (keepsLines && canBeJoined) code = `${first} ${rest}`;
  else map &&= { ...map, mappings: `;${map.mappings}` };
  return { ...compiled, code: `// @ts-nocheck\n${code.replace(/^#!/, "//")}`, map };
}

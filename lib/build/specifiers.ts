// How the specifiers in an output follow the files that they name. Each build says which ones do.
import { dirname, extname, relative, resolve } from "node:path";
import type { AnyNode, Program } from "acorn";
import type MagicString from "magic-string";
import { specifierIn, type Specifier } from "../compiler/analyze/specifiers.js";
import { nameOf, stringOf, traverse, unwrap } from "../compiler/ast.js";
import { respell } from "../compiler/emit/respell.js";
import type { Inputs } from "../live/inputs.js";
import { sourcesFor } from "../project/kinds.js";
import { fileOf, isRelative, specifierFor } from "../project/paths.js";
import { targetIn } from "../project/resolve.js";
import { compiledNameOf, moduleExtensionIn } from "./outputs.js";

/** One file's way from its source to its output. */
export interface Route {
  source: string;
  /** Where its JavaScript goes. */
  output: string;
  inputs: Inputs;
  /** The extensions that only overlit knows, and that some of this build's files have. */
  renamed: readonly string[];
  /** Where a source's JavaScript goes, if it is built. */
  builtPathOf(file: string): string | undefined;
}

/** The path that a relative specifier names. require() takes a path, where import takes a URL. */
export function targetOf(specifier: string, { source, inputs }: Route): string {
  const asPath = resolve(dirname(source), specifier);
  const asUrl = fileOf(specifier, source) ?? asPath;
  return asUrl !== asPath && inputs.isFile(asPath) ? asPath : asUrl;
}

/** Respells a relative specifier so that it reaches `destination` from the output. */
export function reaching(destination: string, specifier: string, route: Route): string {
  const { source, output } = route;
  const target = targetOf(specifier, route);
  if (relative(dirname(output), destination) === relative(dirname(source), target))
    return specifier;
  const isUrl = target === fileOf(specifier, source);
  const suffix = isUrl ? /\/?([?#].*)?$/.exec(specifier)![0] : "";
  return specifierFor(destination, output, { isUrl }) + suffix;
}

/** Follows `#cart` in package.json's "imports" and `@/cart.tsx2`, if they lead to what needs compiling. */
export function followAlias(specifier: string, route: Route): string {
  const { source, output, inputs, renamed, builtPathOf } = route;
  const { packages } = inputs.project;
  const asCompiled = (path: string): string | undefined =>
    renamed.includes(extname(path)) ? compiledNameOf(path, packages.nearest(output)) : undefined;

  const owner = specifier.startsWith("#") ? packages.nearest(source) : undefined;
  const mapped = owner?.imports ? targetIn(owner, specifier) : undefined;
  if (!mapped) {
    const compiled = asCompiled(specifier);
    const [name = ""] = /^(@[^/]+\/)?[^/]+/.exec(specifier) ?? [];
    return compiled && !packages.named(name, source) ? compiled : specifier;
  }
  const target = isRelative(mapped) && fileOf(mapped, owner!.file);
  if (!target) return specifier;
  const file = [target, ...sourcesFor(target)].find(builtPathOf) ?? target;
  const built = builtPathOf(file);
  // A package.json that is copied with the rest still leads to a file that keeps its name.
  if (built && builtPathOf(owner!.file) && extname(built) === extname(target)) return specifier;
  const destination = built
    ? inputs.project.linkedCandidate(file) && built
    : !inputs.isFile(target) && asCompiled(target);
  return destination ? specifierFor(destination, output) : specifier;
}

/** What may be a path between quotes. It finds more than the specifiers, and needs no parser. */
const PATH_LIKE = /(["'`])(?=((?:#|(?:(?!\1)[^\n/]){0,200}\/)(?:(?!\1).){0,1000}))/g;

export const pathsIn = (text: string): string[] => [
  ...new Set(Array.from(text.matchAll(PATH_LIKE), (match) => match[2])),
];

/** What TypeScript puts around a computed specifier under `rewriteRelativeImportExtensions`. */
const REWRITER = "__rewriteRelativeImportExtension";

/** Whether a text is worth parsing for `pointAll`. It may say yes wrongly, never no. */
export function mayNeedPointing(
  text: string,
  { renamed }: Route,
  point: (specifier: string) => string,
): boolean {
  if (renamed.length > 0 && [REWRITER, ...renamed].some((each) => text.includes(each))) return true;
  return pathsIn(text).some((path) => {
    try {
      return (/^[.#]/.test(path) && path.includes("\\")) || point(path) !== path;
    } catch {
      return true;
    }
  });
}

export function pointAll(
  code: MagicString,
  { program, specifiers }: { program: Program; specifiers: Specifier[] },
  route: Route,
  point: (specifier: string) => string,
): void {
  respell(code, specifiers, point);
  if (route.renamed.length > 0) pointComputed(code, program, route);
}

// import(`./${name}.tsx2`)   →   import(`./${name}.js`)
// import(path)               →   import(((path) => … path.replace(/\.tsx2$/, ".js") …)(path))
function pointComputed(
  code: MagicString,
  program: Program,
  { source, output, inputs, renamed }: Route,
): void {
  const ending = moduleExtensionIn(inputs.project.packages.nearest(output));
  const any = renamed.map((each) => each.replace(/\W/g, "\\$&")).join("|");
  const rewrite = `((path) => typeof path === "string" ? path.replace(/^(\\.\\.?\\/.*)(${any})$/, "$1${ending}") : path)(`;
  const written = String(inputs.read(source));
  const namesRenamed = renamed.some((each) => written.includes(each));

  traverse(program, (node) => {
    const isRewritten = isRewriter(node);
    const holder = isRewritten ? Object(node).arguments[0] : specifierIn(node);
    const argument: AnyNode | undefined = holder && unwrap(holder);
    if (!argument || stringOf(argument) !== undefined || isRewriter(argument)) return;
    const tail = tailOf(argument);
    const extension = tail && /\.\w+$/.exec(code.original.slice(tail.start, tail.end))?.[0];
    if (extension) {
      if (renamed.includes(extension)) code.update(tail.end - extension.length, tail.end, ending);
    } else if (isRewritten || namesRenamed) {
      code.appendLeft(holder.start, rewrite).prependRight(holder.end, ")");
    }
  });
}

function isRewriter(node: AnyNode): boolean {
  if (node.type !== "CallExpression") return false;
  const callee = unwrap(node.callee);
  return (
    nameOf(callee.type === "MemberExpression" ? callee.property : callee)?.startsWith(REWRITER) ??
    false
  );
}

/** The fixed text that an expression ends with, without its quote. */
function tailOf(node: AnyNode): { start: number; end: number } | undefined {
  if (node.type === "BinaryExpression")
    return node.operator === "+" ? tailOf(unwrap(node.right)) : undefined;
  const isText = node.type === "TemplateLiteral" || stringOf(node) !== undefined;
  return isText ? { start: node.start + 1, end: node.end - 1 } : undefined;
}

// What kind of file a path names, and what its relatives are called. Every test of an extension is
// here, or in compiler/syntax.ts for those that the compiler needs too.
import { extname, join } from "node:path";
import { hasOwnExtension, hasTypes, isPlainJavaScript, syntaxOf } from "../compiler/syntax.js";
import type { Format } from "../compiler/types.js";

export { hasOwnExtension, isPlainJavaScript, syntaxOf };

/** The extensions that Node or tsx knows. */
export const SCRIPT_EXTENSIONS = [".js", ".mjs", ".cjs", ".jsx", ".ts", ".mts", ".cts", ".tsx"];

/** The extensions that opt in by themselves. */
export const OWN_EXTENSIONS = [".jsx2", ".tsx2"];

const ending =
  (pattern: RegExp) =>
  (file: string): boolean =>
    pattern.test(file);

/** A command often has none, and so has a LICENSE. */
export const hasExtension = (file: string): boolean => extname(file) !== "";

/** Whether bundlers and TypeScript know a file's syntax by its name. */
export const hasScriptExtension = (file: string): boolean =>
  SCRIPT_EXTENSIONS.includes(extname(file));

/** Whether Node or tsx would run it. Any other file that opts in is an ES module. */
export const isScript = (file: string): boolean => hasScriptExtension(file) || !hasExtension(file);

/** Whether every Node runs a file of this name with no help. */
export const runsInEveryNode = (file: string): boolean =>
  isPlainJavaScript(file) || !hasExtension(file);

/** Any TypeScript, .tsx and .tsx2 included. */
export const isTypeScript = (file: string): boolean => hasTypes(syntaxOf(file));

/** .ts, .mts and .cts, whose types a later Node erases by itself */
export const isPlainTypeScript = (file: string): boolean =>
  isTypeScript(file) && !isJsx(file) && !hasOwnExtension(file);

/** .tsx2, which other tools must be told is TypeScript */
export const isOwnTypeScript = (file: string): boolean =>
  isTypeScript(file) && hasOwnExtension(file);

/** .js, .mjs, .cjs and .jsx */
export const isJavaScript = (file: string): boolean =>
  hasScriptExtension(file) && !isTypeScript(file);

export const isJsx = ending(/\.[jt]sx$/);
export const isJson = ending(/\.json$/);
export const isMap = ending(/\.map$/);
export const isHtml = ending(/\.html?$/);
export const isBuildInfo = ending(/\.tsbuildinfo$/);

/** Markup with scripts in it. */
export const isComponent = ending(/\.(vue|svelte|astro|html?)$/);

/** The framework of a component that the Vite plugin can compile. */
export const frameworkOf = (file: string): "vue" | "svelte" | undefined =>
  file.endsWith(".vue") ? "vue" : file.endsWith(".svelte") ? "svelte" : undefined;

/** What a user may well expect `src/**` to take, though it does not. */
export const isUiFile = ending(/\.(jsx|tsx|vue|svelte)$/);

/** What TypeScript takes for declarations: a.d.ts, and look.d.css.ts, which declares look.css. */
export const isDeclaration = ending(/\.d\.([cm]?ts|[^/\\]+\.ts)$/);

/** Only a.d.ts. Node would run a.d.test.ts like any other file. */
export const holdsNoCode = ending(/\.d\.[cm]?ts$/);

export const isInNodeModules = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/** A package's declarations, which are most of what TypeScript reads, and never opt in. */
export const isPackageTypes = (path: string): boolean =>
  isInNodeModules(path) && isDeclaration(path);

/** `overlit/globals`, in any copy. It declares `round` in every scope, so overlit's checkers read it as empty. */
export const isGlobalTypes = ending(/[\\/]dist[\\/]dialects[\\/]numbers[\\/]globals\.d\.ts$/);

/** The format that an extension sets, whatever package.json says. */
export function formatByName(file: string): Format | undefined {
  if (/\.c[jt]s$/.test(file)) return "commonjs";
  return /\.m[jt]s$/.test(file) ? "module" : undefined;
}

/** a.ts → a.js, a.tsx → a.jsx, a.d.mts → a.mjs. Any other name stays. */
export const javaScriptNameOf = (file: string): string =>
  file.replace(/(?:\.d(?=\.[cm]?ts$))?\.([cm]?)ts(x?)$/, ".$1js$2");

/** a.js → a.d.ts, a.mjs → a.d.mts */
export const declarationNameOf = (file: string): string =>
  file.replace(/\.([cm]?)[jt]sx?$/, ".d.$1ts");

/** One name for a source and its outputs: a.mts, a.mjs, a.d.mts and their maps all give a.mjs. */
export const familyOf = (file: string): string =>
  javaScriptNameOf(file.replace(/\.map$/, "")).replace(/\.jsx$/, ".js");

/** The files that an import's path may mean, in TypeScript's order: a.js may be a.ts. */
export function sourcesFor(path: string): string[] {
  const [, stem, kind] = /^(.*)\.([cm]?)jsx?$/.exec(path) ?? [];
  if (stem)
    return kind ? [`${stem}.${kind}ts`, path] : [`${stem}.ts`, `${stem}.tsx`, path, `${stem}.jsx`];
  const endings = [".ts", ".tsx", ".js", ".jsx"];
  return [path, ...[path, join(path, "index")].flatMap((each) => endings.map((end) => each + end))];
}

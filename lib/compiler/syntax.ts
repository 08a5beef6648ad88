// What the compiler must know of a file's name. project/kinds.ts passes this on to the front ends,
// and adds the rest. No other module tests an extension.
export type Syntax = "js" | "jsx" | "ts" | "tsx";

/** What a file's name says that it holds. `.jsx2` and `.tsx2` hold no JSX. */
export function syntaxOf(file: string): Syntax {
  if (/\.[cm]?ts$/.test(file) || /\.tsx2$/i.test(file)) return "ts";
  if (file.endsWith(".tsx")) return "tsx";
  return file.endsWith(".jsx") ? "jsx" : "js";
}

/** .jsx2 and .tsx2, which opt in by themselves */
export const hasOwnExtension = (file: string): boolean => /\.[jt]sx2$/i.test(file);

/** .js, .mjs and .cjs */
export const isPlainJavaScript = (file: string): boolean => /\.[cm]?js$/.test(file);

export const hasTypes = (syntax: Syntax): boolean => syntax === "ts" || syntax === "tsx";

export const hasTags = (syntax: Syntax): boolean => syntax === "jsx" || syntax === "tsx";

/** Cart.svelte and cart.svelte.js, which may use Svelte's runes */
export const mayHaveRunes = (file: string): boolean => /\.svelte(\.[^/\\]+)?$/.test(file);

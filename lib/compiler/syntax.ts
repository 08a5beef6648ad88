export type Syntax = "js" | "jsx" | "ts" | "tsx";

/** What a file's name says that it holds. `.jsx2` and `.tsx2` hold no JSX. */
export function syntaxOf(file: string): Syntax {
  if (/\.[cm]?ts$/.test(file) || /\.tsx2$/i.test(file)) return "ts";
  if (file.endsWith(".tsx")) return "tsx";
  return file.endsWith(".jsx") ? "jsx" : "js";
}

export const hasTypes = (syntax: Syntax): boolean => syntax === "ts" || syntax === "tsx";

export const hasTags = (syntax: Syntax): boolean => syntax === "jsx" || syntax === "tsx";

/** cart.svelte.js, which may use Svelte's runes */
export const isSvelteModule = (file: string): boolean => /\.svelte\.[^/\\]+$/.test(file);

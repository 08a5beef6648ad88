import MagicString from "magic-string";
import type { Specifier } from "../analyze/specifiers.js";
import { quoted } from "../ast.js";

// import "./a.jsx2"   →   import "./a.js"
export function respell(
  text: MagicString,
  specifiers: readonly Specifier[],
  map: (specifier: string) => string,
): void {
  for (const { value, start, end } of specifiers) {
    const mapped = map(value);
    const inner = quoted(mapped).slice(1, -1);
    // Escaped so as to be safe between quotes of any kind.
    if (mapped !== value) text.update(start, end, inner.replace(/['`]|\$(?=\{)/g, "\\$&"));
  }
}

/** A file that has not opted in is never compiled, but its specifiers may have to follow one that was. */
export function pointSpecifiers(
  text: string,
  specifiers: readonly Specifier[],
  map: (specifier: string) => string,
): string {
  const edited = new MagicString(text);
  respell(edited, specifiers, map);
  return edited.toString();
}

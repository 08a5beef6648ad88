// JSON files as TypeScript is shown them. Settings must spell a renamed file by its new name, and
// there is no telling settings from data, so a build takes the changes out of data again.
import { basename } from "node:path";
import { parseExpressionAt, type AnyNode, type Property } from "acorn";
import { stringOf } from "../../compiler/ast.js";
import { attempt } from "../../live/disk.js";
import { isInNodeModules, isPlainJavaScript } from "../../project/kinds.js";

/** As much of `Names` as is needed here. */
interface Names {
  extensions: readonly string[];
  areInUse: boolean;
  of(file: string): string;
  isRenamed(path: string): boolean;
  areIn(text: string): boolean;
}

/** Text that TypeScript sees, and the file lacks. */
export interface Insertion {
  at: number;
  text: string;
}

const JSON_STRING = /("(?:[^"\\\n]|\\.)*")(\s*:)?|\/\/.*|\/\*[^]*?\*\//g;

/** With its comments and trailing commas, a config is JavaScript. TypeScript reports one that is neither. */
export const jsonTree = (text: string): AnyNode | undefined =>
  attempt(() => parseExpressionAt(text, 0, { ecmaVersion: "latest" }));

const propertiesOf = (node: AnyNode | undefined): Property[] =>
  node?.type === "ObjectExpression"
    ? node.properties.filter((each) => each.type === "Property")
    : [];

export const member = (object: AnyNode | undefined, key: string): AnyNode | undefined =>
  propertiesOf(object).findLast((each) => stringOf(each.key) === key)?.value;

export function insertionsInJson(file: string, text: string, names: Names): Insertion[] {
  const isManifest = basename(file) === "package.json";
  const mayImportOutput = isManifest && names.areInUse && !isInNodeModules(file);
  return [
    ...(names.areIn(text) ? suffixes(text, isManifest, names) : []),
    ...(mayImportOutput ? alternatives(member(jsonTree(text), "imports"), names) : []),
  ];
}

/**
 * A suffix does no harm in a value, whose type is `string`. In a key it would change the data's type,
 * so it goes only into keys that are specifiers.
 */
function suffixes(text: string, isManifest: boolean, names: Names): Insertion[] {
  const hasPaths = text.includes('"compilerOptions"');
  return [...text.matchAll(JSON_STRING)].flatMap(({ 1: quoted = "", 2: colon, index }) => {
    const path = quoted.slice(1, -1);
    if (!names.isRenamed(path)) return [];
    const at = index + quoted.length - 1;
    // A target that is in outDir is found by the name of its JavaScript.
    if (!colon) return { at, text: isManifest ? ".mjs" : names.of(path).slice(path.length) };
    const isSpecifier = isManifest ? /^(#|\.\/)/.test(path) : hasPaths && /[/*#]/.test(path);
    return isSpecifier ? { at, text: ".mjs" } : [];
  });
}

// TypeScript follows a target in outDir back to its source, but only by the name that it would emit.
//   "#a": "./out/a.js"   →   "#a": ["./out/a.tsx2.mjs", "./out/a.js"]
//   "#*": "./out/*"      →   "#*.js": ["./out/*.tsx2.mjs", "./out/*.js"], "#*": "./out/*"
function alternatives(imports: AnyNode | undefined, names: Names): Insertion[] {
  const renamed = (stem: string): string =>
    names.extensions.map((each) => `${JSON.stringify(`${stem}${each}.mjs`)}, `).join("");
  const inTarget = (node: AnyNode | null): Insertion[] => {
    if (node?.type === "ArrayExpression") return node.elements.flatMap(inTarget);
    const target = node && stringOf(node);
    if (!target) return propertiesOf(node ?? undefined).flatMap(({ value }) => inTarget(value));
    if (!target.startsWith("./") || !isPlainJavaScript(target)) return [];
    const stem = target.slice(0, target.lastIndexOf("."));
    return [
      { at: node.start, text: `[${renamed(stem)}` },
      { at: node.end, text: "]" },
    ];
  };
  return propertiesOf(imports).flatMap(({ key, value, start }) => {
    const [pattern = "", target] = [stringOf(key), stringOf(value)];
    if (!pattern.endsWith("*") || !target?.endsWith("*")) return inTarget(value);
    return [".js", ".mjs"]
      .filter((ending) => !member(imports, pattern + ending))
      .map((ending) => ({
        at: start,
        text: `${JSON.stringify(pattern + ending)}: [${renamed(target)}${JSON.stringify(target + ending)}], `,
      }));
  });
}

/** TypeScript lays out the JSON that it emits anew. This puts back each string as the source has it. */
export function withStringsOf(source: string, emitted: string): string {
  const stringsIn = (text: string): string[] =>
    [...text.matchAll(JSON_STRING)].flatMap((match) => match[1] ?? []);
  const strings = stringsIn(source);
  if (strings.length !== stringsIn(emitted).length) return source;
  let next = 0;
  return emitted.replace(JSON_STRING, (whole, quoted, colon = "") =>
    quoted ? strings[next++] + colon : whole,
  );
}

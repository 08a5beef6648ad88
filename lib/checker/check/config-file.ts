// What overlit reads of a tsconfig.json by itself. TypeScript 7.0's API does not list references.
import { dirname, join, resolve } from "node:path";
import { parseExpressionAt, type AnyNode } from "acorn";
import { stringOf } from "../../compiler/ast.js";
import { readText } from "../../project/decode.js";
import { isJson } from "../../project/kinds.js";
import type { Insertion } from "./names.js";

export class ConfigFile {
  readonly text: string;
  readonly #path: string;
  readonly #root: AnyNode | undefined;

  constructor(path: string) {
    this.#path = path;
    this.text = readText(path);
    try {
      // With its comments and trailing commas, it is JavaScript and no JSON.
      this.#root = parseExpressionAt(this.text, 0, { ecmaVersion: "latest" });
    } catch {
      // TypeScript will say what is wrong.
    }
  }

  /** The configs that it refers to. `extends` does not pass those on. */
  get references(): string[] {
    const list = member(this.#root, "references");
    return (list?.type === "ArrayExpression" ? list.elements : []).flatMap((each) => {
      const path = stringOf(member(each ?? undefined, "path"));
      if (path === undefined) return [];
      const full = resolve(dirname(this.#path), path);
      return isJson(full) ? full : join(full, "tsconfig.json");
    });
  }

  /** The insertions that set a compiler option to true. The user's own setting comes later, and wins. */
  turningOn(option: string): Insertion[] {
    const options = member(this.#root, "compilerOptions");
    const setting = `"${option}": true,`;
    if (options?.type === "ObjectExpression") return [{ at: options.start + 1, text: setting }];
    if (options || !this.#root) return [];
    return [{ at: this.#root.start + 1, text: `"compilerOptions": { ${setting} },` }];
  }
}

function member(object: AnyNode | undefined, key: string): AnyNode | undefined {
  const all = object?.type === "ObjectExpression" ? object.properties : [];
  const found = all.findLast((each) => each.type === "Property" && stringOf(each.key) === key);
  return found?.type === "Property" ? found.value : undefined;
}

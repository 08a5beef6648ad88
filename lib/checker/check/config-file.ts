// What overlit reads of a tsconfig.json by itself. TypeScript 7.0's API does not list references.
import { dirname, join, resolve } from "node:path";
import type { AnyNode } from "acorn";
import { stringOf } from "../../compiler/ast.js";
import { decode } from "../../project/decode.js";
import { isJson } from "../../project/kinds.js";
import { jsonTree, member, type Insertion } from "./json.js";

export interface Reference {
  config: string;
  /** `"circular": true` lets the references go in a circle from here on. */
  isCircular: boolean;
  /** Where its entry stands in the text. */
  start: number;
  end: number;
}

export class ConfigFile {
  readonly text: string;
  readonly #path: string;
  readonly #root: AnyNode | undefined;

  constructor(path: string, content: Uint8Array | string = "") {
    this.#path = path;
    this.text = decode(content).text;
    this.#root = jsonTree(this.text);
  }

  /** `extends` does not pass these on. */
  get references(): Reference[] {
    const list = member(this.#root, "references");
    return (list?.type === "ArrayExpression" ? list.elements : []).flatMap((each) => {
      const [path, circular] = ["path", "circular"].map((key) => member(each ?? undefined, key));
      const written = stringOf(path);
      if (written === undefined) return [];
      // To TypeScript a backslash divides a path on every system.
      const full = resolve(dirname(this.#path), written.replaceAll("\\", "/"));
      const config = isJson(full) ? full : join(full, "tsconfig.json");
      return {
        config,
        isCircular: Object(circular).value === true,
        start: each!.start,
        end: each!.end,
      };
    });
  }

  /** Whether it is sure to take no file: it has `"files": []`, and nothing that could add one. */
  get isEmpty(): boolean {
    const [files, include, base] = ["files", "include", "extends"].map((key) =>
      member(this.#root, key),
    );
    return Object(files).elements?.length === 0 && !include && !base;
  }

  /** Its text without the references to a config. */
  without(config: string): string {
    const entries = this.references.filter((each) => each.config === config);
    const cut = (text: string, { start, end }: Reference): string =>
      text.slice(0, start) + text.slice(end).replace(/^(?:\s|\/\/.*|\/\*[^]*?\*\/)*,/, "");
    return entries.reduceRight(cut, this.text);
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

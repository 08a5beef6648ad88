import { fieldsOf } from "../ast.js";
import { isPartOfParent } from "./generator.js";
import type { Slot } from "./fit.js";
import { isNode, placeOf, type LooseNode, type Tree } from "./tree.js";

/** A child that differs from what was written in its place. */
export interface Change extends Slot {
  node: LooseNode;
  was: LooseNode;
  /** The written node before it in a list. */
  previous: LooseNode | undefined;
}

/** Works out which of a node's text can be kept. */
export class Changes {
  readonly #tree: Tree;
  readonly #known = new Map<object, Change[] | undefined>();

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  /** The children to print into the node's text, or undefined if its text is of no use. */
  of(node: LooseNode): Change[] | undefined {
    if (!this.#known.has(node)) this.#known.set(node, this.#compare(node));
    return this.#known.get(node);
  }

  #compare(node: LooseNode): Change[] | undefined {
    const written = this.#tree.written(node);
    if (!written || written.type !== node.type) return undefined;
    const fields = fieldsOf(node);
    const isChild = (key: string): boolean => fields.some((field) => field.key === key);
    if (!Object.keys(written).every((key) => isChild(key) || isSame(written[key], node[key])))
      return undefined;

    const changes: Change[] = [];
    for (const { key, isList } of fields) {
      if (!written[key] && !node[key]) continue;
      const before = isList ? (written[key] ?? []) : [written[key]];
      const after = isList ? node[key] : [node[key]];
      if (!Array.isArray(after) || after.length !== before.length) return undefined;
      for (let i = 0; i < after.length; i++) {
        const [was, child] = [before[i], after[i]];
        if (!was && !child) continue;
        if (!was || !isNode(child)) return undefined;
        const isKept =
          this.#tree.written(child) === this.#tree.written(was) && this.of(child) !== undefined;
        if (isKept && this.of(child)!.length === 0) continue;
        const slot = { parent: node, key };
        if (
          !isKept &&
          (sharesText(node) || isPartOfParent(was, slot) || isPartOfParent(child, slot))
        )
          return undefined;
        changes.push({ ...slot, node: child, was, previous: before[i - 1] });
      }
    }
    return changes;
  }
}

/** `{ a }` and `import { a }` spell two children once, and `a++` allows no line break after `a`. */
function sharesText(node: LooseNode): boolean {
  return (
    Boolean(node.shorthand) || node.type.endsWith("Specifier") || node.type === "UpdateExpression"
  );
}

function isSame(a: any, b: any): boolean {
  if (Object.is(a, b)) return true;
  // Macros do not see types, so a copy of a type counts as unchanged.
  if (isNode(a)) return isNode(b) && placeOf(a) === placeOf(b);
  if (Array.isArray(a)) return a.length === b?.length && a.every((item, i) => isSame(item, b[i]));
  const isRecord = a?.constructor === Object && b?.constructor === Object;
  return isRecord && Object.keys(a).every((key) => a[key] === b[key]);
}

import { parse, type AnyNode } from "acorn";
import { freePrefix } from "../emit/names.js";
import { FIELDS } from "../parse/grammar.js";
import { isNode, type LooseNode } from "./tree.js";

/** Builds an expression. Values go in as nodes after parsing, so a string can never become code. */
export function quote(strings: TemplateStringsArray, ...values: unknown[]): LooseNode {
  if (!strings?.raw) throw new TypeError("quote is a tag: write quote`...`");
  const parts = strings.raw.map((part) =>
    part.replace(/\\([^])/g, (all, c) => ("`$".includes(c) ? c : all)),
  );
  const prefix = freePrefix(parts.join(""));
  const code = parts.reduce((text, part, i) => `${text} ${prefix}${i - 1} ${part}`);
  const unplaced = new Set(values.keys());

  /** What a placeholder stands for. A list of values is spread into a list of nodes. */
  function fill(node: LooseNode): LooseNode[] {
    if (node.type === "Identifier" && node.name.startsWith(prefix)) {
      const index = Number(node.name.slice(prefix.length));
      unplaced.delete(index);
      return [values[index]].flat().map(toNode);
    }
    for (const { key, isList } of FIELDS.get(node.type)!) {
      if (!node[key]) continue;
      const filled = isList
        ? node[key].flatMap((item: LooseNode | null) => (item ? fill(item) : [null]))
        : fill(node[key]);
      node[key] = isList ? filled : only(filled);
    }
    // object.${"name"}
    if (node.type === "MemberExpression" && node.property.type === "Literal") node.computed = true;
    return [node];
  }

  const result = only(fill(parseExpression(code, parts.join("${…}"))));
  if (unplaced.size > 0) throw new TypeError("quote: a ${…} stands inside a string or a comment");
  return result;
}

function parseExpression(code: string, shown: string): LooseNode {
  let body: AnyNode[] = [];
  try {
    // Inside this function `await`, `yield` and the like parse. The user's scope decides if they may.
    const options = { allowSuperOutsideMethod: true, checkPrivateFields: false };
    ({ body } = parse(`async function* f() { (${code}\n) }`, {
      ...options,
      ecmaVersion: "latest",
      sourceType: "module",
    }));
  } catch {
    // Reported below.
  }
  const statements = body.length === 1 ? (body[0] as LooseNode).body.body : [];
  if (statements.length !== 1)
    throw new SyntaxError(`quote takes one expression, not \`${shown}\``);
  return statements[0].expression;
}

function only(nodes: LooseNode[]): LooseNode {
  if (nodes.length !== 1)
    throw new TypeError("quote: a list fits only among arguments or elements");
  return nodes[0];
}

function toNode(value: unknown): LooseNode {
  if (isNode(value)) return value;
  if (value === null || ["string", "number", "boolean", "bigint"].includes(typeof value))
    return { type: "Literal", value };
  throw new TypeError(
    `quote takes nodes, strings and numbers, not ${value === undefined ? "undefined" : `this ${typeof value}`}`,
  );
}

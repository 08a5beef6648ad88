// What a node needs around it to mean the same in a given place. The rules are cautious: a spare
// pair of parentheses costs nothing, and a missing one changes a program.
import { MAX_CHAIN } from "../limits.js";
import type { LooseNode } from "./tree.js";

/** A field of a parent node. */
export interface Slot {
  parent: LooseNode;
  key: string;
}

const SELF_CONTAINED = new Set([
  "Identifier",
  "ThisExpression",
  "ArrayExpression",
  "TemplateLiteral",
  "MetaProperty",
  "ParenthesizedExpression",
]);
const CHAINABLE = new Set([
  "MemberExpression",
  "CallExpression",
  "TaggedTemplateExpression",
  "ImportExpression",
]);

const isStatement = ({ type }: LooseNode): boolean => /(Statement|Declaration)$/.test(type);

export const isExpression = ({ type }: LooseNode): boolean =>
  /^(?!JSX).*Expression$|^(Literal|JSXElement|JSXFragment)$/.test(type) || SELF_CONTAINED.has(type);

/** A place in a tag, where spaces are text and code needs braces. */
export const isInTag = ({ parent }: Slot): boolean =>
  /^JSX(?!ExpressionContainer|Spread)/.test(parent.type);

/** A place for a name that is declared or spelled, where no type may be asserted. */
export const holdsBinding = (slot: Slot): boolean =>
  /^(params?|id|label|local|exported|parameter)$/.test(slot.key) ||
  holdsName(slot) ||
  Boolean(slot.parent.shorthand);

export function holdsStatement({ parent, key }: Slot): boolean {
  if (key === "body")
    return (
      parent.type !== "ArrowFunctionExpression" && !/^(Class|TSModuleDeclaration)/.test(parent.type)
    );
  if (key === "consequent" || key === "alternate") return parent.type !== "ConditionalExpression";
  return key === "block" || key === "finalizer";
}

export const isForHead = ({ parent, key }: Slot): boolean =>
  parent.type.startsWith("For") && (key === "init" || key === "left");

/** A key or a member's name, which is spelled and not evaluated. */
const holdsName = ({ parent, key }: Slot): boolean =>
  (key === "key" || key === "property") && !parent.computed;

/** Why a node cannot stand here, if it cannot. */
export function findMisfit(node: LooseNode, slot: Slot): string | undefined {
  const { parent, key } = slot;
  let fits = true;
  if (holdsName(slot))
    fits = node.type.endsWith("Identifier") || (node.type === "Literal" && key === "key");
  else if (isStatement(node) && !holdsStatement(slot) && key !== "declaration") {
    fits =
      parent.type === "ArrowFunctionExpression" ? node.type === "BlockStatement" : isForHead(slot);
  }
  return fits ? undefined : `a ${node.type} cannot be the "${key}" of a ${parent.type}`;
}

/** Whether commas or brackets already set this place off, so that a line break is harmless too. */
export function isDelimited({ parent, key }: Slot): boolean {
  return (
    key === "arguments" ||
    key === "elements" ||
    (key === "value" && parent.type === "Property" && !parent.shorthand)
  );
}

/** Whether a node needs parentheses. `wantsLineBreak` adds harmless ones, since a line break is safe in them. */
export function needsParentheses(node: LooseNode, slot: Slot, wantsLineBreak: boolean): boolean {
  if (slot.parent.type === "Decorator") return node.type !== "Identifier";
  if (!isExpression(node) || SELF_CONTAINED.has(node.type) || holdsName(slot)) return false;
  // V8 refuses `f(a += 1, [b] = c)`, which is valid.
  if (isDelimited(slot))
    return node.type === "SequenceExpression" || node.type === "AssignmentExpression";
  if (node.type === "Literal") return typeof node.value !== "string";
  if (!CHAINABLE.has(node.type)) return true;

  let first = node;
  for (let length = 0; CHAINABLE.has(first.type) && length < MAX_CHAIN; length++) {
    // In parentheses, a link of an optional chain would end the short circuit.
    if (first.optional) return false;
    first = first.object ?? first.callee ?? first.tag ?? { type: "Identifier" };
  }
  // A leading `{`, `function` or `/` could start something else.
  return wantsLineBreak || !(SELF_CONTAINED.has(first.type) || first.type === "Super");
}

/** `new` takes the first arguments that it meets, wherever a macro has put a call. */
export const isNewCallee = ({ parent, key }: Slot): boolean =>
  parent.type === "NewExpression" && key === "callee";

/** An `else` or a `while` follows, which a changed statement could capture or be cut off from. */
export function needsBraces(node: LooseNode, { parent, key }: Slot): boolean {
  if (node.type === "BlockStatement") return false;
  if (parent.type === "IfStatement") return key === "consequent" && Boolean(parent.alternate);
  return parent.type === "DoWhileStatement" && key === "body";
}

/** A link of an optional chain, whose short circuit any parentheses would end. */
export function isInChain(node: LooseNode, { key }: Slot): boolean {
  if (key !== "object" && key !== "callee" && key !== "expression") return false;
  let link: LooseNode | undefined = node;
  for (let length = 0; link && length < MAX_CHAIN; length++, link = link.object ?? link.callee)
    if (link.optional) return true;
  return false;
}

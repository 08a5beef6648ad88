// Bundlers and Node read some code without running it. That must stay as written, or they would miss it.
import type {
  AnyNode,
  AssignmentExpression,
  CallExpression,
  MemberExpression,
  NewExpression,
} from "acorn";
import { isMember, isNamed, metaMemberOf, nameOf, stringOf, traverse, unwrap } from "../ast.js";
import { isRelative } from "../directives/syntax.js";
import { kindOf } from "./literal-kinds.js";
import { isFunction } from "./scopes.js";
import type { Walk } from "./state.js";

const HOISTED = ["mock", "unmock"];

export function spareForTools(call: CallExpression | NewExpression, walk: Walk): void {
  const callee = unwrap(call.callee);
  const [first] = call.arguments;
  if (walk.embedding?.readCalls.some((name) => isNamed(callee, name))) {
    for (const argument of call.arguments) spareShape(argument, walk);
  } else if (isNamed(callee, "require")) {
    for (const argument of call.arguments) spareSpecifier(argument, walk);
  } else if (isAssetUrl(call)) {
    sparePath(first, () => true, walk);
  } else if (call.type === "NewExpression" ? startsWorker(callee, first) : isToolsOwn(callee)) {
    for (const argument of call.arguments)
      if (isAllLiterals(argument)) walk.nativeMarks.add(unwrap(argument).start);
  }
}

/** defineProps({ tags: ["a"], rate: { default: 1 / 3 } }). Numbers and functions stay in the dialect. */
function spareShape(argument: AnyNode, walk: Walk): void {
  traverse(argument, (node) => {
    if (/^(object|array|string|template)$/.test(kindOf(node) ?? "")) walk.spared.add(node);
    return !isFunction(node) && node.type !== "CallExpression";
  });
}

/** import("./a.json", { with: { type: "json" } }), require(`./${name}.js`), import("./" + name) */
export function spareSpecifier(argument: AnyNode, walk: Walk): void {
  const inner = unwrap(argument);
  if (inner.type === "TemplateLiteral") walk.spared.add(inner);
  else if (kindOf(inner)) walk.nativeMarks.add(inner.start);
  else sparePath(inner, isRelative, walk);
}

/** process.env.NODE_ENV beside "production", which lets a bundler drop a branch */
export function testsEnvironment(variable: AnyNode, value: AnyNode): boolean {
  if (stringOf(unwrap(value)) === undefined) return false;
  const member = unchain(variable);
  if (member.type !== "MemberExpression") return false;
  if (member.computed && stringOf(member.property) === undefined) return false;
  return isMember(unwrap(member.object), "process", "env") || metaMemberOf(member.object) === "env";
}

/** process.env["MODE"], import.meta["url"], exports["total"] */
export function isReadByTools({ object, property }: MemberExpression): boolean {
  if (stringOf(property) === undefined) return false;
  const owner = unwrap(object);
  if (owner.type === "MetaProperty" || metaMemberOf(owner) === "env") return true;
  if (isMember(owner, "process", "env") || isMember(owner, "module", "exports")) return true;
  return (
    isNamed(owner, "exports") || (isNamed(owner, "module") && stringOf(property) === "exports")
  );
}

/** The strings in "./pages/" + name + ".js", and each `+`. */
function sparePath(path: AnyNode, isPath: (start: string) => boolean, walk: Walk): void {
  let head = unwrap(path);
  if (head.type === "ConditionalExpression") {
    // The walk enforces the limits, but only after this.
    const branches: AnyNode[] = [head];
    for (const each of branches) {
      if (each.type === "ConditionalExpression")
        branches.push(unwrap(each.consequent), unwrap(each.alternate));
      else sparePath(each, isPath, walk);
    }
    return;
  }
  const parts: AnyNode[] = [];
  for (; head.type === "BinaryExpression" && head.operator === "+"; head = unwrap(head.left)) {
    const right = unwrap(head.right);
    parts.push(head);
    if (startOf(right) !== undefined) parts.push(right);
  }
  const start = startOf(head);
  if (start !== undefined && isPath(start))
    for (const part of [head, ...parts]) walk.spared.add(part);
}

const startOf = (node: AnyNode): string | undefined =>
  node.type === "TemplateLiteral" ? node.quasis[0].value.raw : stringOf(node);

/** new URL("./logo.svg", import.meta.url) */
function isAssetUrl(node: AnyNode): boolean {
  if (node.type !== "NewExpression" || !isNamed(node.callee, "URL")) return false;
  return node.arguments.length > 1 && metaMemberOf(node.arguments[1]) === "url";
}

/** new Worker(new URL(…), { type: "module" }) */
function startsWorker(callee: AnyNode, first: AnyNode): boolean {
  const url = unwrap(first);
  const isWorker = isNamed(callee, "Worker") || isNamed(callee, "SharedWorker");
  return isWorker && url.type === "NewExpression" && isNamed(url.callee, "URL");
}

/** import.meta.glob, import.meta.hot.accept, require.context. A method of import.meta.url is a string's. */
function isToolsOwn(callee: AnyNode): boolean {
  if (callee.type !== "MemberExpression") return false;
  if (metaMemberOf(callee) !== undefined || isNamed(callee.object, "require")) return true;
  // Test runners hoist these above overlit's imports.
  if (["jest", "vi"].some((runner) => HOISTED.some((name) => isMember(callee, runner, name))))
    return true;
  return !/^(url|dirname|filename|)$/.test(metaMemberOf(callee.object) ?? "");
}

function isAllLiterals(argument: AnyNode): boolean {
  let isAll = true;
  const keys = new Set<AnyNode>();
  traverse(argument, (node) => {
    if (node.type === "Property" && !node.computed && !node.shorthand) keys.add(node.key);
    else if (node.type === "TemplateLiteral") isAll &&= node.expressions.length === 0;
    else
      isAll &&=
        node.type === "Literal" || keys.has(node) || unwrap(node) !== node || Boolean(kindOf(node));
    return isAll && node.type !== "TemplateLiteral";
  });
  return isAll;
}

function unchain(node: AnyNode): AnyNode {
  const inner = unwrap(node);
  return inner.type === "ChainExpression" ? unwrap(inner.expression) : inner;
}

/** Node finds the names in module.exports = { sum: a + b } by their look. The object itself stays native. */
export function noteAssignedExports({ left, right }: AssignmentExpression, walk: Walk): void {
  if (!isMember(unwrap(left), "module", "exports")) return;
  let value = unwrap(right);
  while (value.type === "AssignmentExpression") value = unwrap(value.right);
  if (value.type !== "ObjectExpression") return;
  walk.spared.add(value);
  if (walk.scope.environment.tables.length === 0) return;
  for (const property of value.properties) {
    if (property.type !== "Property" || property.computed) continue;
    if (/^(Binary|Logical|Conditional|Update|Assignment)/.test(unwrap(property.value).type))
      walk.exportNames.push(nameOf(property.key)!);
  }
}

/** Object.defineProperty(exports, "a", { value }) */
export function noteDefinedExport(call: CallExpression, walk: Walk): void {
  const { literals } = walk.scope.environment;
  if (literals.size === 0 || !isMember(call.callee, "Object", "defineProperty")) return;
  const [target, key] = call.arguments;
  const name = stringOf(key);
  if (name !== undefined && (isNamed(target, "exports") || isMember(target, "module", "exports")))
    walk.exportNames.push(name);
}

import { isOwn } from "../analyze/own-names.js";
import type { Site } from "../analyze/sites.js";
import { unwrap } from "../ast.js";
import type { Binding } from "../directives/expand.js";
import type { Context } from "./context.js";

// range(3)   →   $$range(3)          { range }   →   { range: $$range }
export function writeBuiltin({ node, use, binding }: Site<"builtin">, cx: Context): void {
  const { name, start, end } = node;
  if (use === "shorthand")
    cx.out.open(start, name === "__proto__" ? '["__proto__"]: ' : `${name}: `);
  cx.out.replace(start, end, codeOf(binding, node, cx));
}

// typeof x   →   $$typeOf(x)          A name that may not exist   →   (typeof x === "undefined" ? "undefined" : $$typeOf(x))
export function writeTypeOf({ node, scope, binding }: Site<"typeof">, cx: Context): void {
  const argument = unwrap(node.argument);
  const isGlobal =
    argument.type === "Identifier" &&
    !scope.find(argument.name) &&
    !scope.environment.builtins.has(argument.name);
  const test = isGlobal
    ? `typeof ${cx.source.slice(argument)} === "undefined" ? "undefined" : `
    : "";
  cx.out.replace(node.start, node.start + "typeof".length, `(${test}${codeOf(binding, node, cx)}(`);
  cx.writeUntil(node.end);
  cx.out.close(node.end, "))");
}

const codeOf = (binding: Binding, node: { type: string }, cx: Context): string =>
  isOwn(binding) ? ownVariable(binding.name, node, cx) : cx.support.imports.add(binding).local;

/** Another variable may hide the one at the top, so a function there reads it. A tag needs a dotted name. */
function ownVariable(name: string, node: { type: string }, { support }: Context): string {
  const reader = support.helper(
    `own ${name}`,
    name,
    (own) => `function ${own}() { return ${name}; }`,
  );
  if (node.type !== "JSXIdentifier") return `(${reader}())`;
  const holder = (own: string): string => `var ${own} = { get value() { return ${name}; } };`;
  return `${support.helper(`tag ${name}`, name, holder, true)}.value`;
}

import { isFileVariable } from "../analyze/file-variables.js";
import type { Site } from "../analyze/sites.js";
import { isInTemplate } from "../analyze/state.js";
import { unwrap } from "../ast.js";
import type { Binding } from "../directives/expand.js";
import { remembering } from "../emit/support.js";
import type { Context } from "./context.js";

// range(3)   →   $$range(3)          { range }   →   { range: $$range }
export function writeBuiltin({ node, use, binding }: Site<"builtin">, cx: Context): void {
  const { name, start, end } = node;
  if (use === "shorthand")
    cx.out.open(start, name === "__proto__" ? '["__proto__"]: ' : `${name}: `);
  const code = codeOf(binding, node, cx);
  // A prop or a `data` property is declared out of sight, and wins as any declaration does.
  const instance = isInTemplate(node, cx) && cx.embedding!.instance;
  cx.out.replace(start, end, instance ? `("${name}" in ${instance} ? ${name} : ${code})` : code);
}

// typeof x   →   $$typeOf(x)          A name that may not exist   →   (typeof x === "undefined" ? "undefined" : $$typeOf(x))
export function writeTypeOf({ node, scope, binding }: Site<"typeof">, cx: Context): void {
  const argument = unwrap(node.argument);
  const isGlobal = argument.type === "Identifier" && scope.isGlobal(argument.name);
  const test = isGlobal
    ? `typeof ${cx.source.slice(argument)} === "undefined" ? "undefined" : `
    : "";
  cx.out.replace(node.start, node.start + "typeof".length, `(${test}${codeOf(binding, node, cx)}(`);
  cx.writeUntil(node.end);
  cx.out.close(node.end, "))");
}

const codeOf = (binding: Binding, node: { type: string }, cx: Context): string =>
  isFileVariable(binding)
    ? fileVariable(cx.support.imports.variable(binding.name), node, cx)
    : cx.support.imports.add(binding).local;

/** An inner variable may hide the one at the top, so a helper there reads it, once. */
function fileVariable(name: string, node: { type: string }, { support }: Context): string {
  const reader = support.helper(`own ${name}`, name, (own) => remembering(own, name));
  if (node.type !== "JSXIdentifier") return `(${reader}())`;
  // A JSX tag must be a dotted name.
  const holder = (own: string): string => `var ${own} = { get value() { return ${reader}(); } };`;
  return `${support.helper(`tag ${name}`, name, holder, true)}.value`;
}

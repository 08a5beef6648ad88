import { isOwn } from "../analyze/own-names.js";
import type { Name, Site } from "../analyze/sites.js";
import type { Context } from "./context.js";

// range(3)   →   $$range(3)          { range }   →   { range: $$range }
export function writeBuiltin({ node, use, binding }: Site<"builtin">, cx: Context): void {
  const { name, start, end } = node;
  if (use === "shorthand")
    cx.out.open(start, name === "__proto__" ? '["__proto__"]: ' : `${name}: `);
  const code = isOwn(binding)
    ? ownVariable(binding.name, node, cx)
    : cx.support.imports.add(binding).local;
  cx.out.replace(start, end, code);
}

/** Another variable may hide the one at the top, so a function there reads it. A tag needs a dotted name. */
function ownVariable(name: string, node: Name, { support }: Context): string {
  const reader = support.helper(
    `own ${name}`,
    name,
    (own) => `function ${own}() { return ${name}; }`,
  );
  if (node.type === "Identifier") return `(${reader}())`;
  const holder = (own: string): string => `var ${own} = { get value() { return ${name}; } };`;
  return `${support.helper(`tag ${name}`, name, holder, true)}.value`;
}

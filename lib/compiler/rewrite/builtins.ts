import type { Site } from "../analyze/sites.js";
import type { Context } from "./context.js";

// range(3)   →   $$range(3)          { range }   →   { range: $$range }
export function writeBuiltin({ node, use, binding }: Site<"builtin">, cx: Context): void {
  const { name, start, end } = node;
  if (use === "shorthand")
    cx.out.open(start, name === "__proto__" ? '["__proto__"]: ' : `${name}: `);
  cx.out.replace(start, end, cx.support.imports.add(binding).local);
}

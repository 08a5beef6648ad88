// Node finds a CommonJS file's export names by their look, which a rewrite can spoil.
import type { CallExpression, ObjectExpression } from "acorn";
import { isMember, isNamed, nameOf, stringOf, unwrap } from "../ast.js";
import type { Context } from "./context.js";

/** module.exports = { sum: a + b } */
export function hintAssignedExports({ properties }: ObjectExpression, cx: Context): void {
  if (cx.environment.tables.length === 0) return;
  for (const property of properties) {
    if (property.type !== "Property" || property.computed) continue;
    if (/^(Binary|Logical|Conditional|Update|Assignment)/.test(unwrap(property.value).type))
      cx.support.hintExport(nameOf(property.key)!);
  }
}

/** Object.defineProperty(exports, "a", { value }) */
export function hintDefinedExport(call: CallExpression, cx: Context): void {
  if (cx.environment.literals.size === 0 || !isMember(call.callee, "Object", "defineProperty"))
    return;
  const [target, key] = call.arguments;
  const name = stringOf(key);
  if (name !== undefined && (isNamed(target, "exports") || isMember(target, "module", "exports")))
    cx.support.hintExport(name);
}

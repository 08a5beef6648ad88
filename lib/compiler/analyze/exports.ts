// Node finds a CommonJS file's export names by their look, which a rewrite can spoil.
import type { AssignmentExpression, CallExpression } from "acorn";
import { isMember, isNamed, nameOf, stringOf, unwrap } from "../ast.js";
import type { Walk } from "./state.js";

/** module.exports = { sum: a + b }. The object itself stays native. */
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

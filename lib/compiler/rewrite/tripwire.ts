// "overlit/required" throws when it is loaded, so a file in which anything is bound must not load it.
import type { AnyNode, Program } from "acorn";
import { isNamed, stringOf } from "../ast.js";
import { stepsIn, type Directives } from "../directives/collect.js";
import { NATIVE, bindingsOf, layer } from "../directives/environment.js";
import { lineBreaksOf } from "../source.js";
import type { Context } from "./context.js";

const TRIPWIRE = "overlit/required";

export function bindsAnything({ body }: Program, directives: Directives): boolean {
  const top = layer(NATIVE, [...directives.starting, ...stepsIn(body, directives)]);
  const inFunctions = [...directives.written].filter(
    ([node]) => !(body as AnyNode[]).includes(node),
  );
  return (
    bindingsOf(top).length > 0 ||
    inFunctions.some(([, { steps }]) => bindingsOf(layer(NATIVE, steps)).length > 0)
  );
}

// import "overlit/required";   →   export {};          require("overlit/required")   →   ({})
export function disarm(node: AnyNode, cx: Context): boolean {
  if (!cx.disarms) return false;
  const isImport = node.type === "ImportDeclaration" && node.specifiers.length === 0;
  const isRequire = node.type === "CallExpression" && isNamed(node.callee, "require");
  const specifier = isImport ? node.source : isRequire ? node.arguments[0] : undefined;
  if (stringOf(specifier) !== TRIPWIRE) return false;
  const lineBreaks = lineBreaksOf(cx.source.text.slice(node.start, node.end));
  cx.out.replace(node.start, node.end, isImport ? `export {${lineBreaks}};` : `({${lineBreaks}})`);
  return true;
}

// Arithmetic on variables and constants stays as it is written, behind one guard for the lot. Only if
// a variable holds an object does the runtime work the formula out, operator by operator.
//
// x * x + y   →   (typeof x === "number" && typeof y === "number" || ($$0 = $$operation(0)(x, y)) === void 0 ? x * x + y : $$0)
import type { AnyNode } from "acorn";
import { kindOf } from "../analyze/literals.js";
import { isOffered } from "../analyze/primitives.js";
import { unwrap } from "../ast.js";
import { needsOwnDispatcher } from "../emit/dispatchers.js";
import { temporary, type Context } from "./context.js";
import { declines, repeatable } from "./dispatch.js";
import type { Operand } from "./guards.js";

/** An operand, or an operator with its operands. */
export type Term = (Operand & { node?: AnyNode; key?: undefined }) | Application;

export interface Application {
  key: string;
  terms: Term[];
  /** How many of its operators may dispatch. With none, it is a primitive. */
  offers: number;
  size: number;
}

const MAX_SIZE = 40;

/** The term for an expression, if it is made only of operators, steady variables and constants. */
export function termOf(wrapped: AnyNode, cx: Context, depth = 0): Term | undefined {
  const node = unwrap(wrapped);
  const isOperator =
    node.type === "BinaryExpression" || (node.type === "UnaryExpression" && !kindOf(node));
  if (!isOperator) {
    const operand = repeatable(node, cx);
    return operand && { ...operand, node };
  }
  if (depth > MAX_SIZE) return undefined;
  const operands = node.type === "BinaryExpression" ? [node.left, node.right] : [node.argument];
  const terms: Term[] = [];
  for (const operand of operands) {
    const term = termOf(operand, cx, depth + 1);
    if (!term) return undefined;
    terms.push(term);
  }
  return apply(node.type === "BinaryExpression" ? node.operator : `${node.operator}x`, terms, cx);
}

export function apply(
  key: string,
  parts: (Term | undefined)[],
  cx: Context,
): Application | undefined {
  if (!isOffered(key, cx.environment) || !parts.every((part) => part !== undefined))
    return undefined;
  const inner = parts.filter((part) => part.key !== undefined);
  // The operands are all read before any operator runs, so no read that comes after one may throw.
  if (
    parts.length > 1 &&
    parts[0].key &&
    !leavesOf(parts[1]).every((leaf) => isReady(leaf.node, cx))
  )
    return undefined;
  const size = inner.reduce((sum, part) => sum + part.size, 1);
  const isNative = parts.every((part) =>
    part.key === undefined ? part.isPrimitive : part.offers === 0,
  );
  const offers = inner.reduce(
    (sum, part) => sum + part.offers,
    Number(!isNative || cx.environment.hasPrimitives),
  );
  return size > MAX_SIZE ? undefined : { key, terms: parts, offers, size };
}

const isReady = (node: AnyNode | undefined, cx: Context): boolean =>
  node?.type !== "Identifier" || cx.variables.isReady(node, cx);

function leavesOf(term: Term): (Operand & { node?: AnyNode })[] {
  return term.key === undefined ? [term] : term.terms.flatMap(leavesOf);
}

/** One operator always gains by staying in place. Several do where they repeat, and share a guard. */
export function isFormula(term: Term | undefined, cx: Context): term is Application {
  if (!term?.key || term.offers === 0) return false;
  return term.size === 1 || (term.offers > 1 && cx.repeats && !cx.environment.hasPrimitives);
}

/**
 * Opens the test before a formula's text, and returns the function that closes it. `target` is the
 * variable that the formula assigns to, if it is a `+=` or a `++`.
 */
export function openFormula(
  formula: Application,
  start: number,
  operatorAt: number,
  cx: Context,
): (end: number, target?: string) => void {
  const { environment, dispatchers } = cx;
  const leaves = leavesOf(formula);
  const variables = [
    ...new Map(leaves.filter(({ type }) => !type).map((leaf) => [leaf.code, leaf])).values(),
  ];
  const result = temporary(cx);
  const [dispatcher, offered] =
    formula.size === 1
      ? [dispatchers.operator(formula.key, environment, cx.repeats), leaves]
      : [slowPathOf(formula, variables, cx), variables];
  const [guard, offer] = declines(formula.key, dispatcher, leaves, offered, result, cx);
  // An error in a handler is placed at the operator.
  cx.out.open(start, `(${guard}`);
  cx.out.open(start, `${offer} ? `, operatorAt);
  return (end, target) => void cx.out.close(end, ` : ${target ? `${target} = ` : ""}${result})`);
}

/** An expression for the function that works a formula out, given its variables. */
function slowPathOf(formula: Application, variables: Operand[], cx: Context): string {
  const { environment, dispatchers } = cx;
  const indexOf = (leaf: Operand): number => variables.findIndex(({ code }) => code === leaf.code);
  if (needsOwnDispatcher(environment)) {
    // ["+", ["*", 0, 0], [1]]
    const spell = (term: Term): string => {
      if (term.key !== undefined) return `["${term.key}", ${term.terms.map(spell).join(", ")}]`;
      return term.type ? `[${term.code}]` : String(indexOf(term));
    };
    return dispatchers.operation(spell(formula), environment);
  }

  // A few plain lines spare a bundle the runtime's interpreter. No built-in handler returns null.
  const steps: string[] = [];
  const step = (term: Term): string => {
    if (term.key === undefined) return term.type ? `(${term.code})` : `x${indexOf(term)}`;
    const { key } = term;
    const [a, b] = term.terms.map(step);
    const offer = `${dispatchers.operator(key, environment, false)}(${b ? `${a}, ${b}` : a})`;
    return `v${steps.push(`v${steps.length} = ${offer} ?? ${b ? `(${a} ${key} ${b})` : key[0] + a}`) - 1}`;
  };
  const value = step(formula);
  const names = variables.map((_, i) => `x${i}`);
  const hasObject = names
    .map((x) => `typeof ${x} === "object" || typeof ${x} === "function"`)
    .join(" || ");
  return dispatchers.formula(
    names,
    `if (${hasObject}) { const ${steps.join(", ")}; return ${value}; }`,
  );
}

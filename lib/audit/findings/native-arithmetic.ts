// Floats at work on money.
import type { AnyNode } from "acorn";
import { childrenOf, memberNameOf, nameOf, traverse, unwrap } from "../../compiler/ast.js";
import { isNumbers } from "../../compiler/shortcuts.js";
import { foundAt, quote, type Audit, type Found } from "../context.js";
import { isBuilt, isInNumbers, type Module } from "../modules.js";
import { arithmeticOf, codeAt, type Code } from "../values/code.js";
import { isAmount, isText } from "../values/shapes.js";

export function findNativeArithmetic(audit: Audit): Found[] {
  return audit.modules.flatMap((module) => {
    const { analysis } = module;
    // Compiled code keeps each native operator beside its rewrite.
    if (!analysis || isBuilt(module)) return [];
    // A file that is all in a number dialect needs no second look.
    if (isInNumbers(analysis.top) && analysis.scopes.every(isInNumbers)) return [];
    const { enums } = audit.values.factsOf(module);
    return [...inOperations(module, audit), ...enums.flatMap((each) => inEnum(each, audit))];
  });
}

/** One finding for each formula, at its first operation on money. */
function inOperations(module: Module, { values, pathOf }: Audit): Found[] {
  const { source } = module;
  const formulas = new Map<AnyNode, Found>();
  for (const { code, operands, formula } of values.factsOf(module).operations) {
    if (formulas.has(formula)) continue;
    const given = operands.map((operand) => values.of(codeAt(operand, code)));
    const operator = arithmeticOf(code.node);
    if (operator === "+" && given.some(isText)) continue;
    if (operands.some((operand) => "bigint" in unwrap(operand))) continue;
    const index = given.findIndex((value) => value.some(isAmount));
    if (index < 0) continue;

    const { from } = given[index].find(isAmount)!;
    const origin = typeof from === "string" ? `"${from}"` : pathOf(from!.file);
    const what = `${quote(operands[index], source)} comes from ${origin}`;
    const directive = `"use dialect ${dialectOf(from!)}"`;
    const [harm, other] = operator
      ? [
          `this ${operator} computes with floats`,
          operator === "+" ? ', or add with sum from "overlit/money"' : "",
        ]
      : ["this toFixed rounds a float, which makes 1.005 into 1.00", ""];
    const message = `${what}, but ${harm}. Put ${directive} at the top of this function or file${other}.`;
    formulas.set(formula, foundAt(source, code.node.start, message));
  }
  return [...formulas.values()];
}

function dialectOf(from: Module | string): string {
  const modules =
    typeof from === "string"
      ? [from]
      : from.analysis!.directives.bindings.flatMap((each) =>
          each.keyword === "primitives" ? each.from : [],
        );
  const module = modules.findLast((each) => isNumbers({ from: each }));
  return module?.replace("overlit/", "") ?? "money";
}

const FOLDS: Partial<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
};

const isFraction = (value: number | undefined): boolean => value !== undefined && value % 1 !== 0;

/** TypeScript works out an enum's values itself, with floats. Those are right for whole numbers. */
function inEnum(declaration: Code, { values }: Audit): Found[] {
  const { node, module } = declaration;
  const members = new Map<string | undefined, number | undefined>();

  /** The number that an expression gives, as far as this file shows. */
  function fold(code: Code, depth = 0): number | undefined {
    const part = unwrap(code.node);
    const inner = (child: AnyNode): number | undefined => fold(codeAt(child, code), depth + 1);
    if (depth > 100) return undefined;
    if (part.type === "Literal") return typeof part.value === "number" ? part.value : undefined;
    if (part.type === "MemberExpression") return members.get(memberNameOf(part));
    if (part.type === "UnaryExpression" && part.operator !== "~") {
      const value = inner(part.argument);
      return value && part.operator === "-" ? -value : value;
    }
    if (part.type === "BinaryExpression") {
      const [left, right] = [inner(part.left), inner(part.right)];
      return left === undefined || right === undefined
        ? undefined
        : FOLDS[part.operator]?.(left, right);
    }
    if (part.type !== "Identifier") return undefined;
    if (members.has(part.name)) return members.get(part.name);
    const variable = code.scope.find(part.name);
    const [write] = (variable && values.factsOf(module).writes.get(variable)) ?? [];
    return write?.path.length === 0 ? fold(write.value, depth + 1) : undefined;
  }

  return childrenOf(Object(node).body).flatMap((member) => {
    const [id, initializer] = childrenOf(member);
    if (!initializer) return [];
    const valueOf = (part: AnyNode): number | undefined => fold(codeAt(part, declaration));
    let hasFraction = false;
    traverse(initializer, (part) => {
      if (part.type !== "BinaryExpression" || !FOLDS[part.operator]) return;
      const numbers = [part, part.left, part.right].map(valueOf);
      hasFraction ||=
        numbers.some(isFraction) || (part.operator === "/" && numbers[0] === undefined);
    });
    members.set(nameOf(id), valueOf(initializer));
    if (!hasFraction) return [];
    const message = `TypeScript works out an enum's values itself, so ${quote(initializer, module.source)} is computed with floats. Write the result as one number, or use a const object in place of the enum.`;
    return foundAt(module.source, initializer.start, message);
  });
}

// The inline test that sends an operator straight to JavaScript's own.
import type { Operand } from "../analyze/operands.js";
import { isComparison } from "../analyze/operator-keys.js";
import type { Scope } from "../analyze/scopes.js";
import type { Context } from "./context.js";

const isOfType = (operands: Operand[], type: string): string[] =>
  operands
    .filter((operand) => operand.type !== type)
    .map(({ code }) => `typeof ${code} === "${type}"`);

/** The test and its `||`. It is empty where no test would pay, as in code that runs once. */
export function guardFor(key: string, operands: Operand[], scope: Scope, cx: Context): string {
  if (!scope.repeats) return "";
  const likely = operands.find(({ type }) => type)?.type ?? "number";
  if (scope.environment.hasPrimitives) {
    const tests = agreedTests(key, operands, likely);
    return tests ? allOf([cx.dispatchers.agreement(scope.environment), ...tests]) : "";
  }
  const unknown = operands.filter(({ isPrimitive }) => !isPrimitive);
  // Any primitive may be joined to a string.
  const tests =
    likely === "string"
      ? unknown.map(({ code }) => `typeof ${code} !== "object" && typeof ${code} !== "function"`)
      : isOfType(unknown, likely);
  return allOf(tests);
}

const allOf = (tests: string[]): string =>
  tests.length > 0 ? `${[...new Set(tests)].join(" && ")} || ` : "";

/** Under `use primitives`: the operands for which a conservative table promises the native result. */
function agreedTests(key: string, operands: Operand[], likely: string): string[] | undefined {
  if (isComparison(key)) return likely === "bigint" ? undefined : isOfType(operands, likely);
  if (key === "+" && likely === "string") return isOfType(operands, likely);
  if (key === "**" || likely !== "number") return undefined;
  if (key === "-x" || key === "+x") return isOfType(operands, likely);
  if (!/^[-+*/%]$/.test(key)) return bitTests(operands);

  if (operands.some(({ value }) => value !== undefined && (value | 0) !== value)) return undefined;
  const [a, b] = operands.map(({ code }) => code);
  const tests = operands
    .filter(({ value }) => value === undefined)
    .flatMap((operand) => [
      ...isOfType([operand], likely),
      `(${operand.code} | 0) === ${operand.code}`,
    ]);
  const isSmall = operands.some(({ value }) => Math.abs(value ?? Infinity) < 2 ** 21);
  if (key === "*" && !isSmall) tests.push(`${a} * ${b} < 9e15 && ${a} * ${b} > -9e15`);
  if (key === "/") tests.push(`${a} % ${b} === 0`);
  return tests;
}

/** The bit operators are promised within ±2⁵³. */
function bitTests(operands: Operand[]): string[] | undefined {
  if (operands.some(({ value = 0 }) => Math.abs(value) >= 9e15)) return undefined;
  return operands
    .filter(({ value }) => value === undefined)
    .flatMap((operand) => [
      ...isOfType([operand], "number"),
      `${operand.code} < 9e15 && ${operand.code} > -9e15`,
    ]);
}

// The inline test that sends an operator straight to JavaScript's own.
import type { Context } from "./context.js";

/** A variable, a temporary or a constant. */
export interface Operand {
  code: string;
  isPrimitive?: boolean;
  /** Known where the text fixes it. */
  type?: string;
  /** The value of a number that is written out. */
  value?: number;
}

const isOfType = (operands: Operand[], type: string): string[] =>
  operands
    .filter((operand) => operand.type !== type)
    .map(({ code }) => `typeof ${code} === "${type}"`);

/** Gives nothing where no test would pay, as in code that runs once. */
export function guardFor(key: string, operands: Operand[], cx: Context): string | undefined {
  if (!cx.repeats) return undefined;
  const likely = operands.find(({ type }) => type)?.type ?? "number";
  if (cx.environment.hasPrimitives) {
    const tests = agreedTests(key, operands, likely);
    return tests && [cx.dispatchers.agreement(cx.environment), ...new Set(tests)].join(" && ");
  }
  const unknown = operands.filter(({ isPrimitive }) => !isPrimitive);
  // Any primitive may be joined to a string.
  const tests =
    likely === "string"
      ? unknown.map(({ code }) => `typeof ${code} !== "object" && typeof ${code} !== "function"`)
      : isOfType(unknown, likely);
  return [...new Set(tests)].join(" && ");
}

/** Under `use primitives`: the operands for which a conservative table promises the native result. */
function agreedTests(key: string, operands: Operand[], likely: string): string[] | undefined {
  if (/^([<>]=?|[=!]==?)$/.test(key))
    return likely === "bigint" ? undefined : isOfType(operands, likely);
  if (key === "+" && likely === "string") return isOfType(operands, likely);
  if (key === "**" || likely !== "number") return undefined;
  if (!/^[-+*/%]$/.test(key)) return isOfType(operands, likely);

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

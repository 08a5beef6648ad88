// All that the compiler knows of the built-in dialects' modules. None of it changes what a program
// does. It spares a bundle some code, the checker some calls and a List its iterator, and it gives a
// long number the type `number` in scope. Another dialect gets no such help.
import type { Environment } from "./directives/environment.js";
import type { Binding } from "./directives/expand.js";

const isCollections = ({ from }: Binding): boolean =>
  from === "overlit/dict" || from === "overlit/collections";

export const isNumbers = ({ from }: Pick<Binding, "from">): boolean =>
  /^overlit\/(decimal|exact|money)$/.test(from);

/** Whether the operators on plain numbers are those of `money`, `exact` or `decimal`. */
export const isNumberDialect = ({ tables }: Environment): boolean =>
  tables.some((table) => table.keyword === "primitives" && isNumbers(table));

/** Whether array literals are Lists. Spreading one is then quicker by the functions beside their factory. */
export function makesLists({ literals }: Environment): boolean {
  const factory = literals.get("array");
  return factory?.from === "overlit/dict" && factory.name === "array";
}

/** The tables of `dict` and `collections` take any object, so only their `==` gains by hot code. */
export const needsOwnDispatcher = ({ tables, hasPrimitives }: Environment): boolean =>
  hasPrimitives || !tables.every(isCollections);

/** Whether a table in scope is known to have `components`. For any other, longer formulas are slower. */
export const hasComponents = ({ tables }: Environment): boolean =>
  tables.some(({ from }) => from === "overlit/three");

/** Whether a table in scope may be strict, or have in-place keys. */
export const hasOpenTable = ({ tables }: Environment): boolean =>
  tables.some((table) => !isCollections(table) && !isNumbers(table));

export const hasOnlyNumberTables = ({ tables }: Environment): boolean => tables.every(isNumbers);

/** The module of types in which a Decimal or a Fraction is a `number`. */
export const IN_SCOPE = "overlit/in-scope";

/** The module that the checker takes an export's type from. */
export const typesOf = (binding: Binding): string =>
  isNumbers(binding) && /^(decimal|exact|round|foreign)$/.test(binding.name)
    ? IN_SCOPE
    : binding.from;

/** Whether an export gives what JavaScript would, as far as types go. */
export function keepsNativeType(binding: Binding): boolean {
  const { from, name } = binding;
  if (isNumbers(binding)) return typesOf(binding) === from;
  return /^overlit\/(dict|bare)$/.test(from) && (name === "object" || name === "array");
}

/** Whether a table may change an operator's type, given whether an operand is surely a primitive. */
export function mayHandle(table: Binding, key: string, hasPrimitive: boolean): boolean {
  if (isCollections(table)) return key === "+" ? !hasPrimitive : /^[<>]=?$/.test(key);
  return !keepsNativeType(table);
}

/** Whether an extension is known to be reached by calls alone. */
export const isMethod = (extension: Binding): boolean =>
  isCollections(extension) || isNumbers(extension);

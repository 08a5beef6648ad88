// An operator has the type of the node's method, so these types need no copy of three's own.
import type { OperatorTable } from "../../runtime/api.js";
import type { Value } from "../three/types.js";

type Node = { readonly isNode: boolean; nodeType: unknown };

type Operand = Node | Value | number | boolean;

/** A method's last eight overloads, as pairs of its first parameter and its result. */
type Overloads<F> = F extends {
  (operand: infer A1): infer R1;
  (operand: infer A2): infer R2;
  (operand: infer A3): infer R3;
  (operand: infer A4): infer R4;
  (operand: infer A5): infer R5;
  (operand: infer A6): infer R6;
  (operand: infer A7): infer R7;
  (operand: infer A8): infer R8;
}
  ? [[A1, R1], [A2, R2], [A3, R3], [A4, R4], [A5, R5], [A6, R6], [A7, R7], [A8, R8]]
  : [];

type FirstFor<Pairs, B, Otherwise> = Pairs extends [[infer Taken, infer Given], ...infer Rest]
  ? unknown extends Taken
    ? FirstFor<Rest, B, Otherwise>
    : [B] extends [Taken]
      ? Given
      : FirstFor<Rest, B, Otherwise>
  : Otherwise;

/** Where three's types lack an overload that TSL has, the result is taken to be like the node. */
type Result<A, Name, B> = Name extends keyof A
  ? FirstFor<Overloads<A[Name]>, B, A>
  : Name extends keyof OnBooleans
    ? GivenBy<A, OnBooleans[Name]>
    : never;

type GivenBy<A, Name> = Name extends keyof A
  ? A[Name] extends (...operands: any[]) => infer R
    ? R
    : never
  : never;

/** In three's types a boolean node lacks the methods on the left. Those on the right give their type. */
interface OnBooleans {
  bitAnd: "and";
  bitOr: "or";
  bitXor: "xor";
  equal: "not";
  notEqual: "not";
}

type Binary<Name> = [
  <A extends Node, B extends Operand>(left: A, right: B) => Result<A, Name, B>,
  <A extends Operand, B extends Node>(left: A, right: B) => Result<B, Name, A>,
];

type Unary<Name extends string> = <A extends Node>(
  operand: A,
) => [Name & keyof A] extends [never] ? A : GivenBy<A, Name>;

interface Arithmetic {
  "+": "add";
  "-": "sub";
  "*": "mul";
  "/": "div";
  "%": "mod";
  "**": "pow";
  "&": "bitAnd";
  "|": "bitOr";
  "^": "bitXor";
  "<<": "shiftLeft";
  ">>": "shiftRight";
}

interface Methods extends Arithmetic {
  "<": "lessThan";
  "<=": "lessThanEqual";
  ">": "greaterThan";
  ">=": "greaterThanEqual";
  "==": "equal";
  "!=": "notEqual";
}

type Handlers = { [K in keyof Methods]: Binary<Methods[K]> } & {
  [K in keyof Arithmetic as `${K}=`]: (left: Node, right: Operand) => void;
} & { "-x": Unary<"negate">; "~x": Unary<"bitNot" | "not"> };

export type Table = OperatorTable<Handlers, Node, true>;

// The checker reads `a * b` as `op((l, r) => l * r, tables["*"](a, b))`. The inner call has every
// handler as an overload, so generics work as they do in a call by hand. If none fits, it gives
// `Native`, and the arrow gets the operands' types: the result and the errors are TypeScript's own.
import type { Carried } from "./carried.js";
import type { HasLastResort, IsAny, LastResort, Overloads, Signature } from "./signatures.js";

type Primitive = string | number | bigint | boolean | symbol | null | undefined;

type Comparison = "<" | "<=" | ">" | ">=" | "==" | "!=";
type Arithmetic = "+" | "-" | "*" | "/" | "%" | "**" | "&" | "|" | "^" | "<<" | ">>" | ">>>";
type Unary = "-x" | "+x" | "~x";

interface Native<A, B> {
  "~left": A;
  "~right": B;
}

/** `Tables` are in the order to try. `Primitives` are those of them that `use primitives` named. */
export type Dispatch<Tables, Primitives> = HasLastResort & {
  [K in Arithmetic | Comparison | Unary]: HandlersOf<Primitives, K> &
    OnPrimitives<K> &
    HandlersOf<Tables, K> &
    Unions<HandlersOf<Tables, K>, K> &
    (true extends IsVague<Tables[keyof Tables & number]> ? Anything : unknown) &
    Unhandled<K>;
};

type OnPrimitives<K> = K extends Unary
  ? <A extends Primitive>(operand: A) => Native<A, undefined>
  : <A extends Primitive, B extends Primitive>(left: A, right: B) => Native<A, B>;

/** Any type at all, said so that a literal is not widened. */
type Literally = Primitive | {} | void;

type Unhandled<K> = K extends Unary
  ? <A>(this: LastResort, operand: A) => Native<A, undefined>
  : <A extends Literally, B extends Literally>(this: LastResort, left: A, right: B) => Native<A, B>;

type HandlersOf<Tables, K> = Tables extends [infer Table, ...infer Rest]
  ? HandlerOf<Table, K> & HandlersOf<Rest, K>
  : unknown;

/** Of a table that says nothing of itself, anything may be true. So it gets what no other takes. */
type IsVague<Table> = Table extends unknown
  ? Carried<Table> extends { operand: infer Operand }
    ? IsAny<Operand>
    : true
  : never;

type Anything = (this: LastResort, left: unknown, right?: unknown) => any;

type HandlerOf<Table, K> =
  true extends IsVague<Table>
    ? unknown
    : Carried<Table> extends { handlers: infer H; operand: infer Operand }
      ? K extends keyof H
        ? Typed<NonNullable<H[K]>, Operand, K>
        : K extends "!="
          ? HandlerOf<Table, "==">
          : unknown
      : unknown;

/** A handler that does not say what it takes is offered what its table's class matches. */
type Typed<F, Operand, K> = F extends (left: infer A, right: infer B) => any
  ? [IsAny<A> | IsAny<B>] extends [false]
    ? F
    : ByClass<F, Operand, K, Said<A>, Said<B>>
  : unknown;

type Said<T> = IsAny<T> extends true ? unknown : T;

type ResultOf<F> = F extends (...args: any[]) => infer R ? (unknown extends R ? any : R) : never;

type ByClass<F, Operand, K, A, B> = (K extends "+" ? Joins : unknown) &
  ((left: A & Operand, right?: B) => ResultOf<F>) &
  ((left: A, right: B & Operand) => ResultOf<F>);

/** Such a handler most likely leaves `"total: " + x` alone. */
type Joins = (<A extends string, B>(left: A, right: B) => Native<A, B>) &
  (<A, B extends string>(left: A, right: B) => Native<A, B>);

/** `(number | Vector) * 2` fits no one overload, so it is taken apart, and every pair must work. */
type Unions<F, K> = unknown extends F
  ? unknown
  : <A, B extends [unknown?]>(
      this: Refused extends Outcomes<Overloads<F>, K, A, B[0]> | UnlessUnion<A, B[0]>
        ? never
        : LastResort,
      left: A,
      ...right: B
    ) => Outcomes<Overloads<F>, K, A, B[0]>;

/** Other operands have had their turn, with the type parameters that `Overloads` loses. */
type UnlessUnion<A, B> = true extends IsUnion<A> | IsUnion<B> ? never : Refused;

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

interface Refused {
  "~refused": true;
}

type Outcomes<Signatures, K, A, B> = A extends unknown
  ? B extends unknown
    ? [A, B] extends [Primitive, Primitive]
      ? NativeResult<K, A, B>
      : FirstResult<Signatures, A, B>
    : never
  : never;

type FirstResult<Signatures, A, B> = Signatures extends [infer S extends Signature, ...infer Rest]
  ? [A, B] extends [S[0][0], S[0] extends [unknown] ? unknown : S[0][1]]
    ? Known<S[1]>
    : FirstResult<Rest, A, B>
  : Refused;

/** Only `Joins` gives `Native` here. */
type Known<R> = R extends Native<any, any> ? string : R;

type NativeResult<K, A, B> = [A, B] extends [number, number | (K extends Unary ? undefined : never)]
  ? K extends Comparison
    ? boolean
    : number
  : [A, B, K] extends [string, Primitive, "+"] | [Primitive, string, "+"]
    ? string
    : Refused;

/** The arrow comes first, on the line where TypeScript would report most errors. */
export interface Operate {
  <A, B, R>(native: (left: A, right: B) => R, picked: Native<A, B>): R;
  <R>(native: (left: any, right: any) => unknown, picked: R | undefined): R;
}

/** For an operator whose right operand is on a later line, under a `@ts-` comment. */
export interface OperateBelow {
  <A, B, R>(picked: Native<A, B>, native: (left: A, right: B) => R): R;
  <R>(picked: R | undefined, native: (left: any, right: any) => unknown): R;
}

/** For `a *= b` and `a++`. The arrow also stores its fourth parameter in its third. */
export interface Update {
  <T, B>(
    native: (left: T, right: B, target: any, value: any) => unknown,
    target: T,
    picked: Native<unknown, B>,
  ): any;
  <T, R>(
    native: (left: any, right: any, target: T, value: R) => unknown,
    target: T,
    picked: R | undefined,
  ): any;
}

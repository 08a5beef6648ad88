// The checker reads `a * b` as `op((l, r) => l * r, tables["*"](a, b))`. The inner call has every
// handler as an overload, so generics work as they do in a call by hand. If none fits, it gives
// `Native`, and the arrow gets the operands' types: the result and the errors are TypeScript's own.
import type { Arithmetic, Comparison, Unary } from "../operator-table.js";
import type { Carried } from "./carried.js";
import type { ListOf, SignatureOf } from "./on.js";
import type { InPlace, Native, Operators, Refusal } from "./operator-results.js";
import type {
  HasLastResort,
  IsAny,
  LastResort,
  Literally,
  Overloads,
  ParametersOf,
  ResultOf,
  Signature,
} from "./signatures.js";

type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/** `Tables` are in the order to try. `Primitives` are those of them that `use primitives` named. */
export type Dispatch<Tables, Primitives> = HasLastResort & {
  [K in Arithmetic | Comparison | Unary]: Plain<Tables, Primitives, K>;
} & {
  [K in Arithmetic as `${K}=`]: HandlersOf<Tables, `${K}=`> & Plain<Tables, Primitives, K>;
} & {
  /** For an operator that stands as a condition. */
  tested: {
    [K in Comparison | "&" | "|" | "^" | "~x"]: Operators<
      K extends Comparison ? object : object & StrictOperand<Tables>
    >;
  };
};

type Plain<Tables, Primitives, K> = HandlersOf<Primitives, K> &
  OnPrimitives<K> &
  HandlersOf<Tables, K> &
  Unions<HandlersOf<Tables, K>, K> &
  (true extends IsVague<Tables[keyof Tables & number]> ? Anything : unknown) &
  (K extends Arithmetic ? unknown : Strictly<StrictOperand<Tables>, K>) &
  Unhandled<K>;

/** What the strict tables are for. */
type StrictOperand<Tables> = {
  [I in keyof Tables]: Carried<Tables[I]> extends { operand: infer O; isStrict: true } ? O : never;
}[keyof Tables & number];

/** TypeScript refuses arithmetic on objects by itself, but lets them be compared or given a sign. */
type Strictly<Operand, K> = [Operand] extends [never]
  ? unknown
  : <A extends Literally, B extends Literally = undefined>(
      // An operand whose type is a parameter leaves this undecided, and so passes on as native.
      this: IsRefused<Operand, K, A, B> extends true ? LastResort : never,
      left: A,
      right?: B,
    ) => Unfit;

type IsRefused<Operand, K, A, B> = true extends IsAny<A> | IsAny<B>
  ? false
  : K extends "==" | "!="
    ? [A, B] extends [Operand, Comparable] | [Comparable, Operand]
      ? true
      : false
    : [Extract<A | B, Operand>] extends [never]
      ? false
      : true;

/** What `==` would coerce an object for. */
type Comparable = NonNullable<Primitive>;

type Unfit =
  Refusal<"No table takes these operands, and their class's is strict. Correct them, or add a handler. [OVERLIT_UNHANDLED]">;

type OnPrimitives<K> = K extends Unary
  ? <A extends Primitive>(operand: A) => Native<A, undefined>
  : <A extends Primitive, B extends Primitive>(left: A, right: B) => Native<A, B>;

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
      ? Each<HeldBy<H, K>, Operand, K, Table> &
          (K extends "!=" ? Each<HeldBy<H, "==">, Operand, "not ==", Table> : unknown)
      : unknown;

type HeldBy<H, K> = K extends keyof H ? ListOf<NonNullable<H[K]>> : [];

type Each<Handlers, Operand, K, Table> = Handlers extends readonly [infer Handler, ...infer Rest]
  ? Giving<Typed<SignatureOf<Handler>, Operand, K>, K, Table> & Each<Rest, Operand, K, Table>
  : unknown;

/** An in-place handler's result is dropped, and that of a `==` may stand in for a missing `!=`. */
type Giving<F, K, Table> = K extends `${Arithmetic}=`
  ? (...operands: ParametersOf<F>) => InPlace
  : K extends "not =="
    ? (
        ...operands: ParametersOf<F>
      ) => [Carried<Table>, NonNullable<ResultOf<F>>] extends [{ isStrict: true }, object]
        ? IsAny<ResultOf<F>> extends true
          ? boolean
          : NoNegation
        : boolean
    : F;

type NoNegation =
  Refusal<"This == gives an object, which cannot be negated. Add a handler for != to the table. [OVERLIT_UNHANDLED]">;

/** A handler that does not say what it takes is offered what its table's class matches. */
type Typed<F, Operand, K> = F extends (left: infer A, right: infer B) => any
  ? [IsAny<A> | IsAny<B>] extends [false]
    ? F
    : ByClass<F, Operand, K, Said<A>, Said<B>>
  : unknown;

type Said<T> = IsAny<T> extends true ? unknown : T;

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

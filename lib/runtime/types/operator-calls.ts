// The checker reads `a * b` as `op((l, r) => l * r, tables["*"](a, b))`. The inner call has every
// handler as an overload, so generics work as they do in a call by hand. If none fits, it gives
// `Native`, and the arrow gets the operands' types: the result and the errors are TypeScript's own.
import type { Arithmetic, Comparison, Unary } from "../operators/keys.js";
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
      K extends Equality
        ? object | boolean
        : K extends Comparison
          ? object
          : object & StrictOperand<Tables>
    >;
  };
};

type Equality = "==" | "!=";

type HasVague<Tables> = true extends IsVague<Tables[keyof Tables & number]> ? true : false;

type Plain<Tables, Primitives, K> = ([K, HasVague<Tables>] extends [Equality, false]
  ? WithMissing<Tables, Primitives, K>
  : unknown) &
  HandlersOf<Primitives, K> &
  OnPrimitives<K> &
  HandlersOf<Tables, K> &
  Unions<HandlersOf<Tables, K>, K> &
  (HasVague<Tables> extends true ? Anything : unknown) &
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
  : K extends Equality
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

/** The handlers of a key, as overloads. With `Only`, just those that are of that type. */
type HandlersOf<Tables, K, Only = unknown> = InEach<Tables, K, K, Only> &
  (K extends "!=" ? InEach<Tables, "==", "not ==", Only> : unknown);

/** `Held` is the key that holds the handlers, and `K` says what they are used as. */
type InEach<Tables, Held, K, Only> = Tables extends [infer Table, ...infer Rest]
  ? InTable<Table, Held, K, Only> & InEach<Rest, Held, K, Only>
  : unknown;

/** Whether a table's type does not say what it is for. It may then take whatever no other table does. */
type IsVague<Table> = Table extends unknown
  ? Carried<Table> extends { operand: infer Operand }
    ? IsAny<Operand>
    : true
  : never;

type Anything = (this: LastResort, left: unknown, right?: unknown) => any;

type InTable<Table, Held, K, Only> =
  true extends IsVague<Table>
    ? unknown
    : Carried<Table> extends { handlers: infer H; operand: infer Operand }
      ? Each<HeldBy<H, Held>, Operand, K, Table, Only>
      : unknown;

type HeldBy<H, K> = K extends keyof H ? ListOf<NonNullable<H[K]>> : [];

type Each<Handlers, Operand, K, Table, Only> = Handlers extends readonly [
  infer Handler,
  ...infer Rest,
]
  ? ([Handler] extends [Only]
      ? Giving<Typed<SignatureOf<Handler>, Operand, K>, K, Table>
      : unknown) &
      Each<Rest, Operand, K, Table, Only>
  : unknown;

/** An in-place handler's result is dropped, and that of a `==` may be negated for `!=`. */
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

type Missing = null | undefined;

/** `column == name`, where `name` may be missing. Unless `on` had a `null` for it, that gives a boolean. */
type WithMissing<Tables, Primitives, K> = <A extends Literally, B extends Literally>(
  this: true extends MayBeMissing<A> | MayBeMissing<B> ? unknown : never,
  left: A,
  right: B,
) => OrNative<EachPair<Tables, Primitives, K, Split<A>, Split<B>>, A, B>;

type MayBeMissing<T> =
  IsAny<T> extends true ? false : [Extract<Split<T>, Missing>] extends [never] ? false : true;

type Split<T> = unknown extends T ? (IsAny<T> extends true ? any : {} | Missing) : T;

type EachPair<Tables, Primitives, K, A, B> = A extends unknown
  ? B extends unknown
    ? ResultFor<
        HandlersOf<
          [A, B] extends [Primitive, Primitive] ? Primitives : Tables,
          K,
          [Extract<A | B, Missing>] extends [never] ? unknown : { "~on": { takesMissing: true } }
        >,
        A,
        B
      >
    : never
  : never;

type ResultFor<F, A, B> = unknown extends F ? Refused : FirstResult<Overloads<F>, A, B>;

/** The pairs that no handler takes are compared natively. */
type OrNative<R, A, B> =
  IsAny<R> extends true
    ? any
    : [R] extends [Refused]
      ? Native<A, B>
      : [Extract<R, NoNegation>] extends [never]
        ? R extends Refused
          ? boolean
          : R
        : NoNegation;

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

/** `Overloads` loses type parameters, so operands that are no union are left to the handlers themselves. */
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

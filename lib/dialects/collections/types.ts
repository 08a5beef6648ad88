// The types of `+`, the masks and the extensions, in `dict` and in `collections`.
import type { Extension, OperatorTable } from "../../runtime/api.js";

/** An object type written as a literal. A class or an interface is none. */
type Literal = Record<string, unknown>;

/** A class and an interface look alike, so either counts as data if it has members, and needs no methods. */
export type IfData<T> = [keyof T] extends [never]
  ? never
  : [T] extends [Literal]
    ? unknown
    : [MethodsOf<T>] extends [never]
      ? unknown
      : never;

type MethodsOf<T> = T extends Function
  ? "call"
  : { [K in keyof T]-?: 0 extends 1 & T[K] ? never : T[K] extends Function ? K : never }[keyof T];

type Merged<A, B> = A extends unknown
  ? B extends unknown
    ? { [K in keyof (A & B)]: K extends keyof B ? Over<A, B, K> : A[K & keyof A] }
    : never
  : never;

type Over<A, B, K extends keyof B> = K extends keyof A
  ? {} extends Pick<B, K>
    ? A[K] | Exclude<B[K], undefined>
    : B[K]
  : B[K];

/** An object with a `valueOf` of its own is compared as one value. */
export type Mask<T> = T extends unknown
  ? "valueOf" extends Exclude<keyof T, string extends keyof T ? string : never>
    ? boolean
    : { -readonly [K in keyof T]: boolean }
  : never;

/** What was written to fit `A` has A's types, where it would have been widened. */
type Fitted<B, A> = {
  [K in keyof B]: K extends keyof A ? (B[K] extends A[K] ? B[K] : Required<A>[K]) : B[K];
};

/** The left operand is first tried as the right one's context, as in `options + { mode: "fast" }`. */
export interface Add {
  <A>(left: readonly A[], right: readonly NoInfer<A>[]): A[];
  <A, B>(left: readonly A[], right: readonly B[]): (A | B)[];
  <A extends object, B extends Literal>(
    left: A & IfData<A>,
    right: B & NoInfer<Partial<A>>,
  ): Merged<A, Fitted<B, A>>;
  <A extends Literal, B extends Literal>(left: A, right: B): Merged<A, B>;
  <A extends object, B extends object>(left: A & IfData<A>, right: B & IfData<B>): Merged<A, B>;
}

interface Compare {
  <A extends Literal>(left: A, right: unknown): Mask<A>;
  <A extends object>(left: A & IfData<A>, right: unknown): Mask<A>;
  <B extends Literal>(left: unknown, right: B): Mask<B>;
  <B extends object>(left: unknown, right: B & IfData<B>): Mask<B>;
}

interface Handlers {
  "+": Add;
  "==": (left: object, right: object) => boolean;
  "<": Compare;
  "<=": Compare;
  ">": Compare;
  ">=": Compare;
}

export type Table = OperatorTable<Handlers, object>;

/** An object that is no list, Map or Set. */
type Keyed = object & { [Symbol.iterator]?: undefined };

/** `readonly K[]` is there for its shorter errors. */
export type Subset = Extension<
  <T extends object, K extends keyof T>(source: T, keys: readonly K[] | Iterable<K>) => Pick<T, K>,
  Keyed,
  "method"
>;

type KeysIn<U> =
  U extends ReadonlyMap<infer K, unknown> ? K : U extends Iterable<infer K> ? K : keyof U;

/** Whether a value of this type has every key that the type allows. */
type HasAll<U> = U extends readonly unknown[]
  ? number extends U["length"]
    ? false
    : true
  : U extends Iterable<unknown>
    ? false
    : string extends keyof U
      ? false
      : U extends Required<U>
        ? true
        : false;

export type Intersect = Extension<
  <T extends object, const U extends object>(
    source: T,
    other: U,
  ) => HasAll<U> extends true
    ? Pick<T, keyof T & KeysIn<U>>
    : Partial<Pick<T, keyof T & KeysIn<U>>>,
  Keyed,
  "method"
>;

export type Len = Extension<(value: unknown) => number, string | object, "method">;

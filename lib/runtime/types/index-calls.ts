// The checker reads `x[k]` as `index((l, r) => l[r], indexes.get(x, k), x[k])`. As for an operator,
// the inner call has every handler as an overload, and if none fits the arrow gets the operands'
// types. The index as written is passed too, since TypeScript narrows only that.
import type { Carried } from "./carried.js";
import type { ListOf, SignatureOf } from "./on.js";
import type { Native } from "./operator-results.js";
import type { HasLastResort, LastResort, Literally, ParametersOf, Untyped } from "./signatures.js";

/** `set` takes no value, and gives the type that one must have. `has` takes the keys first, as `in` does. */
export type Indexes<Tables> = HasLastResort & {
  [A in "get" | "set" | "delete"]: (<X extends Untyped, K extends Literally>(
    receiver: X,
    ...keys: K[]
  ) => Native<X, K>) &
    (<X, K extends symbol>(receiver: X, key: K) => Native<X, K>) &
    HandlersOf<Tables, A> &
    (<X, K extends Literally>(this: LastResort, receiver: X, key: K) => Native<X, K>) &
    (<X, K extends Literally>(
      this: LastResort,
      receiver: X,
      ...keys: [unknown, ...unknown[], K]
    ) => Native<X, K>) &
    (<X, K>(this: LastResort, receiver: X, key: K) => Native<X, K>);
} & {
  has: HandlersOf<Tables, "has"> &
    (<K, X>(this: LastResort, key: K, receiver: X) => Native<K, X>) &
    (<K, X>(this: LastResort, ...operands: [unknown, ...unknown[], K, X]) => Native<K, X>);
};

type HandlersOf<Tables, A> = Tables extends [infer Table, ...infer Rest]
  ? (Carried<Table> extends { handlers: infer H; isConservative: infer IsConservative }
      ? ([IsConservative, A] extends [true, "get" | "set"] ? Promised : unknown) &
          Each<A extends keyof H ? ListOf<NonNullable<H[A]>> : [], A>
      : unknown) &
      HandlersOf<Rest, A>
  : unknown;

type Sequence = string | readonly unknown[] | ArrayBufferView;

/** What a conservative table leaves native. A number's type does not say if it is negative. */
type Promised = (<X extends Sequence, K extends number>(receiver: X, key: K) => Native<X, K>) &
  (<X extends Sequence, K extends string>(
    receiver: X,
    key: K extends `${string}:${string}` ? never : K,
  ) => Native<X, K>);

type Each<Handlers, A> = Handlers extends readonly [infer Handler, ...infer Rest]
  ? Picking<Handler, SignatureOf<Handler>, A> & Each<Rest, A>
  : unknown;

/** A generic `set` cannot be taken apart, so its type may say under "~slot" what it gives here. */
type Picking<Handler, F, A> = A extends "get"
  ? F
  : Handler extends { "~slot": infer Declared }
    ? Declared
    : [A, ParametersOf<F>] extends ["set", [...infer Place, infer Value]]
      ? (...index: Place) => Value
      : [A, ParametersOf<F>] extends ["has", [infer X, ...infer Keys]]
        ? (...operands: [...Keys, X]) => boolean
        : (...index: ParametersOf<F>) => any;

export interface Index {
  <X, K, R, W extends Untyped>(
    native: (receiver: X, key: K) => R,
    picked: Native<X, K>,
    written: W,
  ): [W] extends [never] ? never : R;
  <X, K, W>(native: (receiver: X, key: K) => unknown, picked: Native<X, K>, written: W): W;
  <X, K, R>(native: (receiver: X, key: K) => R, picked: Native<X, K>): R;
  <R>(native: (receiver: any, key: any) => unknown, picked: R, written?: unknown): R;
}

/** An index that is written, called or deleted stays a member: `slot(picked).object[slot(picked).key]` */
export interface Slot {
  <X, K>(picked: Native<X, K>): { object: X; key: K };
  <R>(picked: R): { object: { value: R }; key: "value" };
}

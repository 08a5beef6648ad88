// The checker reads `x.name(a)` as `member.call(x).name(a)`, much as it runs. The call gives `x`
// back, or else a stand-in whose `name` is the extension.
//
// A generic function keeps its type parameters only when it is passed to another, never through a
// conditional type. So an extension is taken apart by calls, which `Kit` holds.
import type { Carried } from "./carried.js";
import type {
  HasLastResort,
  IsAny,
  IsOverloaded,
  LastResort,
  Overloads,
  Signature,
  Untyped,
} from "./signatures.js";

type Nil = null | undefined;

interface Parts {
  run: unknown;
  receiver: unknown;
  kind: string;
}

type PartsOf<E> =
  IsAny<E> extends true
    ? { run: (...args: any[]) => any; receiver: {}; kind: "method" | "getter" }
    : "~types" extends keyof E
      ? WithDefaults<Carried<E>>
      : { run: E; receiver: {}; kind: "method" };

type WithDefaults<P> = P extends { run: infer F; receiver: infer Class; kind: infer Kind }
  ? {
      run: F;
      receiver: IsAny<Class> extends true ? {} : Class;
      kind: IsAny<Kind> extends true ? "method" | "getter" : Kind & string;
    }
  : never;

export type RunOf<E> = PartsOf<E>["run"];

/** This and `Holder` are conditional types only so that their names do not show in a message. */
type Receiver<X> = [] extends [] ? { "(receiver)": X } : never;

/** The receiver moves from the first parameter to `this`. */
export type ToMethod = <X, A extends unknown[], R>(
  run: (receiver: X, ...args: A) => R,
) => (this: Receiver<X> | undefined, ...args: A) => R;

type ToMethods<Signatures> = Signatures extends [[[infer X, ...infer A], infer R], ...infer Rest]
  ? ((this: Receiver<X> | undefined, ...args: A) => R) & ToMethods<Rest>
  : unknown;

/** One signature that says which receivers a function takes. */
type Taker<F, Class> =
  IsOverloaded<F> extends true
    ? Overloads<F>[number] extends infer S extends Signature
      ? [S] extends [Signature]
        ? <X extends S[0][0]>(receiver: X) => S[1]
        : never
      : never
    : F extends (receiver: infer X, ...args: any[]) => any
      ? IsAny<X> extends true
        ? (receiver: Class) => ReturnType<F>
        : F
      : never;

/** Mapped from the module, so that the member leads an editor to the export and its comment. */
type Holder<Module, Name extends string, T> = Name extends infer K extends keyof Module
  ? { [_ in K]: T }
  : { [_ in Name]: T };

/** The tools for one extension `E`, which `Method` is the `ToMethod` of. */
export type KitFor<E, Module, Name extends string, Method> = Kit<
  PartsOf<E>,
  Module,
  Name,
  IsOverloaded<RunOf<E>> extends true
    ? ToMethods<Overloads<RunOf<E>>>
    : WithoutReceiver<RunOf<E>, Method>
>;

/** Only a generic function needs its receiver for `this`, which would show on hover. */
type WithoutReceiver<F, Generic> = F extends (receiver: infer X, ...args: infer A) => infer R
  ? ((receiver: X, ...args: A) => R) extends F
    ? (...args: A) => R
    : Generic
  : Generic;

interface Kit<P extends Parts, Module, Name extends string, Method> {
  taker: P["kind"] extends "static" ? () => void : Taker<P["run"], P["receiver"]>;
  present<X, A extends unknown[], R>(
    taker: (receiver: X, ...args: A) => R,
  ): (receiver: X & P["receiver"], own?: unknown) => StandIn<P, Module, Name, Method, X, R>;
  optional<X, A extends unknown[], R>(
    taker: (receiver: X, ...args: A) => R,
  ): (
    receiver: (X & P["receiver"]) | Nil,
    own?: unknown,
  ) => StandIn<P, Module, Name, Method, X, R> | undefined;
  swap<Present, Optional>(
    present: Present,
    optional: Optional,
  ): {
    overloads: Present & Optional;
    isRead: P["kind"] extends "method" ? false : true;
    /** Whether it takes the place of a member that the class has. */
    replaces: P["kind"] extends "static" ? true : Name extends keyof P["receiver"] ? true : false;
  };
}

type StandIn<P extends Parts, Module, Name extends string, Method, X, R> = {
  static: Holder<Module, Name, P["run"]>;
  getter: Holder<Module, Name, R>;
  method: Receiver<X> & Holder<Module, Name, Method>;
  either: Receiver<X> & Holder<Module, Name, Method & R>;
}["method" | "getter" extends P["kind"] ? "either" : P["kind"] & ("static" | "getter" | "method")];

/** The overloads of those swaps that are like `Wanted`. */
type Select<Swaps, Wanted> = Swaps extends [infer S extends { overloads: unknown }, ...infer Rest]
  ? (S extends Wanted ? S["overloads"] : unknown) & Select<Rest, Wanted>
  : unknown;

type Chain<Swaps, Wanted, OwnMember> = (<X extends Untyped>(receiver: X, own?: unknown) => X) &
  Select<Swaps, Wanted & { replaces: true }> &
  OwnMember &
  Select<Swaps, Wanted & { replaces: false }> &
  (<X>(this: LastResort, receiver: X, own?: unknown) => X);

type Has<Name extends string> = <X extends { [_ in Name]: unknown } | Nil>(
  receiver: X,
  own?: unknown,
) => X;

/** `own` is the member as written. It proves that a method is there, even a private or narrowed one. */
type Shows<Name extends string> = (<X extends { [_ in Name]?: unknown }, F extends Function>(
  receiver: X,
  own: F,
) => X & { [_ in Name]: F }) &
  (<X, F extends Function>(receiver: X, own: F) => X);

/** Gives a member as it was written, if the receiver has it. */
export interface Own {
  <W extends Untyped>(written: W): unknown;
  <W>(written: W): W;
}

/** Prefers a read as it was written, if that has a type, since only there does it get narrowed. */
export interface Narrow {
  <T, W extends Untyped>(swapped: T, written: W): T;
  <W>(swapped: unknown, written: W): W;
}

/** All the extensions of one name, in the order to try. */
export interface Member<Name extends string, Swaps> extends HasLastResort {
  call: Chain<Swaps, {}, Has<Name> & Shows<Name>>;
  read: Chain<Swaps, { isRead: true }, Has<Name>>;
  narrow: unknown extends Select<Swaps, { isRead: true; replaces: true }>
    ? Narrow
    : <T>(swapped: T, written: unknown) => T;
}

/** For completion: a receiver, with those of the extensions that apply to it. */
export type Completions<All> = <X>(receiver: X) => X & {
  [
    Name in keyof All as Takes<PartsOf<All[Name]>, NonNullable<X>> extends never ? never : Name
  ]: Shown<PartsOf<All[Name]>>;
};

type Takes<P, X> = P extends Parts
  ? X extends P["receiver"] &
      (P["kind"] extends "static" ? unknown : Overloads<P["run"]>[number][0][0])
    ? true
    : never
  : never;

type Shown<P> = P extends { run: (receiver: any, ...args: infer A) => infer R; kind: infer Kind }
  ? Kind extends "static"
    ? P["run"]
    : Kind extends "getter"
      ? R
      : (...args: A) => R
  : never;

import type { IndexTable, OperatorTable } from "../../runtime/api.js";
import type { Add, IfData, Mask } from "../collections/types.js";

type Typed<T = number | bigint> = ArrayBufferView & ArrayLike<T>;
type Sequence = readonly unknown[] | Typed;
type Container =
  | Sequence
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | IterableIterator<unknown>;
type Scalar = number | string | bigint | boolean | Date;
type Booleans = readonly boolean[];
type Flags = Record<string, boolean>;
/** A Set, or a Map's `keys()`. Older libraries of types have no name for the latter. */
type SetLike<T = unknown> = ReadonlySet<T> | ReturnType<ReadonlyMap<T, unknown>["keys"]>;
type Slice = `${string}:${string}`;

/** A value of type `any` must not pass for a mask, a slice or a container. */
type Known<T> = 0 extends 1 & T ? never : T;

type Comparisons = [
  <A extends Sequence>(left: Known<A>, right: Scalar) => boolean[],
  <B extends Sequence>(left: Scalar, right: Known<B>) => boolean[],
  (left: readonly unknown[], right: readonly unknown[]) => boolean,
  (left: SetLike, right: SetLike) => boolean,
  <A extends Sequence>(left: Known<A>, right: Sequence) => boolean[],
  <A extends object>(left: Known<A> & IfData<A>, right: unknown) => Mask<A>,
  <B extends object>(left: Scalar, right: Known<B> & IfData<B>) => Mask<B>,
];

type Combinations = [
  <A extends Booleans>(left: Known<A>, right: Booleans) => boolean[],
  <A extends Flags>(left: Known<A>, right: Flags) => A,
];

type Union = <A, B>(left: SetLike<A>, right: SetLike<B>) => Set<A | B>;
type Part = <A>(left: SetLike<A>, right: SetLike) => Set<A>;

interface Handlers extends Record<"<" | "<=" | ">" | ">=", Comparisons> {
  "+": Add;
  "-": Part;
  "*": [
    <A extends readonly unknown[]>(left: Known<A>, right: number) => A[number][],
    <B extends readonly unknown[]>(left: number, right: Known<B>) => B[number][],
  ];
  "==": (left: object, right: object) => boolean;
  "&": [...Combinations, Part];
  "|": [...Combinations, Union];
  "^": [...Combinations, Union];
  "~x": [<A extends Booleans>(mask: Known<A>) => boolean[], <A extends Flags>(mask: Known<A>) => A];
}

export type Containers = OperatorTable<Handlers, Container, true>;

export type Dates = OperatorTable<{ "==": (left: Date, right: Date) => boolean }, Date, false>;

/** A `set` that says, for a receiver and a key, what the value must be. */
type Setting<Slot> = { "~slot": Slot };

interface Actions {
  get: [
    <T>(items: readonly T[], key: Slice | Booleans) => T[],
    <A extends Typed>(items: A, key: Slice | Booleans) => A,
    (string: string, key: Slice) => string,
    <K, V>(map: ReadonlyMap<K, V>, key: NoInfer<K>) => V | undefined,
    <D extends object, M extends Flags>(data: D & IfData<D>, mask: Known<M>) => Partial<D>,
  ];
  set: [
    Setting<<T>(items: T[], key: Slice) => Iterable<T>>,
    Setting<<T>(items: T[] | Typed<T>, mask: Booleans) => T | readonly T[]>,
    Setting<<K, V>(map: Map<K, V>, key: NoInfer<K>) => V>,
    Setting<
      <D extends object, M extends Flags>(
        data: D & IfData<D>,
        mask: Known<M>,
      ) => D[keyof D] | Partial<D>
    >,
  ];
  has: [
    (holder: Container | WeakMap<object, unknown> | WeakSet<object>, key: unknown) => boolean,
    (string: string, part: string) => boolean,
  ];
  delete: [
    (items: unknown[], key: number | Slice | Booleans) => void,
    (map: Map<unknown, unknown>, key: unknown) => void,
    (data: object, mask: Flags) => void,
  ];
}

export type Items = IndexTable<Actions, object | string, true>;

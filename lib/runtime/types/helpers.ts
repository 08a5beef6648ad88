// What the checker's text calls. That text is never run, so these are types alone.
import type { Carried, IndexTable, OperatorTable } from "./carried.js";
import type { Index, Indexes, Slot } from "./index-calls.js";
import type { KitFor, Member, Narrow, Completions, Own, RunOf, ToMethod } from "./member-calls.js";
import type { Dispatch } from "./operator-calls.js";
import type { Operators, Update, UpdateMember } from "./operator-results.js";

export interface Helpers extends Operators<never> {
  /** TypeScript lets a class field use what is declared further down only through a second member. */
  hoist<T>(members: T): { _: T };

  tables<Tables extends unknown[], Primitives extends unknown[]>(
    tables: [...Tables],
    primitives: [...Primitives],
  ): Dispatch<Tables, Primitives>;
  update: Update;
  updateMember: UpdateMember;
  first<T>(first: T, ...rest: unknown[]): T;
  anything: any;
  second<T>(first: unknown, second: T): T;

  indexes<Tables extends unknown[]>(tables: [...Tables]): Indexes<Tables>;
  index: Index;
  slot: Slot;
  /** What an assignment leaves in an element. A readonly array refuses it, and so is not narrowed. */
  stored<T>(receiver: unknown[], value: T): T;
  stored(receiver: readonly unknown[], value: unknown): any;
  stored<T>(receiver: unknown, value: T): T;
  /** In an optional chain: a key that any receiver takes, a receiver that is there, and the result. */
  anyKey(...keys: unknown[]): never;
  there<T>(receiver: T | void): NonNullable<T>;
  unlessCut<Chain, R>(chain: Chain, element: R): R | (undefined extends Chain ? undefined : never);

  /** A class is constructed. Set's and Map's overloads would lose their type parameters. */
  factory<F extends (...args: any[]) => unknown>(factory: F): F;
  factory(factory: SetConstructor): <T>(items: Iterable<T>) => Set<T>;
  factory(factory: MapConstructor): <K, V>(entries: Iterable<readonly [K, V]>) => Map<K, V>;
  factory<A extends unknown[], R>(factory: new (...args: A) => R): (...args: A) => R;

  run<E>(extension: E): RunOf<E>;
  toMethod: ToMethod;
  kit<E, Module, Name extends string, Method>(
    extension: E,
    module: Module,
    name: Name,
    method: Method,
  ): KitFor<E, Module, Name, Method>;
  member<Name extends string, Swaps extends unknown[]>(
    name: Name,
    swaps: [...Swaps],
  ): Member<Name, Swaps>;
  own: Own;
  narrow: Narrow;
  /** What a switch has left to match: nothing, once its cases have used up the receiver. */
  rest(receiver: never, member: unknown): "~none";
  rest<T>(receiver: unknown, member: T): T;
  completions<All>(extensions: All): Completions<All>;

  /** A CommonJS module is its own default export. */
  defaultOf<Module>(module: Module): Module extends { default: infer D } ? D : Module;
  /** A table from another installed copy has other symbols, and is known by what it carries. */
  isTable<T>(value: Carried<T> extends { isStrict: unknown } ? T : OperatorTable<unknown>): void;
  isIndexTable<T>(
    value: Carried<T> extends { isConservative: unknown } ? T : IndexTable<unknown>,
  ): void;
  isFunction(value: Function): void;
}

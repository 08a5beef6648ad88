// The types that tables and extensions carry for the checker. "~types" is never there at run time.
// It is a string, and no symbol, so that it means the same in two installed copies of overlit. It
// also allows any `object`, so that one table can still be assigned to a variable that held another.
import type { EXTENSION, ExtensionParts } from "../extensions/define.js";
import type { Action, INDEXING, IndexParts } from "../indexing/table.js";
import type { Arithmetic, Handlers } from "../operators/keys.js";
import type { TABLE, TableParts } from "../operators/table.js";

/** What `use operators` and `use primitives` name: handlers `H`, for operands of type `Operand`. */
export interface OperatorTable<H = Handlers, Operand = any, IsStrict = boolean> {
  readonly [TABLE]: TableParts;
  readonly "~types"?: { handlers: H; operand: Operand; isStrict: IsStrict } | object;
}

/** The tuple makes TypeScript keep a list's order. */
export type OneOrMore<F> = F | readonly [F, ...F[]] | readonly F[];

/**
 * The results are `any`, so TypeScript does not work them out yet. That lets a handler call code
 * which uses the handler's own table.
 */
export type AnyHandlers = {
  [K in keyof Handlers]: OneOrMore<(...operands: Parameters<NonNullable<Handlers[K]>>) => any>;
} & { [K in `${Arithmetic}=`]?: OneOrMore<(left: any, right: any) => any> };

/** Handlers, and no other keys. */
export type OnlyHandlers<H> = AnyHandlers & Record<Exclude<keyof H, keyof AnyHandlers>, never>;

export type IndexHandlers = { [A in Action]?: OneOrMore<(...operands: any[]) => any> };

/** What `use indexing` names: handlers `H`, for receivers of type `Operand`. */
export interface IndexTable<H = IndexHandlers, Operand = any, IsConservative = boolean> {
  readonly [INDEXING]: IndexParts;
  readonly "~types"?: { handlers: H; operand: Operand; isConservative: IsConservative } | object;
}

export type ExtensionKind = "method" | "getter" | "static";

/** What `use extensions` names. Out of scope it is the function `F`. */
export type Extension<F, Receiver = any, Kind extends ExtensionKind = any> = F & {
  readonly [EXTENSION]: ExtensionParts;
  readonly "~types"?: { run: F; receiver: Receiver; kind: Kind } | object;
};

/** What a table or an extension carries. */
export type Carried<T> = "~types" extends keyof T
  ? Extract<T["~types"], { handlers: unknown } | { run: unknown }>
  : unknown;

/** The values that a class, or a list of classes, matches. */
export type Instance<C> = C extends readonly (infer Each)[]
  ? InstanceOfOne<Each>
  : InstanceOfOne<C>;

type InstanceOfOne<C> = C extends { [Symbol.hasInstance](value: any): value is infer Tested }
  ? Tested
  : C extends { prototype: infer P }
    ? C extends ArrayConstructor
      ? readonly any[]
      : C extends ObjectConstructor
        ? {}
        : 0 extends 1 & P
          ? any
          : Unboxed<P>
    : any;

/** Primitives match their wrapper class, whose `valueOf` tells which they are. A Date wraps none. */
type Unboxed<P> = [PrimitiveIn<P>] extends [never]
  ? P
  : [PrimitiveIn<P>] extends [P]
    ? PrimitiveIn<P>
    : P;

type PrimitiveIn<P> = P extends {
  valueOf(): infer V extends string | number | bigint | boolean | symbol;
}
  ? V
  : never;

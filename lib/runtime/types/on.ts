// The type of what `on` gives. It leaves a handler's result to be worked out when it is needed, so
// that the handler can call code that uses its own table.
import type { Class } from "../core/match.js";
import type { Instance } from "./carried.js";
import type { IsAny, ResultOf } from "./signatures.js";

/** What `on` takes for one operand. */
export type OperandClasses = Class | null | readonly (Class | null)[];

/** What a class matches in `on`, where Object takes in null too. */
type Operand<C, List> = C extends readonly (infer Each)[]
  ? Operand<Each, List>
  : C extends null
    ? null | undefined
    : C extends ObjectConstructor
      ? unknown
      : C extends ArrayConstructor
        ? List
        : C extends FunctionConstructor
          ? (...args: any[]) => any
          : Instance<C>;

type Operands<Classes, List = readonly any[]> = Extract<
  { -readonly [I in keyof Classes]: Operand<Classes[I], List> },
  unknown[]
>;

type HasNull<C> = C extends readonly (infer Each)[]
  ? true extends HasNull<Each>
    ? true
    : false
  : C extends null
    ? true
    : false;

/** A handler for operands of these classes. */
export type Taking<Classes, R = any> = (...operands: Operands<Classes, any[]>) => R;

export interface On<F, Classes> {
  (...operands: Operands<Classes>): ResultOf<F> | undefined;
  readonly "~on": { run: F; operands: Operands<Classes>; takesMissing: HasNull<Classes> };
}

/** A handler's own type, which may be generic, if its parameters are no wider than its classes. */
export type SignatureOf<Handler> = Handler extends {
  "~on": { run: infer F; operands: infer Wanted extends unknown[] };
}
  ? SaysAll<F, Wanted> extends true
    ? F
    : (...operands: Wanted) => ResultOf<F>
  : Handler;

type SaysAll<F, Wanted> = F extends (...operands: infer Said) => any
  ? [Said] extends [Wanted]
    ? true extends { [I in keyof Said]: IsAny<Said[I]> }[number]
      ? false
      : true
    : false
  : false;

/** What a key of a table holds, as a list. */
export type ListOf<Held> = Held extends readonly unknown[]
  ? number extends Held["length"]
    ? [Held[number]]
    : Held
  : [Held];

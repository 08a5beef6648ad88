// What becomes of the handler that was picked for an operator. The arrow function beside it holds
// the operator as written, and may have a parameter such as `verdict = 0`. Where the operator is a
// mistake, that parameter's type is the message, and so TypeScript reports it.
import type { IsAny } from "./signatures.js";

/** No handler takes the operands, so the arrow gets their types, and TypeScript's own errors. */
export interface Native<A, B> {
  "~left": A;
  "~right": B;
}

export interface InPlace {
  "~inPlace": true;
}

export interface Refusal<Message> {
  "~refusal": Message;
}

type Arrow<Verdict> = (left: any, right: any, verdict: Verdict) => unknown;

type VerdictOn<R, Untestable> = [Untestable] extends [never] ? any : TestOf<R, Untestable>;

type TestOf<R, Untestable> = true extends IsAny<R> | ([R] extends [boolean] ? true : false)
  ? any
  : [R] extends [Untestable]
    ? "This gives an object, which as a condition is always true. Combine such results with &, | and ~, or test one with a method. [OVERLIT_NOT_A_CONDITION]"
    : any;

/** `Untestable` are the results that must not stand where this operator does. */
export interface Operators<Untestable> {
  /** The arrow comes first, on the line where TypeScript would report most errors. */
  op: {
    <A, B, R>(native: (left: A, right: B, verdict: any) => R, picked: Native<A, B>): R;
    <Message>(native: Arrow<Message>, picked: Refusal<Message>): any;
    <R>(native: Arrow<VerdictOn<NoInfer<R>, Untestable>>, picked: R | undefined): R;
  };
  /** For an operator whose right operand is on a later line, under a `@ts-` comment. */
  opBelow: {
    <A, B, R>(picked: Native<A, B>, native: (left: A, right: B, verdict: any) => R): R;
    <Message>(picked: Refusal<Message>, native: Arrow<Message>): any;
    <R>(picked: R | undefined, native: Arrow<VerdictOn<NoInfer<R>, Untestable>>): R;
  };
}

type IsConstant =
  "Cannot assign to a constant or an import, and no in-place handler takes these operands. [TS2588]";

/**
 * For `a *= b` and `a++`. The arrow also stores its fourth parameter in its third. `Kept` is what
 * the call gives if an in-place handler takes the operands, and `Assigned` is what it gives if not.
 */
export interface Update<Kept = any, Assigned = any> {
  <T, B>(
    native: (left: T, right: B, target: any, value: any, verdict: IsConstant) => unknown,
    target: T,
    picked: Native<unknown, B>,
  ): Assigned;
  (
    native: (left: any, right: any, target: any, value: any, verdict: any) => unknown,
    target: unknown,
    picked: InPlace,
  ): Kept;
  <T, R>(
    native: (
      left: any,
      right: any,
      target: T,
      value: R,
      verdict: IsAny<R> extends true ? any : IsConstant,
    ) => unknown,
    target: T,
    picked: R | undefined,
  ): IsAny<R> extends true ? Kept : Assigned;
}

/** It gives a function for the member's receiver. If that gives `any`, a readonly member is no error. */
export type UpdateMember = Update<(receiver: unknown) => any, <T>(receiver: T) => T>;

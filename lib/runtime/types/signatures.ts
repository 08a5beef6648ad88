// Ways to look at a function's type.

export type IsAny<T> = 0 extends 1 & T ? true : false;

export type Signature = [parameters: any[], result: unknown];

/** A function's last eight overloads. The first repeats if it has fewer, and generics are lost. */
export type Overloads<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
  (...args: infer A7): infer R7;
  (...args: infer A8): infer R8;
}
  ? [[A1, R1], [A2, R2], [A3, R3], [A4, R4], [A5, R5], [A6, R6], [A7, R7], [A8, R8]]
  : [];

export type IsOverloaded<F> =
  Overloads<F> extends [infer First, ...unknown[], infer Last]
    ? [First, Last] extends [Last, First]
      ? false
      : true
    : false;

/**
 * TypeScript goes through overloads twice, and the first time `any` fits only `any`. So a catch-all
 * would win over a handler that is given an `any`. With `this: LastResort`, and called on a
 * `HasLastResort`, it fails the first round too, and really is last.
 */
export interface LastResort {
  last: number;
}

export interface HasLastResort {
  last: any;
}

/** Only `any` and `never` fit a type parameter that extends this. */
export interface Untyped {
  "~untyped": never;
}

export type ResultOf<F> = F extends (...args: any[]) => infer R
  ? unknown extends R
    ? any
    : R
  : never;

/** The parameters of each of those overloads. It does not work out their results. */
export type ParametersOf<F> = F extends {
  (...args: infer A1): any;
  (...args: infer A2): any;
  (...args: infer A3): any;
  (...args: infer A4): any;
  (...args: infer A5): any;
  (...args: infer A6): any;
  (...args: infer A7): any;
  (...args: infer A8): any;
}
  ? A1 | A2 | A3 | A4 | A5 | A6 | A7 | A8
  : never;

/** Any type at all. As a constraint, it keeps TypeScript from widening a literal. */
export type Literally = string | number | bigint | boolean | symbol | null | undefined | {} | void;

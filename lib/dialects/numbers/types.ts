// The checker's type for the table `foreign`: an operator on a foreign number gives a `number`.
import type { OperatorTable } from "../../runtime/api.js";
import type { LongNumber } from "./long-number.js";

/** What decimal.js, big.js and bignumber.js share. */
type Foreign = LongNumber | { plus: Function; toExponential: Function };

/** Excludes `any`, so that an operator on `any` keeps the type that TypeScript gives it. */
type Known<T> = 0 extends 1 & T ? never : T;

type Binary<Other, Result> = <A extends Foreign | number, B extends Foreign | Other>(
  left: Known<A>,
  right: Known<B>,
) => Result;

type Arithmetic = "+" | "-" | "*" | "/" | "%" | "**" | "&" | "|" | "^" | "<<" | ">>" | ">>>";

type Handlers = Record<Arithmetic, Binary<number, number>> &
  Record<"<" | "<=" | ">" | ">=" | "==", Binary<number | bigint | string, boolean>> &
  Record<"-x" | "+x" | "~x", <A extends Foreign | number>(operand: Known<A>) => number>;

export type ForeignTable = OperatorTable<Handlers, Foreign, false>;

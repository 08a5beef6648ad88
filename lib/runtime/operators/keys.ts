// The keys of a table. A key is an operator's token, with an `x` after it if it is unary.

export type Arithmetic = "+" | "-" | "*" | "/" | "%" | "**" | "&" | "|" | "^" | "<<" | ">>" | ">>>";
export type Comparison = "<" | "<=" | ">" | ">=" | "==" | "!=";
export type Unary = "-x" | "+x" | "~x";

/** A handler declines by returning undefined. */
export type Handlers = {
  [key in Arithmetic | Comparison | "==="]?: (left: any, right: any) => unknown;
} & { [key in Unary]?: (operand: any) => unknown };

export type Handler = (left: unknown, right?: unknown) => unknown;

export const PLAIN_KEYS = "+ - * / % ** & | ^ << >> >>> < <= > >= == != === -x +x ~x";
export const IN_PLACE_KEYS = "+= -= *= /= %= **= &= |= ^= <<= >>= >>>=";

export const isUnary = (key: string): boolean => key.endsWith("x");

/** `==`, `!=`, `===` or `!==` */
export const isEquality = (key: string): boolean => /^[=!]=/.test(key);

export const isIdentity = (key: string): boolean => key === "===" || key === "!==";

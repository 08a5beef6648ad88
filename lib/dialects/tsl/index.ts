// Each operator is a method of one of its operands, and so of the program's own copy of three.
import { on, operators } from "../../runtime/api.js";
import { refuse } from "../refuse.js";
import { Color, Matrix2, Matrix3, Matrix4, Vector2, Vector3, Vector4 } from "../three/classes.js";
import type { Table } from "./types.js";

type Run = (a: any, b: any) => unknown;

class Node {
  static [Symbol.hasInstance] = (value: any): value is any => value.isNode === true;
}

/** TSL makes constants of these. */
const VALUES = [Vector3, Vector2, Vector4, Color, Matrix4, Matrix3, Matrix2];

const binary = (name: string): Run[] => [
  on(Node, [Node, ...VALUES], (a, b) => a[name](b)),
  on(Node, Number, (a, k) => a[name](+k)),
  on(Number, Node, (k, b) => methodOf(b, name).call(+k, b)),
  on(VALUES, Node, (a, b) => methodOf(b, name).call(a, b)),
];

/** A node's method passes its `this` on to TSL's function, which takes a number there too. */
function methodOf(node: any, name: string): Function {
  // Before 0.180, each read gave a new function that was bound to the node.
  const method = node[name];
  if (method === node[name]) return method;
  const message = "The tsl dialect needs three 0.180 or later. Upgrade three.";
  return refuse(new TypeError(message), methodOf, "OVERLIT_UNHANDLED");
}

function inPlace(name: string): Run[] {
  const assign: Run = (target, value) => {
    if (!isInsideFn(target)) {
      const message = `TSL would drop this ${name}Assign, since it is outside Fn. Move it into Fn(() => { ... }), or write a = a + b to make a new node.`;
      refuse(new TypeError(message), assign, "OVERLIT_OUTSIDE_FN");
    }
    target[`${name}Assign`](value);
  };
  return [on(Node, [Node, ...VALUES], assign), on(Node, Number, (a, k) => assign(a, +k))];
}

/** TSL has no such test. But only inside Fn does `toStack` read `isNode`, and a throw there adds nothing. */
function isInsideFn(node: any): boolean {
  const probe = {
    get isNode(): never {
      throw probe;
    },
  };
  try {
    methodOf(node, "toStack").call(probe);
    return false;
  } catch (error) {
    if (error !== probe) throw error;
    return true;
  }
}

/** three.js's shader nodes, for `use operators`. */
export const nodes = operators(
  Node,
  {
    "+": binary("add"),
    "-": binary("sub"),
    "*": binary("mul"),
    "/": binary("div"),
    "%": binary("mod"),
    "**": binary("pow"),
    "&": binary("bitAnd"),
    "|": binary("bitOr"),
    "^": binary("bitXor"),
    "<<": binary("shiftLeft"),
    ">>": binary("shiftRight"),
    "<": binary("lessThan"),
    "<=": binary("lessThanEqual"),
    ">": binary("greaterThan"),
    ">=": binary("greaterThanEqual"),
    "==": binary("equal"),
    "!=": binary("notEqual"),
    "-x": on(Node, (a) => a.negate()),
    "~x": on(Node, (a) => a.bitNot()),
    "+=": inPlace("add"),
    "-=": inPlace("sub"),
    "*=": inPlace("mul"),
    "/=": inPlace("div"),
    "%=": inPlace("mod"),
    "**=": inPlace("pow"),
    "&=": inPlace("bitAnd"),
    "|=": inPlace("bitOr"),
    "^=": inPlace("bitXor"),
    "<<=": inPlace("shiftLeft"),
    ">>=": inPlace("shiftRight"),
  },
  { strict: true },
) as Table;

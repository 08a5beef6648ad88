// Each operator is a method of one of its operands, and so of the program's own copy of three.
import { on, operators } from "../../runtime/api.js";
import { refuse } from "../refuse.js";
import { Color, Matrix2, Matrix3, Matrix4, Vector2, Vector3, Vector4 } from "../three/classes.js";
import type { Table } from "./types.js";

type Run = (a: any, b?: any) => any;

class Node {
  static [Symbol.hasInstance] = (value: any): value is any => value.isNode === true;
}

/** TSL makes constants of these. */
const VALUES = [Vector3, Vector2, Vector4, Color, Matrix4, Matrix3, Matrix2, Boolean];

/** Calls a node's method of this name. The node may be either operand. */
const calling =
  (name: string): Run =>
  (a, b) =>
    a.isNode ? a[name](b) : methodOf(b, name).call(a, b);

/** A node's method passes its `this` on to TSL's function, which takes a number there too. */
function methodOf(node: any, name: string): Function {
  // Before 0.180, each read gave a new function that was bound to the node.
  const method = node[name];
  if (method === node[name]) return method;
  const message = "The tsl dialect needs three 0.180 or later. Upgrade three.";
  return refuse(new TypeError(message), methodOf, "OVERLIT_UNHANDLED");
}

/**
 * Makes a bit operator's node act as the `logical` operator if its operands are booleans. A node's
 * type is known only while its shader is built, as for the result of an Fn, so it chooses then.
 */
function orOnBooleans(logical: string, node: any): unknown {
  // Some releases of three wrap each result in a variable.
  const operator = node.isOperatorNode ? node : node.node;
  const bitwise = operator.op;
  for (const step of ["getNodeType", "generate"]) {
    const inherited = operator[step];
    operator[step] = function (builder: unknown, output: unknown) {
      const isBoolean = (operand: any): boolean =>
        /^(bool|bvec)/.test(operand.getNodeType(builder));
      this.op = isBoolean(this.aNode) && isBoolean(this.bNode ?? this.aNode) ? logical : bitwise;
      return inherited.call(this, builder, output);
    };
  }
  return node;
}

function bitsOr(logical: string, name: string): Run {
  const bitwise = calling(name);
  return (a, b) => orOnBooleans(logical, bitwise(a, b));
}

const ARITHMETIC: Record<string, Run> = {
  "+": calling("add"),
  "-": calling("sub"),
  "*": calling("mul"),
  "/": calling("div"),
  "%": calling("mod"),
  "**": calling("pow"),
  "&": bitsOr("&&", "bitAnd"),
  "|": bitsOr("||", "bitOr"),
  "^": bitsOr("^^", "bitXor"),
  "<<": calling("shiftLeft"),
  ">>": calling("shiftRight"),
};

const COMPARISONS: Record<string, Run> = {
  "<": calling("lessThan"),
  "<=": calling("lessThanEqual"),
  ">": calling("greaterThan"),
  ">=": calling("greaterThanEqual"),
  "==": calling("equal"),
  "!=": calling("notEqual"),
};

/** `+k` is a long number's nearest double. */
const nodeFirst = (run: Run): Run[] => [
  on(Node, [Node, ...VALUES], run),
  on(Node, Number, (a, k) => run(a, +k)),
];

const nodeSecond = (run: Run): Run[] => [
  on(VALUES, Node, run),
  on(Number, Node, (k, b) => run(+k, b)),
];

function assigning(key: string, run: Run): Run {
  return function assign(target, value) {
    if (!isInsideFn(target)) {
      const message = `TSL would drop this ${key}=, since it is outside Fn. Move it into Fn(() => { ... }), or write a = a ${key} b to make a new node.`;
      refuse(new TypeError(message), assign, "OVERLIT_OUTSIDE_FN");
    }
    target.assign(run(target, value));
  };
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

const handlers: Record<string, Run | Run[]> = {
  "-x": on(Node, (a) => a.negate()),
  "~x": on(Node, (a) => orOnBooleans("!", a.bitNot())),
};
for (const [key, run] of Object.entries({ ...ARITHMETIC, ...COMPARISONS }))
  handlers[key] = [...nodeFirst(run), ...nodeSecond(run)];
for (const [key, run] of Object.entries(ARITHMETIC))
  handlers[`${key}=`] = nodeFirst(assigning(key, run));

/** three.js's shader nodes, for `use operators`. */
export const nodes = operators(Node, handlers, { strict: true }) as Table;

// What calls give, those of JavaScript's own functions included.
import type { AnyNode, CallExpression, NewExpression } from "acorn";
import { stringOf, unwrap } from "../../compiler/ast.js";
import { isInNumbers } from "../modules.js";
import { codeAt, keyOf, type Code } from "./code.js";
import { instancesOf } from "./literals.js";
import {
  NOTHING,
  OTHER,
  TEXT,
  UNKNOWN,
  listOf,
  madeOf,
  rounded,
  through,
  union,
} from "./shapes.js";
import type { Shape, Value } from "./shapes.js";
import type { Tracer } from "./tracer.js";

interface Call {
  code: Code;
  tracer: Tracer;
  argument: (index: number) => Value;
  /** All the arguments as one value */
  all: () => Value;
}

/** One entry for each of the names in a key. */
const tableOf = <T>(rows: Record<string, T>): Map<string | undefined, T> =>
  new Map(
    Object.entries(rows).flatMap(([names, row]) => names.split(" ").map((name) => [name, row])),
  );

const itemsOf = (value: Value, { tracer }: Call): Value => tracer.member(value, undefined);

/** [[key, value]] */
function entriesOf(holder: Value, call: Call): Value {
  const member = (name: string | undefined): Value => (name === "0" ? TEXT : itemsOf(holder, call));
  const entry: Value = [{ sort: "list", member }];
  return listOf(() => entry);
}

const valuesOfEntries = (call: Call): Value =>
  listOf(() => call.tracer.member(itemsOf(call.argument(0), call), "1"));

const GLOBALS = tableOf<(call: Call) => Value>({
  "String JSON.stringify": () => TEXT,
  "BigInt Boolean Date Date.now Object.keys RegExp Symbol": () => OTHER,
  "Number parseFloat Number.parseFloat": ({ argument }) => rounded(argument(0)),
  "Math.round Math.floor Math.ceil Math.trunc": ({ argument }) => rounded(argument(0)),
  "Math.abs Math.min Math.max": ({ all }) => madeOf(all()),
  "Math.pow": ({ code }) =>
    isInNumbers(code.scope) ? [{ sort: "unknown", product: code }] : UNKNOWN,
  "Promise.resolve Promise.all Object.freeze Object.seal structuredClone Set": ({ argument }) =>
    argument(0),
  "$state $state.raw $derived": ({ argument }) => argument(0),
  "$derived.by": ({ tracer, argument }) => tracer.call(argument(0)),
  "Object.assign": ({ all }) => all(),
  "Promise.race Promise.any": (call) => itemsOf(call.argument(0), call),
  "Object.values": (call) => listOf(() => itemsOf(call.argument(0), call)),
  "Object.entries": (call) => entriesOf(call.argument(0), call),
  "Object.fromEntries Map": valuesOfEntries,
  "Array.from": (call) =>
    listOf(() =>
      Object(call.code.node).arguments.length > 1
        ? call.tracer.call(call.argument(1))
        : itemsOf(call.argument(0), call),
    ),
});

/** React's and Vue's wrappers. A ref stands for its value, as it does in a template. */
const WRAPPERS = tableOf<(call: Call) => Value>({
  "react.useCallback vue.reactive": ({ argument }) => argument(0),
  "react.useMemo": ({ tracer, argument }) => tracer.call(argument(0)),
  "vue.ref vue.shallowRef": ({ argument }) => refOf(argument(0)),
  "vue.computed": ({ tracer, argument }) => refOf(tracer.call(argument(0))),
});

const refOf = (value: Value): Value =>
  union([value, [{ sort: "list", member: (name) => (name === "value" ? value : NOTHING) }]]);

/** The methods of numbers, lists, Maps, Dates and promises. */
const METHODS = tableOf<(receiver: Value, call: Call) => Value>({
  "toFixed toPrecision toExponential toString toLocaleString toISOString format join": () => TEXT,
  "toUpperCase toLowerCase trim padStart padEnd replace replaceAll substring repeat": () => TEXT,
  "indexOf lastIndexOf findIndex findLastIndex localeCompare push keys len split": () => OTHER,
  "includes some every has getTime getFullYear getMonth getDate getDay": () => OTHER,
  round: rounded,
  "filter slice sort toSorted reverse toReversed values catch finally bind": (receiver) => receiver,
  concat: (receiver, { all }) => union([receiver, all()]),
  "at find findLast pop shift get": itemsOf,
  entries: entriesOf,
  map: (_, { tracer, argument }) => listOf(() => tracer.call(argument(0))),
  "then reduce reduceRight": (_, { tracer, argument }) =>
    union([tracer.call(argument(0)), argument(1)]),
  "call apply": (receiver, { tracer }) => tracer.call(receiver),
  flatMap: (_, call) =>
    listOf(() =>
      union(
        call.tracer
          .call(call.argument(0))
          .map((each) => (each.sort === "list" ? itemsOf([each], call) : [each])),
      ),
    ),
});

/** A promise has the shape of its result, so any shape may have these. */
const ON_PROMISES = /^(then|catch|finally)$/;

function callAt(node: CallExpression | NewExpression, code: Code, tracer: Tracer): Call {
  const of = (each: AnyNode | undefined): Value => (each ? tracer.of(codeAt(each, code)) : UNKNOWN);
  return {
    code,
    tracer,
    argument: (i) => of(node.arguments[i]),
    all: () => union(node.arguments.map(of)),
  };
}

/** "Number" or "Math.abs", unless the name is the user's own. */
function globalNameOf(wrapped: AnyNode, { scope }: Code): string | undefined {
  const callee = unwrap(wrapped);
  const root = callee.type === "MemberExpression" ? callee.object : callee;
  if (root.type !== "Identifier" || scope.find(root.name)) return undefined;
  return root === callee ? root.name : `${root.name}.${keyOf(callee)}`;
}

export function ofCall(node: CallExpression, code: Code, tracer: Tracer): Value {
  const callee = unwrap(node.callee);
  // `require` may also be the result of `createRequire`.
  if (callee.type === "Identifier" && callee.name === "require")
    return tracer.imported(stringOf(node.arguments[0]), undefined, code.module);
  const call = callAt(node, code, tracer);
  const origin = callee.type === "Identifier" ? code.scope.find(callee.name)?.origin : undefined;
  const global = origin
    ? WRAPPERS.get(`${origin.from}.${origin.name}`)
    : GLOBALS.get(globalNameOf(callee, code));
  if (global) return global(call);
  const first = (): Value => call.argument(0);
  if (callee.type !== "MemberExpression")
    return tracer.call(tracer.of(codeAt(callee, code)), first);

  const name = keyOf(callee);
  const method = METHODS.get(name);
  const resultOn = (shape: Shape): Value => {
    const hasOwn = shape.sort === "object" || (shape.sort === "function" && shape.member);
    if (method && (!hasOwn || ON_PROMISES.test(name!))) return method([shape], call);
    return shape.sort === "text" ? TEXT : tracer.call(tracer.member([shape], name), first);
  };
  return union(tracer.of(codeAt(callee.object, code)).map(resultOn));
}

export function ofNew(node: NewExpression, code: Code, tracer: Tracer): Value {
  const global = GLOBALS.get(globalNameOf(node.callee, code));
  if (global) return global(callAt(node, code, tracer));
  return instancesOf(tracer.of(codeAt(node.callee, code)));
}

/** Math.round(x * 100) / 100 */
export function isRounding(code: Code): boolean {
  const { node } = code;
  if (node.type !== "BinaryExpression" || node.operator !== "/") return false;
  const [left, right] = [unwrap(node.left), unwrap(node.right)];
  if (left.type !== "CallExpression" || right.type !== "Literal") return false;
  const isWhole = /^Math\.(round|floor|ceil|trunc)$/.test(globalNameOf(left.callee, code) ?? "");
  return isWhole && /^10*$/.test(String(right.value));
}

/** An export of one of overlit's own modules for numbers. Its results are money wherever it is called. */
export function ofPlainFunction(name: string | undefined, from: string, tracer: Tracer): Value {
  if (!/^(round|sum|allocate|toNumbers|exact|decimal)$/.test(name ?? "")) return [];
  const call = (argument: () => Value): Value =>
    name === "sum" ? madeOf(tracer.member(argument(), undefined)) : UNKNOWN;
  return through(from, [{ sort: "function", call }]);
}

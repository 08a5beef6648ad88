// What the rules of docs/operators.md say, with no shortcut: every operator becomes a call that
// looks at every table. Tuned output must do just what this does.
import { parse } from "acorn";
import { generate } from "astring";

const OFFERED = "+ - * / % ** & | ^ << >> >>> < <= > >= == != === !==".split(" ");
const isObject = (value) => Object(value) === value;
const covers = (type, value) =>
  Object(value) instanceof type && value !== null && value !== undefined;

/** `tables` are [class, handlers], in the order to try. `native` runs if all of them decline. */
export function offering(tables, takePrimitives) {
  return (key, native, ...operands) => {
    const [left, right] = operands;
    const isStrict = key === "===" || key === "!==";
    const isNullTest = /^[=!]/.test(key) && (left == null || right == null);
    if (isNullTest || !(takePrimitives || (operands.some(isObject) && !isStrict)))
      return native(left, right);
    const forLeft = tables.filter(([type]) => covers(type, left));
    const forRight = tables.filter(([type]) => covers(type, right) && !covers(type, left));
    const asked = [...forLeft, ...forRight].map(([, handlers]) => handlers);
    for (const handlers of asked) {
      const result = handlers[key]?.(...operands);
      if (result !== undefined) return result;
    }
    for (const handlers of asked.filter((each) => !each[key])) {
      const result = handlers[key.replace("!", "=")]?.(...operands);
      if (result !== undefined) return !result;
    }
    return native(left, right);
  };
}

const expression = (text) => parse(text, { ecmaVersion: "latest" }).body[0].expression;

function call(key, native, ...operands) {
  const node = expression(`offer("${key}", (a, b) => ${native})`);
  node.arguments.push(...operands);
  return node;
}

function compound({ operator, left, right }) {
  const plain = `offer("${operator.slice(0, -1)}", (a, b) => a ${operator} b, $a, $b)`;
  const node = expression(
    `(($a, $b) => worksInPlace("${operator}", $a, $b) ? $a : target = ${plain})()`,
  );
  node.callee.body.alternate.left = left;
  node.arguments.push(left, right);
  return node;
}

/** A target is a name, or a member of a name, which can both be read twice here. */
function rewrite(node) {
  const { type, operator, left, right, argument } = node;
  const assign = (target, value) => ({
    type: "AssignmentExpression",
    operator: "=",
    left: target,
    right: value,
  });
  if (type === "BinaryExpression" && OFFERED.includes(operator))
    return call(operator, `a ${operator} b`, left, right);
  if (
    type === "UnaryExpression" &&
    "-+~".includes(operator) &&
    !(operator === "-" && argument.type === "Literal" && /^\d/.test(argument.raw))
  )
    return call(`${operator}x`, `${operator}a`, argument);
  if (type === "AssignmentExpression" && OFFERED.includes(operator.slice(0, -1)))
    return compound(node);
  if (type === "UpdateExpression")
    return assign(argument, call(operator[0], `${operator}a`, argument, expression("1")));
  return node;
}

/** The source with each operator as a call of `offer`. The old value of `a++` is not kept. */
export function plainly(source) {
  const walk = (node) => {
    if (Array.isArray(node)) return node.map(walk);
    if (typeof node?.type !== "string") return node;
    return rewrite(
      Object.fromEntries(Object.entries(node).map(([key, value]) => [key, walk(value)])),
    );
  };
  return generate(walk(parse(source, { ecmaVersion: "latest", sourceType: "commonjs" })));
}

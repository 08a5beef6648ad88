// Follows a value back to where it was made, across modules. It starts from the expression that is
// asked about, and looks only at the code that feeds it. A parameter's value is unknown.
import type { AnyNode } from "acorn";
import { childrenOf, stringOf, unwrap } from "../../compiler/ast.js";
import { obtain } from "../../compiler/maps.js";
import type { Imports } from "../imports.js";
import { isInNumbers, type Module } from "../modules.js";
import { isRounding, ofCall, ofNew } from "./calls.js";
import { arithmeticOf, codeAt, keyOf, type Code } from "./code.js";
import { Exports } from "./exports.js";
import { Facts, isExports } from "./facts.js";
import { ofArray, ofClass, ofFunction, ofObject } from "./literals.js";
import { Memo } from "./memo.js";
import { NOTHING, OTHER, TEXT, UNKNOWN, isText, madeOf, through, union } from "./shapes.js";
import type { Shape, Value } from "./shapes.js";
import type { Tracer } from "./tracer.js";
import { ofVariable } from "./variables.js";

export class Values implements Tracer {
  readonly memo = new Memo();
  readonly #exports: Exports;
  readonly #facts = new Map<Module, Facts>();
  /** A key for the memo, for each member that was asked of a shape. */
  readonly #members = new Map<object, Map<string | undefined, object>>();

  constructor(imports: Imports) {
    this.#exports = new Exports(imports, this);
  }

  factsOf(module: Module): Facts {
    return obtain(this.#facts, module, () => new Facts(module));
  }

  of(code: Code): Value {
    return this.memo.get(code.node, () =>
      through(isInNumbers(code.scope) ? code.module : undefined, this.#evaluate(code)),
    );
  }

  handedOn(code: Code): Value {
    const value = this.of(code);
    if (!isInNumbers(code.scope) || !value.some(({ product }) => product)) return value;
    return value.map((shape) => (shape.product ? { ...shape, exit: code } : shape));
  }

  ofModule(module: Module): Value {
    return this.#exports.of(module);
  }

  imported(specifier: string | undefined, name: string | undefined, importer: Module): Value {
    return specifier === undefined ? UNKNOWN : this.#exports.imported(specifier, name, importer);
  }

  member(value: Value, name: string | undefined): Value {
    return union(value.map((shape) => through(shape.from, this.#memberOf(shape, name))));
  }

  call(value: Value, argument = (): Value => UNKNOWN): Value {
    return union(
      value.map(({ sort, from, call }) =>
        through(from, call?.(argument) ?? (sort === "unknown" ? UNKNOWN : NOTHING)),
      ),
    );
  }

  /** All that can be got out of a shape in one step. */
  within(shape: Shape): Value {
    const instances = shape.construct?.() ?? NOTHING;
    return union([this.member([shape], undefined), this.call([shape]), instances]);
  }

  #memberOf({ sort, member }: Shape, name: string | undefined): Value {
    if (sort === "text" || sort === "other")
      return sort === "text" && name !== "length" ? TEXT : OTHER;
    if (sort !== "object" && (name === "length" || name === "size")) return OTHER;
    if (!member) return UNKNOWN;
    const keys = obtain(this.#members, member, () => new Map());
    return this.memo.get(
      obtain(keys, name, () => ({})),
      () => member(name),
    );
  }

  #evaluate(code: Code): Value {
    const { node, scope, module } = code;
    const of = (inner: AnyNode): Value => this.of(codeAt(inner, code));
    if (unwrap(node) !== node) return of(unwrap(node));
    if (arithmeticOf(node)) return this.#arithmetic(code);
    if (isExports(node, scope)) return this.ofModule(module);
    switch (node.type) {
      case "Identifier":
        return ofVariable(node.name, code, this);
      case "Literal":
        return typeof node.value === "string"
          ? TEXT
          : typeof node.value === "number"
            ? UNKNOWN
            : OTHER;
      case "TemplateLiteral":
        return TEXT;
      case "MemberExpression":
        return this.member(of(node.object), keyOf(node));
      case "CallExpression":
        return ofCall(node, code, this);
      case "NewExpression":
        return ofNew(node, code, this);
      case "TaggedTemplateExpression":
        return this.call(of(node.tag));
      case "ChainExpression":
        return of(node.expression);
      // A promise stands for its result.
      case "AwaitExpression":
        return of(node.argument);
      case "SpreadElement":
        return this.member(of(node.argument), undefined);
      case "ImportExpression":
        return this.imported(stringOf(node.source), undefined, module);
      case "TSExternalModuleReference":
        return this.imported(stringOf(node.expression), undefined, module);
      case "ConditionalExpression":
        return union([of(node.consequent), of(node.alternate)]);
      case "LogicalExpression":
        return node.operator === "&&" ? of(node.right) : union([of(node.left), of(node.right)]);
      case "SequenceExpression":
        return of(node.expressions.at(-1)!);
      case "AssignmentExpression":
        return of(node.right);
      case "UnaryExpression":
        if (node.operator === "+") return madeOf(of(node.argument));
        return node.operator === "typeof" ? TEXT : OTHER;
      case "BinaryExpression":
      case "JSXElement":
      case "JSXFragment":
        return OTHER;
      case "ArrayExpression":
        return ofArray(node, code, this);
      case "ObjectExpression":
        return ofObject(node, code, this);
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        return ofFunction(node, code, this);
      case "ClassDeclaration":
      case "ClassExpression":
        return ofClass(node, code, this);
      case "ThisExpression": {
        const found = this.factsOf(module).holderOf(scope);
        if (!found) return UNKNOWN;
        const holder = this.of(found.holder);
        return found.isInstance ? union(holder.map((each) => each.construct!())) : holder;
      }
      default:
        return UNKNOWN;
    }
  }

  #arithmetic(code: Code): Value {
    const operator = arithmeticOf(code.node);
    const operands = childrenOf(code.node).map((operand) => this.of(codeAt(operand, code)));
    if (operator === "+" && operands.some(isText)) return TEXT;
    // What floats made is no longer money, and the finding is where they made it.
    if (!isInNumbers(code.scope)) return UNKNOWN;
    const multiplies = operator === "*" || operator === "/" || operator === "**";
    if (!multiplies) return madeOf(operands.flat());
    return isRounding(code) ? UNKNOWN : [{ sort: "unknown", product: code }];
  }
}

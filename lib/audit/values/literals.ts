// The values that hold others: arrays, objects, functions and classes.
import type {
  AnyNode,
  ArrayExpression,
  Class,
  Function as FunctionNode,
  ObjectExpression,
} from "acorn";
import { isTypeOnly } from "../../compiler/ast.js";
import { codeAt, keyOf, saysString, type Code } from "./code.js";
import { NOTHING, TEXT, UNKNOWN, isIndex, listOf, through, union, type Value } from "./shapes.js";
import type { Tracer } from "./tracer.js";
import { stored } from "./variables.js";

export function ofArray({ elements }: ArrayExpression, code: Code, tracer: Tracer): Value {
  const of = (element: AnyNode | null | undefined): Value =>
    element ? tracer.handedOn(codeAt(element, code)) : NOTHING;
  const hasSpread = elements.some((each) => each?.type === "SpreadElement");
  const member = (name: string | undefined): Value => {
    if (name !== undefined && !isIndex(name)) return UNKNOWN;
    if (name !== undefined && !hasSpread && Number(name) < elements.length)
      return of(elements[Number(name)]);
    return elements.length > 0 ? union(elements.map(of)) : UNKNOWN;
  };
  return [{ sort: "list", member }];
}

export function ofObject(node: ObjectExpression, code: Code, tracer: Tracer): Value {
  function member(name: string | undefined): Value {
    const found = [stored(tracer.factsOf(code.module).stores.get(node), name, tracer)];
    for (const property of node.properties.toReversed()) {
      if (property.type === "SpreadElement") {
        found.push(tracer.member(tracer.of(codeAt(property.argument, code)), name));
        continue;
      }
      const key = keyOf(property);
      if (name !== undefined && key !== undefined && key !== name) continue;
      found.push(ofProperty(property, code, tracer));
      // It replaces all before it.
      if (name !== undefined && key === name && property.kind !== "set") return union(found);
    }
    return union([...found, UNKNOWN]);
  }
  return [{ sort: "object", member }];
}

/** A property, a method or a field. */
function ofProperty(property: AnyNode, holder: Code, tracer: Tracer): Value {
  const { kind, value, typeAnnotation } = property as Record<string, any>;
  if (kind === "set" || kind === "constructor") return NOTHING;
  if (saysString(typeAnnotation)) return TEXT;
  if (!value) return UNKNOWN;
  const given = tracer.handedOn(codeAt(value, codeAt(property, holder)));
  return kind === "get" ? tracer.call(given) : given;
}

export function ofFunction(node: FunctionNode & AnyNode, { module }: Code, tracer: Tracer): Value {
  const results = tracer.factsOf(module).results.get(node) ?? [];
  const result = (): Value =>
    tracer.memo.get(results, () => union(results.map((each) => tracer.handedOn(each))));
  const yielded = node.generator && listOf(result);
  const call = (): Value => (saysString(Object(node).returnType) ? TEXT : yielded || result());
  return [{ sort: "function", call }];
}

export function ofClass(node: Class & AnyNode, code: Code, tracer: Tracer): Value {
  const base = (): Value => (node.superClass ? tracer.of(codeAt(node.superClass, code)) : NOTHING);
  const membersOf =
    (isStatic: boolean, inherited: () => Value) =>
    (name: string | undefined): Value => {
      const all = node.body.body.filter(
        (each) => each.type !== "StaticBlock" && !isTypeOnly(each) && each.static === isStatic,
      );
      const hidden = new Set(all.filter(isPrivate).map(keyOf));
      const own = all.filter((each) =>
        name === undefined ? !isPrivate(each) : keyOf(each) === name,
      );
      const stores = (tracer.factsOf(code.module).stores.get(node) ?? []).filter(
        (store) => name !== undefined || !hidden.has(store.name),
      );
      const found = [
        ...own.map((each) => ofProperty(each, code, tracer)),
        stored(stores, name, tracer),
      ];
      if (name !== undefined && own.length > 0) return union(found);
      return union([...found, tracer.member(inherited(), name), UNKNOWN]);
    };
  const instance: Value = [{ sort: "object", member: membersOf(false, () => instancesOf(base())) }];
  return [{ sort: "function", member: membersOf(true, base), construct: () => instance }];
}

const isPrivate = (member: AnyNode): boolean =>
  Object(member).accessibility === "private" || Object(member).key.type === "PrivateIdentifier";

/** What `new` gives. */
export const instancesOf = (value: Value): Value =>
  union(value.map(({ from, construct }) => through(from, construct?.() ?? UNKNOWN)));

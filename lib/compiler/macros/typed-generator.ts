// astring knows no TypeScript and no JSX. Their nodes are printed here, with types copied from the source.
import type { State } from "astring";
import { write, type Print } from "./parts.js";

export const TYPED_GENERATOR: Record<string, Print> = {
  Decorator: ({ expression }, state) => write(state, "@", expression),
  AccessorProperty(node, state) {
    const key = node.computed ? ["[", node.key, "]"] : node.key;
    write(state, node.static && "static ", "accessor ", key, node.value && [" = ", node.value]);
  },
  TSParameterProperty: ({ accessibility, readonly, parameter }, state) =>
    write(state, accessibility ?? "public", readonly ? " readonly " : " ", parameter),
  TSExportAssignment: ({ expression }, state) => write(state, "export = ", expression),
  TSModuleDeclaration(node, state) {
    write(state, "namespace ");
    node.written(node.id);
    write(state, " ", node.body);
  },
  TSModuleBlock: ({ body }, state) => write(state, "{ ", body, " }"),

  JSXElement: ({ openingElement, children, closingElement }, state) =>
    write(state, openingElement, children, closingElement),
  JSXFragment: ({ children }, state) => write(state, "<>", children, "</>"),
  JSXOpeningElement: ({ name, attributes, selfClosing }, state) =>
    write(
      state,
      "<",
      name,
      attributes.map((each: object) => [" ", each]),
      selfClosing ? " />" : ">",
    ),
  JSXClosingElement: ({ name }, state) => write(state, "</", name, ">"),
  JSXAttribute: ({ name, value }, state) => write(state, name, value && ["=", value]),
  JSXSpreadAttribute: ({ argument }, state) => write(state, "{...", argument, "}"),
  JSXSpreadChild: ({ expression }, state) => write(state, "{...", expression, "}"),
  JSXExpressionContainer: ({ expression }, state) => write(state, "{", expression, "}"),
  JSXEmptyExpression() {},
  JSXMemberExpression: ({ object, property }, state) => write(state, object, ".", property),
  JSXNamespacedName: ({ namespace, name }, state) => write(state, namespace, ":", name),
  JSXIdentifier: ({ name }, state) => write(state, name),
  // A macro's text stays text, whatever brackets it holds.
  JSXText: ({ value }, state) => write(state, "{", JSON.stringify(String(value)), "}"),
};

const ANNOTATED = /^(Identifier|ArrayPattern|ObjectPattern|RestElement)$/;

/** Adds what TypeScript puts around a node of JavaScript: decorators, `abstract`, `type`, `: T`. */
export function withTypes(generator: Record<string, Print>): Record<string, Print> {
  const typed = (print: Print): Print =>
    function (this: unknown, node, state: State) {
      for (const decorator of node.decorators ?? []) write(state, decorator, " ");
      if (node.abstract) write(state, "abstract ");
      if (node.type.endsWith("Specifier") && (node.importKind ?? node.exportKind) === "type")
        write(state, "type ");
      print.call(this, node, state);
      if (ANNOTATED.test(node.type) && node.typeAnnotation) {
        write(state, node.optional && "?");
        node.written(node.typeAnnotation);
      }
    };
  return Object.fromEntries(Object.entries(generator).map(([type, print]) => [type, typed(print)]));
}

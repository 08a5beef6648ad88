// The nodes that TypeScript and JSX add to acorn's, as far as the compiler looks into them.
import type { AnyNode, Expression, Identifier, Node, Pattern, PropertyDefinition } from "acorn";

/** Type syntax around an expression, which leaves its value as it is. */
export interface TypeWrapper extends Node {
  type:
    | "TSAsExpression"
    | "TSSatisfiesExpression"
    | "TSNonNullExpression"
    | "TSTypeAssertion"
    | "TSInstantiationExpression";
  expression: Expression;
}

export interface Decorator extends Node {
  type: "Decorator";
  expression: Expression;
}

export interface AccessorProperty extends Omit<PropertyDefinition, "type"> {
  type: "AccessorProperty";
}

export interface JsxTag extends Node {
  type: "JSXOpeningElement" | "JSXClosingElement";
  name: AnyNode;
  attributes?: AnyNode[];
}

type Of<Type, Fields = unknown> = Node & { type: Type } & Fields;

type TypeScriptNode =
  | TypeWrapper
  | Decorator
  | AccessorProperty
  | Of<"TSParameterProperty", { parameter: Pattern }>
  | Of<"TSEnumDeclaration" | "TSImportEqualsDeclaration", { id: Identifier }>
  | Of<"TSModuleDeclaration", { id: AnyNode; body: AnyNode & { body: AnyNode[] } }>
  | Of<"TSModuleBlock", { body: AnyNode[] }>
  | Of<"TSExternalModuleReference", { expression: Expression }>
  | Of<"TSExportAssignment" | "TSEnumBody" | "TSEnumMember">;

type JsxNode =
  | JsxTag
  | Of<"JSXIdentifier", { name: string }>
  | Of<"JSXMemberExpression", { object: AnyNode }>
  | Of<"JSXAttribute", { value: AnyNode | null }>
  | Of<"JSXElement" | "JSXFragment" | "JSXExpressionContainer" | "JSXEmptyExpression" | "JSXText">
  | Of<"JSXSpreadAttribute" | "JSXSpreadChild" | "JSXNamespacedName">;

declare module "acorn" {
  interface NodeTypes {
    typescript: TypeScriptNode;
    jsx: JsxNode;
  }
}

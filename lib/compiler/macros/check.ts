import { isIdentifierName } from "../directives/syntax.js";
import { FIELDS } from "../parse/grammar.js";
import { isMethod, isNode, type LooseNode } from "./tree.js";

const ARITHMETIC = "+ - * / % ** & | ^ << >> >>>".split(" ");
const LOGICAL = ["&&", "||", "??"];
const OPERATORS: Record<string, string[] | undefined> = {
  BinaryExpression: [...ARITHMETIC, ..."< <= > >= == != === !== in instanceof".split(" ")],
  LogicalExpression: LOGICAL,
  AssignmentExpression: ["", ...ARITHMETIC, ...LOGICAL].map((operator) => `${operator}=`),
  UnaryExpression: "- + ! ~ typeof void delete".split(" "),
  UpdateExpression: ["++", "--"],
};
const DECLARATION_KINDS = ["var", "let", "const", "using", "await using"];

/** What is wrong with one node, if anything. astring prints any text that it is given, as code. */
export function findFault(node: LooseNode): string | undefined {
  const { type } = node;
  const fields = FIELDS.get(type);
  if (!fields) return `"${type}" is no type of node`;
  for (const { key, isList, isOptional } of fields) {
    const value = node[key];
    if (isOptional && (value === undefined || value === null)) continue;
    const fits = (item: unknown): boolean => isNode(item) || (item === null && key === "elements");
    if (isList ? !Array.isArray(value) || !value.every(fits) : !isNode(value)) {
      return `its ${type} needs ${isList ? "a list of nodes" : "a node"} as "${key}"`;
    }
  }
  if (OPERATORS[type]?.includes(node.operator) === false)
    return `a ${type} has no operator "${node.operator}"`;
  const name = type === "JSXIdentifier" ? String(node.name).replaceAll("-", "_") : node.name;
  if (type.endsWith("Identifier") && (typeof node.name !== "string" || !isIdentifierName(name))) {
    return `"${node.name}" is not a name`;
  }
  if (type === "VariableDeclaration" && !DECLARATION_KINDS.includes(node.kind))
    return `"${node.kind}" declares nothing`;
  if (type === "SequenceExpression" && node.expressions.length === 0)
    return "its SequenceExpression is empty";
  if (type === "TemplateLiteral" && node.quasis.length !== node.expressions.length + 1) {
    return "a TemplateLiteral needs one more quasi than expressions";
  }
  if (type === "TemplateElement" && !/^(?:\\[^]|\$(?!\{)|[^`\\$])*$/.test(node.value?.raw ?? "`")) {
    return "a TemplateElement needs value.raw, with ` and ${ escaped";
  }
  if (isMethod(node) && node.value.type !== "FunctionExpression")
    return "a method needs a FunctionExpression";
  return undefined;
}

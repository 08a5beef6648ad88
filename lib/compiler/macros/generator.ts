// astring prints one node at a time. Its children are holes that the printer fills, so astring
// never decides on parentheses, and the nodes that it prints wrongly are overridden here.
import { GENERATOR, generate } from "astring";
import { isAnonymousDefinition, quoted } from "../ast.js";
import type { Span } from "../directives/expand.js";
import { FIELDS } from "../parse/grammar.js";
import { LINE_BREAKS } from "../source.js";
import { isForHead, type Slot } from "./fit.js";
import { commas, write, type Part, type Print } from "./parts.js";
import { isMethod, type LooseNode } from "./tree.js";
import { TYPED_GENERATOR, withTypes } from "./typed-generator.js";

export interface Sink {
  write(text: string): void;
  fill(node: LooseNode, slot: Slot): void;
  check(node: LooseNode): void;
  /** Writes a stretch of the source. */
  copy(span: Span): void;
}

/** The nodes that astring reaches into, and so have no text apart from their parent's. */
export function isPartOfParent(node: LooseNode, slot: Slot): boolean {
  const { parent, key } = slot;
  if (/^(SwitchCase|CatchClause|ClassBody|VariableDeclarator|TemplateElement)$/.test(node.type))
    return true;
  if (key === "id") return parent.type !== "VariableDeclarator";
  if (key === "value") return isMethod(parent);
  return parent.type === "MetaProperty" || (node.type === "VariableDeclaration" && isForHead(slot));
}

export function generateNode(node: LooseNode, slot: Slot | undefined, sink: Sink): void {
  const isTagged = slot?.key === "quasi";
  const output = { write: (text: string) => sink.write(text) };
  generate(withHoles(node, isTagged, sink), {
    generator,
    output,
    indent: "",
    lineEnd: " ",
  } as object);
}

function withHoles(node: LooseNode, isTagged: boolean, sink: Sink): LooseNode {
  sink.check(node);
  const copy: LooseNode = { ...node, written: sink.copy };
  // A hand-made node may leave out what a parser always sets.
  if (node.type === "UnaryExpression") copy.prefix = true;
  if (node.type === "Property" || node.type === "MethodDefinition") copy.kind ??= "init";
  if (node.type === "Property") copy.shorthand = isShorthand(node);
  // A line break would move the lines after it. Only a tag could see the difference.
  if (node.type === "TemplateElement" && !isTagged) copy.value = { raw: onOneLine(node.value.raw) };

  // A statement that a macro put first goes after the directives, which would stop working below it.
  if (node.type === "Program" || node.type === "BlockStatement") {
    const rank = (statement: LooseNode): number => Number(statement.directive === undefined);
    copy.body = node.body.toSorted((a: LooseNode, b: LooseNode) => rank(a) - rank(b));
  }
  if (hidesName(node)) copy.left = { type: "ParenthesizedExpression", expression: node.left };

  for (const { key, isList } of FIELDS.get(node.type)!) {
    const slot = { parent: { ...node, shorthand: copy.shorthand }, key };
    const hole = (child: LooseNode | null): LooseNode | null => {
      if (!child) return child;
      if (isPartOfParent(child, slot)) return withHoles(child, isTagged, sink);
      return { type: "Hole", of: child.type, fill: () => sink.fill(child, slot) };
    };
    copy[key] = isList ? (copy[key] ?? []).map(hole) : hole(copy[key]);
  }
  return copy;
}

/** `(a) = class {}` leaves the class nameless, and only the offsets show the parentheses. */
function hidesName({ type, start, left, right }: LooseNode): boolean {
  if (!type.startsWith("Assignment") || left.type !== "Identifier") return false;
  return left.start > start && left.end < right.start && isAnonymousDefinition(right);
}

function isShorthand({ shorthand, computed, key, value }: LooseNode): boolean {
  const target = value.type === "AssignmentPattern" ? value.left : value;
  return Boolean(shorthand) && !computed && key.type === "Identifier" && key.name === target?.name;
}

function onOneLine(raw: string): string {
  return raw.replace(/\\?(?:\r\n?|[\n\u2028\u2029])|\\[^]/g, (found) => {
    if (found[0] === "\\") return found.search(LINE_BREAKS) < 0 ? found : "";
    return found[0] === "\r" ? "\\n" : quoted(found).slice(1, -1);
  });
}

/** `raw` keeps a number's digits, unless a macro changed the value and left `raw` behind. */
function literalText({ value, raw, regex, bigint }: LooseNode): string {
  if (regex) return String(new RegExp(regex.pattern, regex.flags));
  if (typeof value === "bigint" || (bigint !== undefined && value == null))
    return `${BigInt(value ?? bigint)}n`;
  if (typeof value === "string") return quoted(value);
  if (value === null || typeof value === "boolean" || value instanceof RegExp) return String(value);
  if (typeof value !== "number")
    throw new TypeError(
      `a Literal cannot hold ${value === undefined ? value : `this ${typeof value}`}`,
    );
  if (/^[\d.][\w.+-]*$/.test(raw) && Object.is(Number(raw.replaceAll("_", "")), value)) return raw;
  if (!Number.isFinite(value)) return `(${Math.sign(value) || 0} / 0)`;
  return Object.is(value, -0) ? "-0" : String(value);
}

const from = ({ source, attributes }: LooseNode): Part[] => [
  source,
  attributes.length > 0 && [" with { ", commas(attributes), " }"],
  ";",
];

const generator: Record<string, Print> = withTypes({
  ...(GENERATOR as object),
  ...TYPED_GENERATOR,
  Hole: (node) => node.fill(),
  Literal: (node, state) => write(state, literalText(node)),
  ParenthesizedExpression: (node, state) => write(state, "(", node.expression, ")"),
  ImportExpression: ({ source, options }, state) =>
    write(state, "import(", source, options && [", ", options], ")"),
  ImportAttribute: ({ key, value }, state) => write(state, key, ": ", value),
  ImportDefaultSpecifier: ({ local }, state) => write(state, local),
  ImportNamespaceSpecifier: ({ local }, state) => write(state, "* as ", local),
  ImportSpecifier: ({ imported, local }, state) => write(state, imported, " as ", local),
  ExportSpecifier: ({ local, exported }, state) => write(state, local, " as ", exported),
  ImportDeclaration(node, state) {
    const named = node.specifiers.filter(({ of }: LooseNode) => of === "ImportSpecifier");
    const whole = node.specifiers.filter(({ of }: LooseNode) => of !== "ImportSpecifier");
    const braces = named.length > 0 && [whole.length > 0 && ", ", "{ ", commas(named), " }"];
    write(
      state,
      "import ",
      node.specifiers.length > 0 && [commas(whole), braces, " from "],
      from(node),
    );
  },
  ExportNamedDeclaration(node, state) {
    const names = ["{ ", commas(node.specifiers), " }", node.source && " from ", from(node)];
    write(state, "export ", node.declaration ?? names);
  },
  ExportAllDeclaration: (node, state) =>
    write(state, "export *", node.exported && [" as ", node.exported], " from ", from(node)),
});

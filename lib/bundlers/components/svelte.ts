// Where a Svelte component has code, by Svelte's own parser.
import type { AnyNode } from "acorn";
import { isNamed, traverse } from "../../compiler/ast.js";
import { problems } from "../../compiler/errors.js";
import { FIELDS } from "../../compiler/parse/grammar.js";
import {
  CONDITION,
  VALUE,
  declaredBy,
  expressionsIn,
  type Node,
  type Reader,
  type Script,
  type Template,
} from "./parts.js";

const RUNES = ["$state", "$derived", "$effect", "$props", "$bindable", "$inspect", "$host"];

/** A style that may be for a preprocessor, which runs after overlit. */
const STYLE = /((?:^<style\b[^>]*|<style\b[^>]*\slang=[^>]*)>)([^]*?)(?=<\/style\s*>)/gm;

export const readSvelte: Reader = ({ text }, load, refuse) => {
  const { parse, VERSION } = load("svelte/compiler");
  if (Number.parseInt(VERSION) < 5)
    refuse(`overlit needs Svelte 5 for a component, not ${VERSION}`, 0);
  const withoutStyles = text.replace(STYLE, (_, tag, css) => tag + css.replace(/[^\n]/g, " "));
  let root: Node;
  try {
    root = parse(withoutStyles, { modern: true });
  } catch (error) {
    return refuse((error as Error).message.split("\n")[0], Object(error).position?.[0] ?? 0);
  }

  const blocks: Node[] = [root.module, root.instance].filter(Boolean);
  const scripts = blocks.map(({ content: { start, end }, attributes }): Script => {
    const lang = attributes.find(({ name }: Node) => name === "lang")?.value[0]?.data;
    return { start, end, lang };
  });
  if (scripts.length === 0)
    scripts.push({ start: text.length, end: text.length, tags: ["<script module>", "</script>"] });
  const hasRunes = root.options?.runes ?? blocks.some(({ content }) => usesRunes(content));
  return {
    scripts,
    // Svelte keeps the names that start with `$` for itself.
    prefix: "_$",
    readCalls: [],
    // Without runes, Svelte updates the page after each assignment that it sees. It always does for a $store.
    watched: hasRunes ? /^\$/ : /./,
    readTemplate: (found) => visit(root.fragment, found, text),
  };
};

function usesRunes(program: AnyNode): boolean {
  let isFound = false;
  traverse(program, (node) => {
    if (node.type !== "CallExpression") return;
    const root = node.callee.type === "MemberExpression" ? node.callee.object : node.callee;
    isFound ||= RUNES.some((rune) => isNamed(root, rune));
  });
  return isFound;
}

/** Whatever JavaScript a node holds is compiled, unless a case here says otherwise. So a new tag is not missed. */
function visit(node: Node | Node[] | null | undefined, found: Template, text: string): void {
  if (typeof node !== "object" || node === null) return;
  const visitAll = (...all: (Node | Node[])[]): void =>
    all.forEach((each) => visit(each, found, text));
  const within = (patterns: (Node | null)[], ...all: (Node | Node[])[]): void => {
    const present = patterns.filter((each) => each !== null);
    found.scope(present.flatMap(declaredBy), () =>
      visitAll(present.flatMap(expressionsIn), ...all),
    );
  };
  if (Array.isArray(node)) return node.forEach((each) => visit(each, found, text));
  const add = ({ start, end }: Node, form = VALUE): void => found.expression({ start, end }, form);
  /** `{price}` and `class:active` name a variable, and have no room for more. */
  const isShorthand = (): boolean => !text.slice(node.start, node.end).includes("=");

  switch (node.type) {
    case "Fragment":
      return found.scope(node.nodes.flatMap(namesAmongSiblings), () => visitAll(node.nodes));
    case "IfBlock":
      add(node.test, CONDITION);
      return visitAll(node.consequent, node.alternate);
    case "EachBlock":
      visitAll(node.expression, node.fallback);
      return within(
        [node.context, node.index ? { type: "Identifier", name: node.index } : null],
        node.key,
        node.body,
      );
    case "AwaitBlock":
      visitAll(node.expression, node.pending);
      within([node.value], node.then);
      return within([node.error], node.catch);
    case "SnippetBlock":
      return within(node.parameters, node.body);
    case "ConstTag":
    case "DeclarationTag":
      for (const { id, init } of node.declaration.declarations) {
        visitAll(expressionsIn(id));
        const kind = node.declaration.kind;
        if (init) add(init, id.type === "Identifier" ? [`${kind} ${id.name} = (`, ");"] : VALUE);
      }
      return;
    case "RenderTag": {
      // It must stay a call, to which Svelte adds an argument.
      const call = node.expression.expression ?? node.expression;
      return visitAll(call.callee, call.arguments);
    }
    case "BindDirective":
      // A target stays as written. bind:value={get, set} has two functions.
      return visitAll(node.expression.expressions);
    case "ClassDirective":
      return isShorthand() ? undefined : add(node.expression, CONDITION);
    case "Attribute":
      return isShorthand() ? undefined : visitAll(node.value);
    case "LetDirective":
    case "DebugTag":
      return;
  }
  if (FIELDS.has(node.type)) return add(node);

  if (node.name === "template" && node.attributes.some(({ name }: Node) => name === "lang")) {
    const wayOut = "Write it in HTML, or move the directive into the script's functions.";
    found.unreadable(problems.inComponent("a template in another language", wayOut), node.start);
  }
  // <svelte:element this="p"> has a string with no quotes.
  const children = Object.values(node).filter(
    (each) => each !== node.tag || each?.type !== "Literal",
  );
  found.scope((node.attributes ?? []).flatMap(namesOfLet), () => visitAll(...children));
}

/** A snippet or a {@const} is seen by all of its fragment. */
function namesAmongSiblings({ type, expression, declaration }: Node): string[] {
  if (type === "SnippetBlock") return [expression.name];
  return declaration?.declarations.flatMap(({ id }: Node) => declaredBy(id)) ?? [];
}

/** let:item, or let:item={{ price }}, which Svelte parses as an expression. */
function namesOfLet({ type, name, expression }: Node): string[] {
  if (type !== "LetDirective") return [];
  const names: string[] = expression ? [] : [name];
  if (expression)
    traverse(expression, (node) => {
      if (node.type === "Identifier") names.push(node.name);
    });
  return names;
}

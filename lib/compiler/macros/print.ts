// Turns the tree back into text. What a macro did not change is copied from the source, wherever
// it now stands. New nodes go on one line, and line breaks are added so that later code keeps its own.
import type { AnyNode } from "acorn";
import { isTypeOnly } from "../ast.js";
import type { Span } from "../directives/expand.js";
import { isPlaced, problems } from "../errors.js";
import { Changes, type Change } from "./changes.js";
import { findFault } from "./check.js";
import { Draft } from "./draft.js";
import * as fit from "./fit.js";
import { generateNode } from "./generator.js";
import type { LooseNode, Tree } from "./tree.js";

export class Printer {
  readonly #tree: Tree;
  readonly #changes: Changes;
  readonly #draft: Draft;
  readonly #open = new Set<object>();
  readonly #wrapping = new Set<object>();
  /** The place in the source that new text stands for. */
  #origin = 0;

  constructor(tree: Tree) {
    this.#tree = tree;
    this.#changes = new Changes(tree);
    this.#draft = new Draft(tree.source);
  }

  /** Prints the whole file. */
  printInPlace(root: LooseNode): void {
    const { text } = this.#tree.source;
    const changes = root === this.#tree.program ? this.#changes.of(root) : undefined;
    if (changes) return this.#splice(0, text.length, changes);
    if (root.type !== "Program") this.#fail(`a ${root.type} cannot be a whole file`);
    this.#draft.copy(0, /^#!.*\r?\n?/.exec(text)?.[0].length ?? 0);
    this.#generate(root, undefined);
    this.#draft.catchUp(text.length);
  }

  printAlone(node: LooseNode): void {
    this.#generate(node, undefined);
  }

  finish(): ReturnType<Draft["finish"]> {
    return this.#draft.finish();
  }

  /** Copies a stretch of the source, with its changed children printed into it. */
  #splice(start: number, end: number, changes: Change[]): void {
    const draft = this.#draft;
    const { text } = this.#tree.source;
    const outer = this.#origin;
    let from = start;
    for (const change of changes) {
      const { node, was, previous } = change;
      const place = this.#tree.written(was)!;
      draft.copy(from, place.start);
      this.#origin = place.start;
      // The statement before may have ended at a line break, which new text could carry on from.
      if (previous && isListed(change) && text[previous.end - 1] !== ";") this.#write(";");
      if (this.#tree.written(node) === place && this.#changes.of(node))
        this.#enclose(node, change, false, () => this.#keep(node));
      else if (this.#tree.wrapperOf(was) && fit.isExpression(node) && !fit.isInChain(node, change))
        this.#between("(", () => this.#fill(node, change), ")");
      else this.#fill(node, change, place.end);
      draft.catchUp(place.end);
      from = place.end;
      if (/\w/.test(text[from] ?? "") && !fit.isInTag(change)) draft.separate(from);
    }
    draft.copy(from, end);
    this.#origin = outer;
  }

  /** Prints a node in a place where it was not written. */
  #fill(given: LooseNode, slot: fit.Slot, until = 0): void {
    if (fit.isInTag(slot)) return this.#fillTag(given, slot, until);
    const isBare = fit.holdsStatement(slot) && fit.isExpression(given);
    const node = isBare ? { type: "ExpressionStatement", expression: given } : given;
    const misfit = fit.findMisfit(node, slot);
    if (misfit) this.#fail(misfit);

    const draft = this.#draft;
    const outer = this.#origin;
    const written = this.#tree.written(node);
    const isEarly = written !== undefined && draft.linesUntil(written.start) > 0;
    const hasParentheses = fit.needsParentheses(node, slot, isEarly);
    const mayWrap =
      !fit.holdsBinding(slot) && !fit.isInChain(node, slot) && !this.#wrapping.has(node);
    const wrapper = written && mayWrap && this.#tree.wrapperOf(node);
    if (wrapper) return this.#fillWrapped(node, wrapper);
    if (slot.key !== "quasi") draft.separate(outer);
    this.#enclose(node, slot, hasParentheses, () => {
      this.#origin = this.#tree.standsFor(node)?.start ?? outer;
      if (!written) return this.#generate(node, slot);
      if (
        hasParentheses ||
        fit.isDelimited(slot) ||
        fit.holdsStatement(slot) ||
        slot.key === "properties"
      ) {
        draft.catchUp(written.start);
      }
      if (this.#tree.nativeMarks.has(written.start)) this.#write(" /* @native */ ");
      // A copy that would end below its own last line is printed anew, on one line.
      const { source } = this.#tree;
      const isOneLine = source.position(written.start).line === source.position(written.end).line;
      const fits = isOneLine || draft.linesUntil(written.start) >= 0 || this.#tree.holdsTypes(node);
      if (fits && this.#changes.of(node) && !this.#tree.wasMethod(node)) this.#keep(node);
      else this.#generate(node, slot);
    });
    this.#origin = outer;
  }

  // f(a as T), to move `a`   →   (a as T)
  #fillWrapped(node: LooseNode, wrapper: Span): void {
    const { start, end } = this.#tree.written(node)!;
    const inside = { parent: { type: "ParenthesizedExpression" }, key: "expression" };
    this.#wrapping.add(node);
    this.#write("(");
    this.#draft.copy(wrapper.start, start);
    this.#fill(node, inside);
    this.#draft.copy(end, wrapper.end);
    this.#write(")");
    this.#wrapping.delete(node);
  }

  /** In JSX, code goes in braces. So do added line breaks, which outside them would change the text. */
  #fillTag(node: LooseNode, slot: fit.Slot, until: number): void {
    const isText =
      node.type === "Literal" && this.#changes.of(node)?.length === 0 && slot.key === "value";
    if (isText || !fit.isExpression(node)) {
      return this.#changes.of(node) ? this.#keep(node) : this.#generate(node, slot);
    }
    this.#write("{");
    this.#fill(node, { parent: { type: "JSXExpressionContainer" }, key: "expression" });
    this.#draft.catchUp(until);
    this.#write("}");
  }

  #between(opening: string, print: () => void, closing: string): void {
    this.#write(opening);
    print();
    this.#write(closing);
  }

  #enclose(node: LooseNode, slot: fit.Slot, hasParentheses: boolean, print: () => void): void {
    const hasBraces = fit.needsBraces(node, slot);
    const isWrapped = hasParentheses || (fit.isNewCallee(slot) && node.type !== "Identifier");
    this.#write(hasBraces ? "{ " : isWrapped ? "(" : "");
    print();
    const isUnended =
      /Statement|VariableDeclaration|^(Im|Ex)port.*Declaration|PropertyDefinition|AccessorProperty/.test(
        node.type,
      ) ||
      isTypeOnly(node as AnyNode) ||
      /^TS(ImportEquals|ExportAssignment)/.test(node.type);
    const mayEnd = node.type !== "BlockStatement" && !fit.isForHead(slot);
    if (isUnended && mayEnd && this.#draft.lastCharacter !== ";") this.#write(";");
    this.#write(hasBraces ? " }" : isWrapped ? ")" : "");
  }

  #keep(node: LooseNode): void {
    const { start, end } = this.#tree.written(node)!;
    this.#splice(start, end, this.#changes.of(node)!);
  }

  #generate(node: LooseNode, slot: fit.Slot | undefined): void {
    if (this.#open.has(node)) this.#fail(`its ${node.type} contains itself`);
    this.#open.add(node);
    try {
      generateNode(node, slot, {
        write: (text) => this.#write(text),
        fill: (child, place) => this.#fill(child, place),
        copy: ({ start, end }) => this.#draft.copy(start, end),
        check: (part) => {
          const fault = findFault(part);
          if (fault) this.#fail(fault);
        },
      });
    } catch (error) {
      if (isPlaced(error) || error instanceof RangeError) throw error;
      this.#fail((error as Error).message);
    }
    this.#open.delete(node);
  }

  #write(text: string): void {
    this.#draft.write(text, this.#origin);
  }

  #fail(detail: string): never {
    const tree = this.#tree;
    throw tree.source.error(problems.badNode(tree.macroAt(this.#origin), detail), this.#origin);
  }
}

/** Whether this is a list of statements or of class members. */
function isListed({ parent, key }: fit.Slot): boolean {
  return (key === "body" || key === "consequent") && Array.isArray(parent[key]);
}

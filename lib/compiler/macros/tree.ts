import type { AnyNode, Program } from "acorn";
import { fieldsOf, isTypeWrapper, traverse, unwrap } from "../ast.js";
import type { Span } from "../directives/expand.js";
import type { Parsed } from "../parse/index.js";
import type { Source } from "../source.js";

/** Macros make nodes by hand, so nothing about one can be taken for granted. */
export type LooseNode = { type: string } & Record<string, any>;

interface Visit {
  start: number;
  end: number;
  macro: string;
}

/** The file's syntax tree as macros see it, and a memory of how it was written. */
export class Tree {
  readonly program: Program;
  readonly source: Source;
  readonly nativeMarks: ReadonlySet<number>;
  /** Where the macros are at work, for an error that has no better place. */
  lastSeen = 0;
  /** A copy of each node from before any macro ran, since a macro may also change one in place. */
  readonly #written = new Map<object, LooseNode>();
  readonly #standsFor = new Map<object, LooseNode>();
  readonly #methods = new Set<object>();
  /** By type and place, so that a macro's copy of a node keeps the types in its text. */
  readonly #byPlace = new Map<string, LooseNode>();
  /** Where `as T`, `!` and their like stand around a node. Macros see neither those nor parentheses. */
  readonly #wrappers = new Map<object, Span>();
  readonly #visits: Visit[] = [];
  readonly #replacements: Visit[] = [];

  constructor({ source, program, syntax, nativeMarks }: Parsed) {
    this.program = program;
    this.source = source;
    this.nativeMarks = nativeMarks;
    traverse(program, (node: LooseNode) => {
      const copy: LooseNode = { ...node };
      for (const { key, isList } of fieldsOf(node)) {
        if (!node[key]) continue;
        node[key] = isList ? node[key].map(this.#unwrap) : this.#unwrap(node[key]);
        copy[key] = isList ? [...node[key]] : node[key];
      }
      if (copy.regex) copy.regex = { ...copy.regex };
      if (node.type === "TemplateElement") copy.value = { ...node.value };
      if (isMethod(node)) this.#methods.add(copy.value);
      this.#written.set(node, copy);
      if (syntax !== "js") this.#byPlace.set(placeOf(node), node);
    });
  }

  readonly #unwrap = (node: AnyNode | null): AnyNode | null => {
    if (!node || !isTypeWrapper(node)) return node;
    this.#wrappers.set(unwrap(node), node);
    return unwrap(node);
  };

  #original(node: object): object {
    if (this.#byPlace.size === 0 || this.#written.has(node)) return node;
    return this.#byPlace.get(placeOf(node as LooseNode)) ?? node;
  }

  /** The node as it was written, if it comes from the file. */
  written(node: object): LooseNode | undefined {
    return this.#written.get(this.#original(node));
  }

  wrapperOf(node: object): Span | undefined {
    return this.#wrappers.get(this.#original(node));
  }

  /** Whether printing a node anew could lose types or tags that its text has. */
  holdsTypes(root: object): boolean {
    const pending: unknown[] = this.#byPlace.size > 0 ? [root] : [];
    for (const value of pending) {
      if (typeof value !== "object" || value === null) continue;
      if (isNode(value) && (/^(TS|JSX)/.test(value.type) || this.wrapperOf(value))) return true;
      for (const part of Object.values(value)) pending.push(part);
    }
    return false;
  }

  /** The written node whose place this one has. */
  standsFor(node: object): LooseNode | undefined {
    return this.#written.get(node) ?? this.#standsFor.get(node);
  }

  /** A method's function has no text of its own: it starts at the parameters. */
  wasMethod(node: object): boolean {
    return this.#methods.has(this.#original(node));
  }

  noteVisit(place: AnyNode, macro: string, replacement: object | undefined): void {
    const written = this.#written.get(place)!;
    if (replacement) this.#standsFor.set(replacement, written);
    const visit = { start: written.start, end: written.end, macro };
    (replacement ? this.#replacements : this.#visits).push(visit);
  }

  /** The macro to blame: the innermost that replaced a node around this offset, or else visited one. */
  macroAt(offset: number): string {
    const visits = [...this.#replacements, ...this.#visits];
    const visit = visits.find(({ start, end }) => start <= offset && offset <= end);
    return (visit ?? visits.at(0))?.macro ?? "";
  }
}

export const placeOf = ({ type, start, end }: LooseNode): string => `${type} ${start} ${end}`;

export function isMethod(node: { type: string; method?: boolean; kind?: string }): boolean {
  if (node.type !== "Property") return node.type === "MethodDefinition";
  return Boolean(node.method) || node.kind === "get" || node.kind === "set";
}

export function isNode(value: unknown): value is LooseNode {
  return (
    typeof value === "object" && value !== null && typeof (value as LooseNode).type === "string"
  );
}

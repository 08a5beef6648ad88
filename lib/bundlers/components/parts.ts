// What a framework's reader says of a component: where its scripts and its expressions are.
import type { AnyNode } from "acorn";
import { childrenOf } from "../../compiler/ast.js";
import type { Span } from "../../compiler/directives/expand.js";
import type { Problem } from "../../compiler/errors.js";
import type { Source } from "../../compiler/source.js";
import type { Embedding } from "../../compiler/types.js";
import type { Helpers } from "./helpers.js";

/** A node of a framework's parser. Their types are not imported, since overlit depends on neither. */
export type Node = Record<string, any>;

/** A stretch of code in the component. */
export interface Part extends Span {
  /** The code, if the component spells it with escapes. */
  text?: string;
  /** Gives what goes back into the component, from the compiled code. It may give nothing for no change. */
  write?(code: string, isChanged: boolean, helpers: Helpers): string | undefined;
}

/** The code around an expression while it is compiled, which tells the compiler how it is used. */
export type Form = readonly [before: string, after: string];

export const VALUE: Form = ["throw (", ");"];
export const CONDITION: Form = ["if (", ");"];
export const KEY: Form = ["({ [", "]: {} } = null);"];
export const STATEMENTS: Form = ["{", "\n}"];

export interface Script extends Span {
  lang?: string;
  /** For a script that the component lacks: the tags to write around it, in place of the span. */
  tags?: [open: string, close: string];
  /** A part of it that is compiled in a form of its own. */
  inner?: Part & { form: Form };
  /** Gives code to add at its end. */
  ending?(helpers: Helpers): string;
}

/** A reader calls these. */
export interface Template {
  expression(part: Part, form?: Form): void;
  /** The template declares these names for all that `visit` finds. */
  scope(names: string[], visit: () => void): void;
  /** For what would stay native. It is an error if the dialect is the whole component's. */
  unreadable(problem: Problem, offset: number): void;
  refuse(problem: Problem, offset: number): never;
}

export interface Component extends Pick<Embedding, "readCalls" | "watched" | "instance"> {
  /** At least one. Each sees the variables of those before it. */
  scripts: Script[];
  /** What generated names start with. */
  prefix: string;
  /** More code for the helpers' module. */
  helpers?(helpers: Helpers): string;
  readTemplate(template: Template): void;
}

/** `load` imports a module as the component would, and `refuse` reports what does not parse. */
export type Reader = (
  source: Source,
  load: (specifier: string) => any,
  refuse: (message: string, offset: number) => never,
  settings?: any,
) => Component;

// These two take Babel's nodes too, where a property has another type.

/** The names that a pattern declares: `a` and `c` in `{ a = b, [k]: c }`. */
export function declaredBy(pattern: Node): string[] {
  if (pattern.type === "Identifier") return [pattern.name];
  const inner = pattern.left ?? pattern.value;
  return (inner ? [inner] : childrenOf(pattern as AnyNode)).flatMap(declaredBy);
}

/** The expressions in a pattern: `b` and `k` there. */
export function expressionsIn(pattern: Node): AnyNode[] {
  if (pattern.type === "AssignmentPattern") return [...expressionsIn(pattern.left), pattern.right];
  if (pattern.type.endsWith("Property"))
    return [...(pattern.computed ? [pattern.key] : []), ...expressionsIn(pattern.value)];
  return childrenOf(pattern as AnyNode).flatMap(expressionsIn);
}

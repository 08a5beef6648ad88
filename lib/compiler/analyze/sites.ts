// What the walk finds, and the writers read. Sites are listed in source order, the outer one first.
import type {
  AnyNode,
  AssignmentExpression,
  BinaryExpression,
  CallExpression,
  ExpressionStatement,
  Identifier,
  MemberExpression,
  SpreadElement,
  SwitchStatement,
  TaggedTemplateExpression,
  UnaryExpression,
  UpdateExpression,
} from "acorn";
import type { Binding, Span } from "../directives/expand.js";
import type { Scope } from "./scopes.js";

/** What is done with a value. */
export type Use =
  | "read"
  /** A variable that is assigned, or a member that is the target of a pattern, a loop or `??=` */
  | "write"
  /** A member that is the target of `=` */
  | "assigned"
  /** A member that is the target of `+=` or `++` */
  | "updated"
  | "deleted"
  | "call"
  | "optionalCall"
  | "discard"
  /** Only its truth counts: `if (x)`, `!x`, `x && y` */
  | "test"
  /** It is tested, and may be the result too: `x || y` */
  | "branch"
  /** It may be the result, and is not tested: `y && x` */
  | "outcome"
  /** A comparison or a bit operator that a `const` keeps, which may be tested later */
  | "stored"
  /** It is iterated at once, and no code can keep it: `[a, b] = x` */
  | "unpacked"
  /** It is part of a longer name, or a key, and must keep its form: `x.y`, `y[x]` */
  | "link"
  /** It starts a name that must stay a dotted one, for TypeScript's sake: `x.assert(y);`, `<x.Title>` */
  | "dotted"
  /** `{ x }` */
  | "shorthand"
  /** `x as const`, at any depth */
  | "const";

export const isWritten = (use: Use): boolean =>
  use === "write" || use === "assigned" || use === "updated" || use === "deleted";

export const isCalled = (use: Use): boolean => use === "call" || use === "optionalCall";

export const isTested = (use: Use): boolean => use === "test" || use === "branch";

/** One step of `a.b(c)[d]`. */
export type Link = MemberExpression | CallExpression | TaggedTemplateExpression;

export type Name = Pick<Identifier, "name" | "start" | "end"> & { type: string };

interface Parts {
  // What a scope rebinds.
  literal: { node: AnyNode; factory: Binding };
  /** The `...x` of an array or a call, where arrays are Lists. */
  spread: { node: SpreadElement };
  /** `[...x, y]` there, in place of a literal and its first spread. */
  copy: { node: AnyNode; first: SpreadElement };
  builtin: { node: Name; binding: Binding };
  /** `after` is the nearest `?.` that can cut the chain short before this member. */
  member: { node: MemberExpression; extensions: readonly Binding[]; after: Link | undefined };
  /** `x[i, j]`. `next` is the link that follows it in its chain, and `nextUse` is that one's use. */
  index: {
    node: MemberExpression;
    keys: AnyNode[];
    after: Link | undefined;
    next: Link | undefined;
    nextUse: Use;
  };
  /** `k in x`, `(i, j) in x` */
  has: { node: BinaryExpression; keys: AnyNode[] };
  /** `a + b - c` is one site, with its links from left to right. */
  binary: { node: BinaryExpression; links: BinaryExpression[] };
  unary: { node: UnaryExpression };
  typeof: { node: UnaryExpression; binding: Binding };
  /** `x[k] = v` or `x[k] ??= v` */
  store: { node: AssignmentExpression };
  /** `a += b` */
  assignment: { node: AssignmentExpression };
  update: { node: UpdateExpression };
  switch: { node: SwitchStatement };
  /** The `c` of `if (c)`, after `const c = a < b`. `key` is that operator's. */
  condition: { node: Identifier; key: string };

  // The places around those, which a rewrite must take care of.
  /** A function's body, or a static block. */
  body: { node: AnyNode; prologue: ExpressionStatement[] };
  /** The expression that is an arrow function's body. */
  arrow: { node: AnyNode };
  /** An expression that gets an arrow function for its temporaries, as in a parameter's default. */
  initializer: { node: AnyNode };
  /** A statement, where only a line break ends the one before. */
  statement: { node: AnyNode; previousEnd: number };
  /** What follows `new` or `@`, where few forms may stand without parentheses. */
  restricted: { node: AnyNode };
  /** The third part of a `for`. */
  step: { node: AnyNode };
  /** The `?.` that a member is `after`. */
  optional: { node: Link };
  /** A statement's expression, whose value may be that of the whole snippet. */
  result: { node: AnyNode };
  /** An import of "overlit/required". */
  tripwire: { node: AnyNode };

  // For the checker alone.
  /** A condition or a comparison, from which TypeScript may narrow a type. */
  narrowing: { node: AnyNode };
  /** `x as const`. `inner` is the `x`, and `cast` is the rest. */
  constant: { node: AnyNode; inner: AnyNode; cast: Span };
  /** A name that may be the start of these builtins' names. */
  nameCompletion: { node: Name; candidates: Binding[] };
  /** The same for extensions. `typed` is the dot, and as much of the name as there is. */
  memberCompletion: { node: AnyNode; receiver: AnyNode; typed: OpenDot; candidates?: Binding[] };
}

/** A dot whose name may be yet to come. One that ends its line `isFollowed` by the next line's word. */
export type OpenDot = Span & { isFollowed?: boolean };

export type Kind = keyof Parts;

export type Site<K extends Kind = Kind> = {
  [Each in K]: { kind: Each; scope: Scope; use: Use } & Parts[Each];
}[K];

/** A writer's function for each kind of site. A site with none stays as written, but for the sites in it. */
export type Writers<Context> = { [K in Kind]?: (site: Site<K>, cx: Context) => void };

export const writeSite = <K extends Kind, Context>(
  site: Site<K>,
  writers: Writers<Context>,
  cx: Context,
): void => writers[site.kind]?.(site, cx);

/** What both writers have. */
export interface Writer {
  readonly queue: SiteQueue;
  /** Writes the coming sites that start before an offset. */
  writeUntil(offset: number): void;
}

/** A writer's way through the sites. */
export class SiteQueue {
  readonly #sites: readonly Site[];
  #next = 0;

  constructor(sites: readonly Site[]) {
    this.#sites = sites;
  }

  /** Takes the next site, if it starts before an offset. */
  takeBefore(offset: number): Site | undefined {
    const site = this.#sites.at(this.#next);
    if (!site || site.node.start >= offset) return undefined;
    this.#next++;
    return site;
  }

  skipTo(offset: number): void {
    while (this.takeBefore(offset));
  }

  /** Drops the coming sites that start before a span, or that it is only the start of. */
  skipInto({ start, end }: Span): void {
    this.skipTo(start);
    const holdsSpan = ({ node }: Site): boolean => node.start === start && node.end > end;
    while (this.#next < this.#sites.length && holdsSpan(this.#sites[this.#next])) this.#next++;
  }

  /** The coming sites that lie inside a span, to be written once more. */
  inside({ start, end }: Span): SiteQueue {
    let last = this.#next;
    while (last < this.#sites.length && this.#sites[last].node.start < end) last++;
    const coming = this.#sites.slice(this.#next, last);
    return new SiteQueue(coming.filter(({ node }) => node.start >= start && node.end <= end));
  }
}

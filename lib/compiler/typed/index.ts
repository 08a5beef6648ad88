// The checker's text: what TypeScript reads in place of a file that has opted in. It is never run.
// Each rewrite is a call, so that one text serves TypeScript and JavaScript, and no line moves.
import type { AnyNode } from "acorn";
import { lastNameOf } from "../analyze/enums.js";
import { analyze, type Analysis } from "../analyze/index.js";
import { kindOf } from "../analyze/literal-kinds.js";
import { SiteQueue, type Site } from "../analyze/sites.js";
import { traverse } from "../ast.js";
import { readDirectives } from "../directives/collect.js";
import { bindingsOf } from "../directives/environment.js";
import type { Binding, Span } from "../directives/expand.js";
import { OverlitError, problems } from "../errors.js";
import { parseIfOptedIn } from "../parse/opted-in.js";
import { Source } from "../source.js";
import { hasTypes, syntaxOf } from "../syntax.js";
import type { TypedOptions } from "../types.js";
import type { Context } from "./context.js";
import { Declarations } from "./declarations.js";
import { Edits, type TypedSpan } from "./edits.js";
import { repair, type Repaired } from "./repair.js";
import { writeUntil } from "./write.js";

export type { SpanKind, TypedSpan } from "./edits.js";

export interface TypedText {
  text: string;
  /** They cover the text, in order. */
  spans: TypedSpan[];
  /** Where the source's own code ends in the text. The declarations follow. */
  sourceEnd: number;
  /** The file, and then each function that has directives, with what is bound there. */
  scopes: (Span & { bindings: Binding[] })[];
  /** The directives, and the literals that are marked native. To move one changes what code means. */
  markers: Span[];
  /** The source's offsets of the names that an extension may be read from. Each may be a const enum. */
  receivers: number[];
  /** Whether `assumesNumbers` left an operator as written. */
  hasAssumed?: boolean;
  /** What every generated name starts with, if there are any. The source does not hold it. */
  prefix?: string;
  /** What the compiler would refuse. */
  errors: OverlitError[];
  /** False if an error kept code from being rewritten, so that TypeScript's errors would mislead. */
  isComplete: boolean;
}

/** Returns null if the text has not opted in. A mistake in the text is returned, never thrown. */
export function typedText(text: string, options: TypedOptions): TypedText | null {
  const source = new Source(options.filename, text);
  const errors: OverlitError[] = [];
  const attempt = <T>(run: () => T): T | undefined => {
    try {
      return run();
    } catch (error) {
      if (error instanceof RangeError) errors.push(source.error(problems.tooDeep(), 0));
      else if (error instanceof OverlitError) errors.push(error);
      else throw error;
      return undefined;
    }
  };

  // Parse leniently, and let TypeScript judge the syntax.
  const lenient = { ...options, erase: false, sourceMap: false };
  // Such a file would fail as CommonJS first, and be parsed twice.
  if (/^(import\s+[{*]|export\s)/m.test(text) && hasTypes(syntaxOf(options.filename)))
    lenient.format = "module";
  const parsed = attempt(() => parseIfOptedIn(source, lenient));
  if (!parsed && errors.length === 0) return null;
  const reading = parsed
    ? { parsed, openDots: new Map(), isPartial: false }
    : repair(source, lenient, errors[0]);
  const typed = reading && attempt(() => rewrite(reading, lenient, errors));
  return typed ?? asWritten(text, errors);
}

/** For a text that these errors keep from being rewritten. */
export function asWritten(text: string, errors: OverlitError[]): TypedText {
  const whole = new Edits().apply(text, { start: 0, end: text.length });
  return {
    ...whole,
    sourceEnd: text.length,
    scopes: [],
    markers: [],
    receivers: [],
    errors,
    isComplete: errors.length === 0,
  };
}

function rewrite(
  { parsed, openDots, isPartial }: Repaired,
  options: TypedOptions,
  errors: OverlitError[],
): TypedText {
  const { text } = parsed.source;
  const analysis = analyze(readDirectives(parsed, options), options, { openDots });
  const receivers = analysis.sites.flatMap(receiverOf);
  const cx: Context = {
    ...analysis,
    queue: new SiteQueue(analysis.sites),
    declared: new Declarations(analysis, options),
    edits: new Edits(),
    expectingLines: expectingLinesOf(text),
    nesting: new Map(),
    isCopy: false,
    assumed: new Set(),
    // An error that is turned off would go unseen, and JavaScript may not be checked at all.
    assumesNumbers: Boolean(options.assumesNumbers) && analysis.hasTypes && !text.includes("@ts-"),
    writeUntil,
  };
  cx.writeUntil(Infinity);

  const ending = cx.edits.at(text.length);
  cx.declared.writeTo(ending);
  if (options.isModule) ending.hide("export {};\n");
  const whole = cx.edits.apply(text, { start: 0, end: text.length });
  const added = ending.pieces.reduce((sum, piece) => sum + piece.text.length, 0);
  return {
    ...whole,
    sourceEnd: whole.text.length - added,
    scopes: [...new Set([analysis.top, ...analysis.boundScopes])].map(({ node, environment }) => ({
      start: node.start,
      end: node.end,
      bindings: bindingsOf(environment),
    })),
    markers: markersIn(analysis),
    receivers,
    hasAssumed: cx.assumed.size > 0,
    prefix: cx.declared.name,
    errors: [...errors, ...analysis.errors],
    isComplete: !isPartial,
  };
}

function receiverOf({ kind, node }: Site): number[] {
  const name =
    kind === "member" &&
    node.type === "MemberExpression" &&
    !node.computed &&
    lastNameOf(node.object);
  return name ? [name.start] : [];
}

function markersIn({ program, directives, nativeMarks }: Analysis): Span[] {
  const nodes: AnyNode[] = [...directives.written.keys()];
  if (nativeMarks.size > 0) {
    traverse(program, (node) => {
      if (nativeMarks.has(node.start) && kindOf(node)) nodes.push(node);
    });
  }
  return nodes.map(({ start, end }) => ({ start, end }));
}

function expectingLinesOf(text: string): Span[] {
  const found = text.matchAll(/@ts-expect-error.*\s*(?:\/\/.*\s*)*.*/g);
  return [...found].map(({ 0: lines, index }) => ({ start: index, end: index + lines.length }));
}

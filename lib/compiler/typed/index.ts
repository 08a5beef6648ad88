// The checker's text: what TypeScript reads in place of a file that has opted in. It is never run.
// Each rewrite is a call, so that one text serves TypeScript and JavaScript, and no line moves.
import { analyze } from "../analyze/index.js";
import { SiteQueue } from "../analyze/sites.js";
import { collectDirectives, type Directives } from "../directives/collect.js";
import type { Binding, Span } from "../directives/expand.js";
import { isCompiled, mayHoldDirective } from "../directives/sniff.js";
import { freePrefix } from "../emit/names.js";
import { OverlitError, problems } from "../errors.js";
import { parse, type Parsed } from "../parse/index.js";
import { holdsDirectiveToken } from "../parse/tokens.js";
import { Source } from "../source.js";
import { hasTypes, syntaxOf } from "../syntax.js";
import type { CompileOptions } from "../types.js";
import type { Context } from "./context.js";
import { Declarations } from "./declarations.js";
import { Edits, type TypedSpan } from "./edits.js";
import { repair, type Repaired } from "./repair.js";
import { writeUntil } from "./write.js";

export type { Role, TypedSpan } from "./edits.js";

export interface TypedText {
  text: string;
  /** They cover the text, in order. */
  spans: TypedSpan[];
  /** What every generated name starts with, if there are any. The source does not hold it. */
  prefix?: string;
  /** What the compiler would refuse. */
  errors: OverlitError[];
  /** False if an error kept code from being rewritten, so that TypeScript's errors would mislead. */
  isComplete: boolean;
}

export interface TypedOptions extends CompileOptions {
  /** Whether the file is a module, even with no import or export. */
  isModule?: boolean;
}

/** Returns null if the text has not opted in. A mistake in the text is returned, never thrown. */
export function typedText(text: string, options: TypedOptions): TypedText | null {
  const isOptedIn = Boolean(options.directives?.length);
  if ((!isOptedIn && !mayHoldDirective(text, options.ownDialects)) || isCompiled(text)) return null;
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

  // Whatever syntax a host may allow is TypeScript's to judge.
  const lenient = { ...options, erase: false, sourceMap: false };
  // Such a file would fail as CommonJS first, and be parsed twice.
  if (/^(import\s+[{*]|export\s)/m.test(text) && hasTypes(syntaxOf(options.filename)))
    lenient.format = "module";
  const parsed = attempt(() => parse(source, lenient));
  if (!isOptedIn && (parsed ? parsed.directives.length === 0 : !holdsDirectiveToken(text)))
    return null;
  const reading = parsed
    ? { parsed, openDots: new Map(), isPartial: false }
    : repair(source, lenient, errors[0]);
  const typed = reading && attempt(() => rewrite(source, reading, lenient, errors));
  return typed ?? asWritten(text, errors);
}

/** For a text that these errors keep from being rewritten. */
export function asWritten(text: string, errors: OverlitError[]): TypedText {
  const whole = new Edits().apply(text, { start: 0, end: text.length });
  return { ...whole, errors, isComplete: errors.length === 0 };
}

function rewrite(
  source: Source,
  { parsed, openDots, isPartial }: Repaired,
  options: TypedOptions,
  errors: OverlitError[],
): TypedText {
  const { text } = source;
  const { format } = parsed;
  const directives = collectDirectives(parsed.directives, source, options);
  const analysis = analyze(source, parsed, directives, { openDots });
  const cx: Context = {
    source,
    format,
    hasTypes: hasTypes(parsed.syntax),
    analysis,
    sites: new SiteQueue(analysis.sites),
    declared: new Declarations({
      text,
      name: nameFor(source, parsed, options),
      hasTypes: hasTypes(parsed.syntax),
      mapSpecifier: (specifier) => options.mapSpecifier?.(specifier, format) ?? specifier,
    }),
    edits: new Edits(),
    expectingLines: expectingLinesOf(text),
    nesting: new Map(),
    isCopy: false,
    writeUntil,
  };
  cx.writeUntil(Infinity);

  const ending = cx.edits.at(text.length);
  cx.declared.writeTo(ending, bindingsIn(directives));
  if (options.isModule) ending.hide("export {};\n");
  return {
    ...cx.edits.apply(text, { start: 0, end: text.length }),
    prefix: cx.declared.name,
    errors: [...errors, ...analysis.errors],
    isComplete: !isPartial,
  };
}

function expectingLinesOf(text: string): Span[] {
  const found = text.matchAll(/@ts-expect-error.*\s*(?:\/\/.*\s*)*.*/g);
  return [...found].map(({ 0: lines, index }) => ({ start: index, end: index + lines.length }));
}

function bindingsIn({ starting, written }: Directives): Binding[] {
  const steps = [starting, ...[...written.values()].map((each) => each.steps)].flat();
  return steps.filter((step) => step !== "clear");
}

/** What a script declares is global, so there the name is the file's own. */
function nameFor({ file, text }: Source, { program }: Parsed, { isModule }: TypedOptions): string {
  const prefix = freePrefix(text);
  if (isModule || program.body.some(({ type }) => /^(Import|Export)/.test(type))) return prefix;
  let hash = 0;
  for (let i = 0; i < file.length; i++) hash = (Math.imul(hash, 31) + file.charCodeAt(i)) >>> 0;
  return `${prefix}${hash.toString(36)}_`;
}

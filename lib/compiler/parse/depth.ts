// oxc recurses in native code, where a stack overflow ends the process. No tree is deeper than the
// tokens on the way down to its deepest leaf, and those can be counted without a parser. Nearly every
// file is cleared by that count, and the rest get a trial parse.
import { problems } from "../errors.js";
import { MAX_DEPTH, MAX_TOKENS } from "../limits.js";
import type { Source } from "../source.js";

/** The hungriest syntax needs about 1 KB of stack to a token, and a worker has 4 MB. */
const SAFE_DEPTH = 1500;

// A quote in JSX text or in a regular expression looks like a string. So only short strings and
// comments are skipped, or those with a star on each line, and little can hide in one that is not real.
const TOKENS =
  /(^[ \t]*\/\*.{0,300}(?:\r?\n[ \t]*\*(?!\/).{0,300})+\r?\n[ \t]*\*\/|\/\*[^]{0,300}?\*\/|\/\/.{0,300})|"(?:\\.|[^"\\\n]){0,300}"|'(?:\\.|[^'\\\n]){0,300}'|[\w$\x80-\uffff]+|[=!]==?|=>|\S/gm;

/** The inside of one pair of brackets. A comma or a semicolon starts a new run of tokens. */
interface Level {
  /** The depth at the opening bracket. */
  base: number;
  run: number;
  /** Any `<` may have opened a tag or type arguments, which go on past commas. */
  angles: number;
  /** The deepest bracket in this run, which later tokens may push further down: `((a)) + b + c`. */
  inner: number;
  deepest: number;
}

/** Refuses a text that is too large or too deep for oxc. Returns whether it may pass MAX_DEPTH. */
export function checkSize(source: Source, survivesTrial: () => boolean): boolean {
  const outer: Level[] = [];
  let level: Level = { base: 0, run: 0, angles: 0, inner: 0, deepest: 0 };
  let count = 0;
  let deepest = 0;
  let isEnded = false;
  let suspect: number | undefined;
  for (const { 0: token, 1: comment, index } of source.text.matchAll(TOKENS)) {
    if (comment) continue;
    if (++count > MAX_TOKENS) throw source.error(problems.tooLarge(MAX_TOKENS, "tokens"), index);
    // A semicolon before an `else` does not end its statement.
    if (isEnded && token !== "else") level.run = level.inner = 0;
    isEnded = token === "," || token === ";";
    if (isEnded) continue;
    if (token === "(" || token === "[" || token === "{") {
      outer.push(level);
      const base = level.base + ++level.run + level.angles;
      level = { base, run: 0, angles: 0, inner: 0, deepest: 0 };
    } else if ((token === ")" || token === "]" || token === "}") && outer.length > 0) {
      const closed = level;
      level = outer.pop()!;
      level.inner = Math.max(level.inner, closed.deepest);
    } else {
      level.run++;
      if (token === "<") level.angles++;
    }
    level.deepest = Math.max(level.deepest, level.run + level.angles + level.inner);
    deepest = Math.max(deepest, level.base + level.deepest);
    if (deepest > SAFE_DEPTH) suspect ??= index;
  }
  if (suspect !== undefined && !survivesTrial()) throw source.error(problems.tooDeep(), suspect);
  return deepest > MAX_DEPTH;
}

/** The rewrite holds code to the limit, but never walks into a type. */
export function checkTypeDepth(program: object, source: Source): void {
  const pending: [value: any, depth: number][] = [[program, 0]];
  for (let next; (next = pending.pop());) {
    const [value, above] = next;
    const depth = above + Number(/^TS.*(Type|Reference|Literal|Operator|Query)$/.test(value.type));
    if (depth > MAX_DEPTH) throw source.error(problems.tooDeep(), value.start);
    for (const [key, child] of Object.entries(value)) {
      // A ladder of conditional types is flat to its author, as one of `else if`s is.
      if (typeof child === "object" && child)
        pending.push([child, key === "falseType" ? above : depth]);
    }
  }
}

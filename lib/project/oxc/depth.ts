// oxc recurses in native code, where a stack overflow ends the process. No tree is deeper than the
// operators and keywords on the way down to its deepest leaf, and those can be counted without a
// parser. That count clears any file that people write, and the rest get a trial parse.
import { problems } from "../../compiler/errors.js";
import { MAX_DEPTH, MAX_TOKENS } from "../../compiler/limits.js";
import type { Source } from "../../compiler/source.js";

/** The worst syntax needs about 1 KB of stack for each token, and a worker has 4 MB. */
const SAFE_DEPTH = 1500;

/** These never nest to the right, and need far less stack. A union may have thousands. */
const LIGHT_TOKENS = new Set(["|", "&", "."]);
const LIGHT_WEIGHT = 1 / 8;

// A quote in JSX text or in a regular expression looks like a string. So a string or a comment is
// skipped only if it is sure to be one, or is too short to hide much nesting.
const COMMENT =
  /(?<=^[ \t]*)\/\*.{0,300}(?:\r?\n[ \t]*\*(?!\/).{0,300})+\r?\n[ \t]*\*\/|\/\*[^]{0,300}?\*\/|\/\/.{0,300}/;
const STRING =
  /"(?:\\.|[^"\\\n]){0,300}"|'(?:\\.|[^'\\\n]){0,300}'|(?<=[=:(]\s*)(?:"[^"\\\n]*"|'[^'\\\n]*')/;
const TOKENS = `${COMMENT.source}|${STRING.source}|[\\w$\\x80-\\uffff]+|[=!]==?|=>|<\\/|\\/>|\\S`;

const words = (list: string): Set<string> => new Set(list.split(" "));
/** The words that carry on from what is before them. */
const INFIXES = words("else catch finally in instanceof as satisfies extends implements is");
/** The words that take parentheses, and then a statement. */
const HEADS = words("if for while with await");
const PREFIXES = words(
  "do new typeof void delete yield async keyof readonly infer class function return",
);

/** The inside of one pair of brackets. A comma or the end of a statement starts a new run of tokens. */
interface Level {
  /** The depth at the opening bracket. */
  base: number;
  isHead: boolean;
  run: number;
  /** The `<`s that may have opened type arguments, which go on past commas. */
  angles: number;
  /** The open tags, which go on past anything. */
  tags: number;
  /** The deepest bracket in this run, which later tokens may push further down: `((a)) + b + c`. */
  inner: number;
  deepest: number;
}

const levelAt = (base: number, isHead: boolean): Level => ({
  base,
  isHead,
  run: 0,
  angles: 0,
  tags: 0,
  inner: 0,
  deepest: 0,
});

/** Refuses a text that is too large or too deep for oxc. Returns whether it may pass MAX_DEPTH. */
export function checkSize(source: Source, hasTags: boolean, trial: () => boolean | Error): boolean {
  const { text } = source;
  const outer: Level[] = [];
  let level = levelAt(0, false);
  let [count, deepest, previous, previousEnd, endsValue] = [0, 0, "", 0, false];
  let suspect: number | undefined;
  const tokens = new RegExp(TOKENS, "gm");
  for (let match; (match = tokens.exec(text));) {
    const { 0: token, index } = match;
    if (token[0] === "/" && (token[1] === "/" || token[1] === "*")) continue;
    if (++count > MAX_TOKENS) throw source.error(problems.tooLarge(MAX_TOKENS, "tokens"), index);
    const isWord = token.length > 3 || /^[\w$"'@#\x80-\uffff]/.test(token);
    const isInfix = isWord && INFIXES.has(token);
    const startsAnew =
      isWord && endsValue && (previous === "}" || text.slice(previousEnd, index).includes("\n"));
    if ((previous === ";" || startsAnew) && !isInfix) level.run = level.inner = level.angles = 0;
    const followsValue = endsValue;
    endsValue = isWord && !isInfix && !HEADS.has(token) && !PREFIXES.has(token);

    if (token === "(" || token === "[" || token === "{") {
      outer.push(level);
      const base = level.base + ++level.run + level.angles + level.tags;
      level = levelAt(base, token === "(" && HEADS.has(previous));
    } else if ((token === ")" || token === "]" || token === "}") && outer.length > 0) {
      const closed = level;
      level = outer.pop()!;
      level.inner = Math.max(level.inner, closed.deepest);
      endsValue = !closed.isHead;
    } else if (token === ",") {
      level.run = level.inner = 0;
    } else if (token === "<") {
      level[hasTags && (level.tags > 0 || !followsValue) ? "tags" : "angles"]++;
    } else if (token === ">" && level.angles > 0) {
      level.angles--;
      level.run++;
      endsValue = true;
    } else if ((token === "</" || token === "/>") && level.tags > 0) {
      if (--level.tags > 0) level.run = level.inner = 0;
    } else if (!endsValue) {
      level.run += LIGHT_TOKENS.has(token) ? LIGHT_WEIGHT : 1;
    }
    level.deepest = Math.max(level.deepest, level.run + level.angles + level.tags + level.inner);
    deepest = Math.max(deepest, level.base + level.deepest);
    if (deepest > SAFE_DEPTH) suspect ??= index;
    previous = token;
    previousEnd = tokens.lastIndex;
  }
  const outcome = suspect === undefined || trial();
  if (outcome === true) return deepest > MAX_DEPTH;
  throw source.error(outcome ? problems.noTrial(outcome) : problems.tooDeep(), suspect!);
}

/** The compiler's own walk limits the depth of code, but does not go into types. */
export function checkTypeDepth(program: object, source: Source): void {
  const pending: [value: any, depth: number][] = [[program, 0]];
  for (let next; (next = pending.pop());) {
    const [value, above] = next;
    const depth = above + Number(/^TS.*(Type|Reference|Literal|Operator|Query)$/.test(value.type));
    if (depth > MAX_DEPTH) throw source.error(problems.tooDeep(), value.start);
    for (const [key, child] of Object.entries(value)) {
      // A chain of conditional types counts as one level, as a chain of `else if`s does.
      if (typeof child === "object" && child)
        pending.push([child, key === "falseType" ? above : depth]);
    }
  }
}

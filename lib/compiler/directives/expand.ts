import { problems } from "../errors.js";
import type { Lookup } from "../types.js";
import { BUILT_IN, RESERVED } from "./built-in.js";
import type { Keyword } from "./sniff.js";
import { THIS_FILE, isRelative, parseDirective, type Fail } from "./syntax.js";

/** Where a directive stands in the file. The starting clauses stand nowhere. */
export interface Span {
  start: number;
  end: number;
}

/** One export that a directive binds. */
export interface Binding {
  keyword: Exclude<Keyword, "dialect">;
  name: string;
  /** The literal kind, or the name in the user's code. */
  alias: string;
  /** The module, as the compiled file would import it, or THIS_FILE. */
  from: string;
  directive: Span | undefined;
  /** All that its clause names. */
  siblings: readonly { name: string }[];
  /** The dialects that it came through, outermost first. */
  dialects: readonly string[];
  /** Whether a built-in dialect bound it. */
  isBuiltIn: boolean;
}

/** A binding, or `use dialect native`. */
export type Step = Binding | "clear";

interface Request {
  filename: string;
  lookup: Lookup | undefined;
  fail: Fail;
}

/** A dialect being expanded. Built-in ones have no file. */
interface Frame {
  name: string;
  file: string | undefined;
}

/** What one directive binds, with dialects spelled out. The caller fills in each binding's `directive`. */
export function expandDirective(text: string, request: Request, path: Frame[] = []): Step[] {
  const { filename, lookup } = request;
  const within = path.at(-1);
  const fail: Fail = (problem) => {
    const note = within?.file ? `, in the dialect "${within.name}" of ${within.file}` : "";
    return request.fail({ ...problem, message: problem.message + note });
  };
  const directive = parseDirective(text, fail);
  const dialects = path.map(({ name }) => name);

  if (directive.keyword !== "dialect") {
    const { keyword, names } = directive;
    if (within && directive.from === THIS_FILE) fail(problems.missingFrom(keyword));
    const isRelocated = lookup && within?.file && isRelative(directive.from);
    const from = isRelocated
      ? lookup.relocate(directive.from, within.file!, filename)
      : directive.from;
    const isBuiltIn = within !== undefined && !within.file;
    // The narrower kind goes later, and so wins: `integer` over `number`, and `long` over both.
    const rank = (alias: string): number =>
      keyword === "literals" ? Number(alias === "long") - Number(alias === "number") : 0;
    return names
      .toSorted((a, b) => rank(a.alias) - rank(b.alias))
      .map((named) => ({
        name: named.name,
        alias: named.alias,
        keyword,
        from,
        directive: undefined,
        siblings: names,
        dialects,
        isBuiltIn,
      }));
  }

  const { dialect: name } = directive;
  const from = directive.from === "overlit" ? undefined : directive.from;
  if (name === "native" && !from) return ["clear"];
  const isReserved = !from && RESERVED.has(name);
  const isOverlits = directive.from === "overlit" && BUILT_IN.has(name);
  const definitions =
    isReserved || isOverlits ? undefined : lookup?.dialects(from, within?.file ?? filename);
  if (from && !definitions) fail(problems.missingPackage(from));
  const defined = Object.keys(definitions?.dialects ?? {});
  const known = from ? defined : [...BUILT_IN.keys(), ...defined];
  if (!known.includes(name)) fail(problems.unknownDialect(name, known, definitions?.file));
  const own = defined.includes(name) ? definitions : undefined;
  const clauses = own ? own.dialects[name] : BUILT_IN.get(name)!;

  const frame = { name, file: own?.file };
  if (path.some((outer) => outer.name === name && outer.file === frame.file))
    request.fail(problems.dialectCycle([...dialects, name], frame.file!));
  return clauses.flatMap((clause) => expandDirective(clause, request, [...path, frame]));
}

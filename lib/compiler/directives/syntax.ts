import { problems, type Problem } from "../errors.js";
import { intendedDirective, keywordOf, type Keyword } from "./sniff.js";

export const LITERAL_KINDS = [
  "object",
  "array",
  "string",
  "template",
  "integer",
  "float",
  "number",
  "long",
  "bigint",
  "regexp",
] as const;

export type Directive =
  | { keyword: "dialect"; dialect: string; from: string | undefined }
  | {
      keyword: Exclude<Keyword, "dialect">;
      names: { name: string; alias: string }[];
      from: string;
    };

/** The `from` of a clause that has none, and so names variables at the top of its own file. */
export const THIS_FILE = "";

/** Reports a problem at the directive. */
export type Fail = (problem: Problem) => never;

const IDENTIFIER = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*`;
const STRING = `'[^']+'|"[^"]+"`;
/** A builtin named as in `toBigInt as BigInt()` stands only for calls of that name. */
const CALL = String.raw`(?:\(\))?`;
const DIALECT_NAME = String.raw`[\p{L}\p{N}_$][\p{L}\p{N}_$.-]*`;

const EXAMPLES: Record<Keyword, string> = {
  dialect: "use dialect decimal",
  literals: "use literals { object, toCents as float } from './file.js'",
  operators: "use operators { table } from './file.js'",
  primitives: "use primitives { table } from './file.js'",
  indexing: "use indexing { table } from './file.js'",
  extensions: "use extensions { name } from './file.js'",
  builtins: "use builtins { name } from './file.js'",
  macros: "use macros { name } from './file.js'",
};

/** Makes a function that matches a whole text. Unicode classes are slow to compile, so ASCII text gets an ASCII form. */
function matcher(pattern: string): (text: string) => RegExpExecArray | null {
  let unicode: RegExp | undefined;
  const plain = pattern.replace(/\\p\{(ID_Start|L)\}/g, "A-Za-z").replaceAll("\\p{N}", "0-9");
  const ascii = new RegExp(`^${plain.replaceAll("\\p{ID_Continue}", "\\w")}$`);
  return (text) =>
    (/[^\t-~]/.test(text) ? (unicode ??= new RegExp(`^${pattern}$`, "u")) : ascii).exec(text);
}

const nameMatcher = (ending: string): ReturnType<typeof matcher> =>
  matcher(
    String.raw`(${IDENTIFIER}|(?:${STRING})(?=\s+as\s))(?:\s+as\s+(${IDENTIFIER}${ending}))?`,
  );

const MATCH = {
  identifier: matcher(IDENTIFIER),
  dialectName: matcher(DIALECT_NAME),
  dialect: matcher(String.raw`(${DIALECT_NAME})(?:\s+from\s*(${STRING}))?`),
  from: matcher(String.raw`(?:\s*from\s*(${STRING}))?`),
  name: nameMatcher(""),
  builtin: nameMatcher(CALL),
};

export const isIdentifierName = (text: string): boolean => MATCH.identifier(text) !== null;

export const isDialectName = (text: string): boolean => MATCH.dialectName(text) !== null;

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

const unquote = (text: string): string => (/^["']/.test(text) ? text.slice(1, -1) : text);

export function parseDirective(text: string, fail: Fail): Directive {
  const keyword = keywordOf(text);
  if (!keyword)
    return fail(problems.unknownDirective(text, intendedDirective(text) ?? EXAMPLES.dialect));
  const malformed = (detail: string): never =>
    fail(problems.malformedDirective(detail, EXAMPLES[keyword]));
  const rest = text.slice(text.indexOf(keyword) + keyword.length).trim();

  if (keyword === "dialect") {
    const [, dialect, from] =
      MATCH.dialect(rest) ?? malformed("expected one dialect's name, and perhaps from 'a-package'");
    return { keyword, dialect, from: from && unquote(from) };
  }

  const [braces, list] =
    /^\{((?:'[^']*'|"[^"]*"|[^'"}])*)\}/.exec(rest) ?? malformed("expected names in braces");
  const [, from = THIS_FILE] =
    MATCH.from(rest.slice(braces.length)) ??
    malformed("expected from and a quoted module after the braces, and nothing more");
  if (from === THIS_FILE && keyword === "macros")
    malformed("a macro runs before this file does, so it must come from another module");
  const items =
    list.trimEnd().match(/(?:'[^']*'|"[^"]*"|[^,])+,?|,/g) ?? malformed("the braces are empty");
  const names = items.map((item) => {
    const written = item.replace(/,$/, "").trim();
    const [, name, alias = name] =
      MATCH[keyword === "builtins" ? "builtin" : "name"](written) ??
      malformed(`expected "name" or "name as other", not "${written.slice(0, 60)}"`);
    return { name: unquote(name), alias };
  });
  checkNames(keyword, names, fail);
  return { keyword, names, from: unquote(from) };
}

function checkNames(keyword: Keyword, names: { alias: string }[], fail: Fail): void {
  const kinds: readonly string[] = LITERAL_KINDS;
  const seen = new Set<string>();
  for (const { alias } of names) {
    if (keyword === "literals" && !kinds.includes(alias)) fail(problems.unknownKind(alias, kinds));
    // Tables, extensions and macros add up, so for them a repeat loses nothing.
    if (seen.has(alias) && (keyword === "literals" || keyword === "builtins")) {
      fail(problems.duplicateName(alias));
    }
    seen.add(alias);
  }
}

// Code that overlit meets but cannot compile. A directive there would do nothing, so it is an error.
import { mayHoldDirective } from "../compiler/directives/sniff.js";
import { problems } from "../compiler/errors.js";
import { holdsDirectiveToken } from "../compiler/parse/opted-in.js";
import { Source } from "../compiler/source.js";
import { decode, readText } from "./decode.js";
import { fs, isFile } from "./fs.js";
import { frameworkOf } from "./kinds.js";

/** A comment, which hides what it holds; Astro's frontmatter; or a script element. */
const PARTS =
  /<!--[^]*?-->|^\s*---(?<front>[^]*?)\n---|<script\b(?<tag>(?:"[^"]*"|'[^']*'|[^"'>])*)>(?<body>[^]*?)<\/script/dgi;
const DATA_TYPE = /\stype=(?!["']?(module|\w+\/(java|type)script))/i;

/** A component's scripts, as far as they show without its framework's parser. */
export function scriptsIn(text: string): { start: number; end: number; lang?: string }[] {
  return [...text.matchAll(PARTS)].flatMap(({ groups, indices }) => {
    const span = indices!.groups!.front ?? indices!.groups!.body;
    if (!span || DATA_TYPE.test(groups!.tag ?? "")) return [];
    const lang = groups!.tag === undefined ? "ts" : /\slang=["']?(\w+)/.exec(groups!.tag)?.[1];
    return { start: span[0], end: span[1], lang };
  });
}

/** The offset of the first directive in a component's scripts. */
export function directiveInComponent(text: string): number | undefined {
  for (const { start, end } of scriptsIn(text)) {
    const found = firstDirective(text.slice(start, end));
    if (found) return start + found.index;
  }
  return undefined;
}

export function refuseDirectiveInComponent(file: string, content?: Uint8Array | string): void {
  const { text } = decode(content ?? fs.readFileSync(file));
  const offset = directiveInComponent(text);
  const problem = frameworkOf(file) ? problems.needsVite() : problems.cannotCompile();
  if (offset !== undefined) throw new Source(file, text).error(problem, offset);
}

/** For code that another plugin made. The error is placed in the file, if there is one that says so. */
export function refuseDirectiveInCode(name: string, code: string): void {
  const found = firstDirective(code);
  if (!found) return;
  const written = isFile(name) ? readText(name) : "";
  const inside = written.indexOf(found[0].slice(1, -1));
  const [text, offset] = inside > 0 ? [written, inside - 1] : [code, found.index];
  throw new Source(name, text).error(problems.cannotCompile(), offset);
}

function firstDirective(code: string): RegExpExecArray | undefined {
  if (!mayHoldDirective(code) || !holdsDirectiveToken(code)) return undefined;
  return [...code.matchAll(/(["'])\s*use\s(?:\\.|[^\\])*?\1/gi)].find(({ 0: string, index }) =>
    holdsDirectiveToken(code.slice(0, index + string.length)),
  );
}

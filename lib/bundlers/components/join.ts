// A component's scripts and expressions are compiled as one text, so that they share their directives,
// variables and helpers. A comment marks each end of each part, and survives the compiler.
//
// What the compiler puts before the first marker and after the last is its imports and helpers.
//
//   "use strict"; "use dialect money"; /**/ /**/ <a script> /**/ ; { throw (/**/ price * 2 /**/); } /**/
import type { Span } from "../../compiler/directives/expand.js";
import { freePrefix } from "../../compiler/emit/names.js";
import { problems, type OverlitError } from "../../compiler/errors.js";
import type { Source } from "../../compiler/source.js";
import type { Syntax } from "../../compiler/syntax.js";
import type { CompileOptions } from "../../compiler/types.js";
import { VALUE, type Component, type Form, type Part } from "./parts.js";

export interface Joined {
  source: Source;
  component: Component;
  text: string;
  options: Required<Pick<CompileOptions, "embedding" | "prefix" | "syntax" | "format">>;
  marker: string;
  /** In the order of the text. Each has the code that it was compiled from. */
  parts: (Part & { text: string })[];
  /** The scripts' directives, which all go to the top. */
  directives: Span[];
  /** The error for a part of the template that cannot be read, if there is one. */
  unreadable: OverlitError | undefined;
}

/** A directive, after any comments. */
const DIRECTIVE =
  /(?:\s|\/\/.*|\/\*[^]*?\*\/)*((["'])use\s(?:\\[^]|(?!\2)[^\\\n])*\2(?:[ \t]*;|(?=\s*$|[ \t]*(?:[\r\n]|\/[/*]))))/gy;

export function join(component: Component, source: Source): Joined {
  const { original } = source;
  const marker = `/*${freePrefix(original, "overlit")}*/`;
  const parts: Joined["parts"] = [];
  const [starts, origins] = [[0], [0]];
  let text = '"use strict"; ';
  let unreadable: OverlitError | undefined;

  function copy(code: string, origin: number): void {
    starts.push(text.length);
    origins.push(origin);
    text += code;
  }

  function add(part: Part, [before, after]: Form): void {
    const code = part.text ?? source.slice(part);
    // The line break ends a comment on the part's last line.
    const ending = code.includes("//", code.lastIndexOf("\n") + 1) ? "\n" : "";
    parts.push({ ...part, text: code + ending });
    text += before + marker;
    copy(code + ending, part.start);
    text += marker + after;
  }

  const scripts = component.scripts.filter(({ tags }) => !tags);
  const prologues = scripts.map((script) =>
    [...source.slice(script).matchAll(DIRECTIVE)].map(({ 0: whole, 1: directive, index }) => {
      const end = script.start + index + whole.length;
      return { start: end - directive.length, end };
    }),
  );
  for (const directive of prologues.flat())
    copy(source.slice(directive).replace(/;?$/, ";"), directive.start);

  text += marker;
  scripts.forEach(({ inner, start, end }, i) => {
    const from = prologues[i].at(-1)?.end ?? start;
    if (inner) {
      add({ start: from, end: inner.start }, ["", ""]);
      add(inner, inner.form);
    }
    add({ start: inner?.end ?? from, end }, ["", "\n;"]);
  });

  text += "{";
  component.readTemplate({
    expression: (part, form = VALUE) => add(part, form),
    scope(names, visit) {
      text += names.length > 0 ? `{ let ${[...new Set(names)].join(", ")};` : "{";
      visit();
      text += "}";
    },
    unreadable: (problem, offset) => (unreadable ??= source.error(problem, offset)),
    refuse(problem, offset) {
      throw source.error(problem, offset);
    },
  });
  text += `}${marker}`;

  const { readCalls, watched, instance } = component;
  const options: Joined["options"] = {
    embedding: { original, starts, origins, readCalls, watched, instance },
    prefix: freePrefix(text, component.prefix),
    syntax: syntaxOf(component, source),
    format: "module",
  };
  return {
    source,
    component,
    text,
    options,
    marker,
    parts,
    directives: prologues.flat(),
    unreadable,
  };
}

function syntaxOf({ scripts }: Component, source: Source): Syntax {
  let syntax = "js";
  for (const { lang = "js", start } of scripts) {
    const known = lang.replace("typescript", "ts").replace("javascript", "js");
    const wayOut = "Write it in JavaScript or TypeScript.";
    if (!/^[jt]sx?$/.test(known))
      throw source.error(problems.inComponent(`a script in ${lang}`, wayOut), start);
    if (known !== "js") syntax = known;
  }
  return syntax as Syntax;
}

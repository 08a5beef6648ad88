import { fileURLToPath } from "node:url";
import { problems } from "../../compiler/errors.js";
import type { Source } from "../../compiler/source.js";
import { hasTags } from "../../compiler/syntax.js";
import type { Oxc } from "../../compiler/types.js";
import type { Import } from "../modules.js";
import { checkSize, checkTypeDepth } from "./depth.js";
import { trial } from "./trial.js";

type Parser = typeof import("oxc-parser");

/** Raw transfer is ten times as fast as JSON, but its set-up costs what this many characters do. */
const RAW_AFTER = 100_000;

let charactersParsed = 0;
let isRawBroken = false;

/** The parser of TypeScript and JSX, kept from any text that would crash it. */
export function loadOxc(load: Import, source: Source): Oxc {
  let parser: Parser;
  try {
    parser = load("oxc-parser", fileURLToPath(import.meta.url)) as Parser;
  } catch (error) {
    throw /native binding/.test(String(error))
      ? source.error(problems.missingParser(error), 0)
      : error;
  }
  return (file, options) => {
    const mayBeDeep = checkSize(file, hasTags(options.lang), () => trial(file.text, options));
    const result = parse(parser, file.text, options);
    if (mayBeDeep) checkTypeDepth(result.program, file);
    return result;
  };
}

function parse(parser: Parser, text: string, options: object): ReturnType<Oxc> {
  charactersParsed += text.length;
  if (charactersParsed > RAW_AFTER && !isRawBroken && text.isWellFormed()) {
    try {
      return parser.parseSync("", text, { ...options, rawTransfer: true });
    } catch (error) {
      // It recurses in JavaScript. It also reserves gigabytes of address space, which not every
      // system has.
      isRawBroken = !String(error).includes("call stack");
    }
  }
  return parser.parseSync("", text, options);
}

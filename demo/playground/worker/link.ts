// Makes code that a worker can import. A worker has no import map, so each specifier becomes the
// blob URL of a small module, which hands out what this bundle already holds.
import { TraceMap, originalPositionFor, type SourceMapInput } from "@jridgewell/trace-mapping";
import MagicString from "magic-string";
import { stringOf, traverse } from "../../../lib/compiler/ast.js";
import { freePrefix } from "../../../lib/compiler/emit/names.js";
import type { Place } from "../protocol.js";
import { missingModule } from "./available.js";
import { LIBRARY } from "./library.js";
import { byNewlines } from "./places.js";
import { parseModule, type Prepared } from "./prepare.js";

export interface Linked {
  url: string;
  /** Gives nothing for a place in the compiler's helpers. */
  toSource(place: Place): Place | undefined;
}

/** `onThrow` is called at each `throw` of a value that may have no stack. */
export function link({ code, map }: Prepared, onThrow: (value: unknown) => void): Linked {
  const prefix = freePrefix(code);
  const edited = new MagicString(code);
  const urls = new Map([...LIBRARY].map(([name, exports]) => [name, publish(name, exports)]));

  traverse(parseModule(code).program, (node) => {
    if (node.type === "ImportExpression") {
      // import(name)   →   $$.load(name)
      edited.update(node.start, node.start + "import".length, `${prefix}.load`);
    } else if ("source" in node && node.source) {
      // from "overlit"   →   from "blob:…"
      const { start, end } = node.source;
      edited.update(start, end, JSON.stringify(urls.get(stringOf(node.source)!)));
    } else if (node.type === "ThrowStatement") {
      const { start, argument } = node;
      const made = argument.type === "NewExpression" && argument.callee;
      if (made && made.type === "Identifier" && made.name.endsWith("Error")) return;
      // throw "no"   →   throw $$.thrown(("no"))
      edited.update(start, start + "throw".length, `throw ${prefix}.thrown((`);
      edited.prependLeft(argument.end, "))");
    }
  });

  const hooks = publish("hooks", {
    async load(specifier: unknown): Promise<unknown> {
      const url = urls.get(String(specifier));
      if (url) return import(url);
      const { message, wayOut } = missingModule(String(specifier));
      throw new Error(`${message}. ${wayOut}`);
    },
    thrown(value: unknown): unknown {
      onThrow(value);
      return value;
    },
  });
  const text = `${edited.toString()}\nimport * as ${prefix} from ${JSON.stringify(hooks)};`;

  let maps: TraceMap[] | undefined;
  return {
    url: urlOf(text),
    toSource(place) {
      maps ??= [edited.generateDecodedMap({ hires: true }), map].flatMap((each) =>
        each ? [new TraceMap(each as SourceMapInput)] : [],
      );
      return maps.reduce(traceBack, byNewlines(text, place));
    },
  };
}

function traceBack(place: Place | undefined, map: TraceMap): Place | undefined {
  if (!place) return undefined;
  const { line, column } = originalPositionFor(map, { line: place.line, column: place.column - 1 });
  return line === null ? undefined : { line, column: column + 1 };
}

/** The URL of a module with these exports. */
function publish(name: string, exports: object): string {
  const key = `overlit.playground ${name}`;
  Object.defineProperty(globalThis, Symbol.for(key), { value: exports });
  const names = Object.keys(exports).join(", ");
  return urlOf(`export const { ${names} } = globalThis[Symbol.for(${JSON.stringify(key)})];`);
}

const urlOf = (code: string): string =>
  URL.createObjectURL(new Blob([code], { type: "text/javascript" }));

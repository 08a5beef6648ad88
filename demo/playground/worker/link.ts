// Makes code that a worker can import. A worker has no import map, so each specifier becomes the
// blob URL of a small module, which hands out what this bundle already holds.
import { TraceMap, originalPositionFor, type SourceMapInput } from "@jridgewell/trace-mapping";
import type { AnyNode } from "acorn";
import MagicString from "magic-string";
import { memberNameOf, nameOf, stringOf, traverse } from "../../../lib/compiler/ast.js";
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
  /** Where a value that has no stack was thrown, if it was the last one. */
  placeOfThrow(value: unknown): Place | undefined;
}

export function link({ code, map }: Prepared, source: string): Linked {
  const prefix = freePrefix(code);
  const parsed = parseModule(code);
  const edited = new MagicString(code);
  const urls = new Map([...LIBRARY].map(([name, exports]) => [name, publish(name, exports)]));

  traverse(parsed.program, (node) => {
    if (node.type === "ImportExpression") {
      // import(name)   →   $$.load(name)
      edited.update(node.start, node.start + "import".length, `${prefix}.load`);
    } else if ("source" in node && node.source) {
      // from "overlit"   →   from "blob:…"
      const { start, end } = node.source;
      edited.update(start, end, JSON.stringify(urls.get(stringOf(node.source)!)));
    }
    const value = valueThrownBy(node);
    if (value && !isNewError(value)) {
      // throw "no"   →   throw $$.thrown(offset, ("no"))
      edited.appendRight(value.start, ` ${prefix}.thrown(${node.start}, (`);
      edited.appendLeft(value.end, "))");
    }
  });

  let lastThrow: { offset: number; value: unknown } | undefined;
  const hooks = publish("hooks", {
    async load(specifier: unknown): Promise<unknown> {
      const url = urls.get(String(specifier));
      if (url) return import(url);
      const { message, wayOut } = missingModule(String(specifier));
      throw new Error(`${message}. ${wayOut}`);
    },
    thrown(offset: number, value: unknown): unknown {
      lastThrow = { offset, value };
      return value;
    },
  });
  const text = `${edited.toString()}\nimport * as ${prefix} from ${JSON.stringify(hooks)};`;

  const linkMap = new TraceMap(edited.generateDecodedMap({ hires: true }) as SourceMapInput);
  const compileMap = map && new TraceMap(map as SourceMapInput);
  function fromCode(place: Place | undefined): Place | undefined {
    const written = compileMap ? traceBack(place, compileMap) : place;
    return written && byNewlines(source, written);
  }
  return {
    url: urlOf(text),
    toSource: (place) => fromCode(traceBack(place, linkMap)),
    placeOfThrow: (value) =>
      lastThrow && Object.is(lastThrow.value, value)
        ? fromCode(parsed.source.position(lastThrow.offset))
        : undefined,
  };
}

/** The x of `throw x`, `reject(x)` or `Promise.reject(x)`. */
function valueThrownBy(node: AnyNode): AnyNode | undefined {
  if (node.type === "ThrowStatement") return node.argument;
  if (node.type !== "CallExpression") return undefined;
  const {
    callee,
    arguments: [first],
  } = node;
  const name = callee.type === "MemberExpression" ? memberNameOf(callee) : nameOf(callee);
  return name === "reject" && first?.type !== "SpreadElement" ? first : undefined;
}

const isNewError = (node: AnyNode): boolean =>
  node.type === "NewExpression" && (nameOf(node.callee) ?? "").endsWith("Error");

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

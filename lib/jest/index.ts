// The "overlit/jest" entry: a transformer that compiles a file, and hands it to the next transformer.
import { createHash } from "node:crypto";
import { hasTypes } from "../compiler/syntax.js";
import { LiveProject } from "../project/live-project.js";
import { throughOwnMap, withoutTypeChecks, type Output } from "../project/output.js";
import { composeMaps, ownMapOf, withInlineMap } from "../project/source-maps.js";
import { checkTransformers, isLeftAlone } from "./config.js";
import {
  AS_IT_IS,
  NONE,
  loadNext,
  type TransformOptions,
  type Transformed,
  type Transformer,
} from "./next.js";

export interface Options {
  /** The transformer that comes next, named as in Jest's `transform`, or false for none. */
  next?: string | [name: string, options: unknown] | false;
}

/** One file, ready for the next transformer. */
interface Handover {
  next: Transformer;
  args: Parameters<Transformer["process"]>;
  output: Output | undefined;
}

const project = new LiveProject();
/** Jest watches nothing for a transformer. The cache's key is the output itself, so it is never stale. */
const channel = { depend() {}, warn: (message: string) => console.warn(message) };

/** ts-jest takes a file that is outside its tsconfig.json from here, and not from the text it is given. */
const cacheFS = new Map<string, string>();
/** The factory of a jest.mock() may use outer names only if they start with "mock". */
const prefix = "mock$$";

function compile(
  text: string,
  file: string,
  { supportsStaticESM }: TransformOptions,
): Output | undefined {
  if (!project.concerns(file)) return undefined;
  const output = project.compile(file, text, channel, {
    // Babel can turn imports into require(), but is not asked to for a file that has none.
    format: supportsStaticESM ? "module" : undefined,
    prefix,
  });
  return output && throughOwnMap(hasTypes(output.syntax) ? withoutTypeChecks(output) : output);
}

function createTransformer({ next: setting = "babel-jest" }: Options = {}): Transformer {
  const [name, transformerConfig = {}] = Array.isArray(setting) ? setting : [setting];
  let loaded: Transformer | undefined;

  function prepare(text: string, file: string, options: TransformOptions): Handover {
    if (!loaded) checkTransformers(options.config);
    loaded ??= name ? loadNext(name, transformerConfig, options.config) : NONE;
    const output = compile(text, file, options);
    const next = isLeftAlone(file, options.config) && !output ? AS_IT_IS : loaded;
    const code = output ? withInlineMap(output.code, output.map) : text;
    // Transformers tell TypeScript by the name.
    const alias = file.endsWith(".tsx2") ? `${file}.ts` : file;
    if (output) cacheFS.set(alias, code);
    return { next, args: [code, alias, { ...options, cacheFS, transformerConfig }], output };
  }

  return {
    get canInstrument() {
      return loaded?.canInstrument;
    },
    getCacheKey(...given) {
      const { next, args } = prepare(...given);
      return keyFor(args, next.getCacheKey?.(...args));
    },
    async getCacheKeyAsync(...given) {
      const { next, args } = prepare(...given);
      return keyFor(args, await (next.getCacheKeyAsync?.(...args) ?? next.getCacheKey?.(...args)));
    },
    process(...given) {
      const handover = prepare(...given);
      return mapBack(handover.next.process(...handover.args), handover);
    },
    async processAsync(...given) {
      const handover = prepare(...given);
      const { next, args } = handover;
      return mapBack(await (next.processAsync?.(...args) ?? next.process(...args)), handover);
    },
  };
}

function keyFor(
  [code, file, { configString, instrument }]: Handover["args"],
  nextKey = "",
): string {
  const parts = [code, file, configString, instrument, nextKey];
  return createHash("sha256").update(parts.join("\0")).digest("hex");
}

/** Babel follows the map that it is given. ts-jest does not, and its map ends at overlit's output. */
function mapBack(result: Transformed, { args: [given, file], output }: Handover): Transformed {
  if (!output) return result;
  if (given.includes(`${prefix}unit`) && !result.code.includes(prefix))
    throw new Error(`${file}: the next transformer dropped what overlit compiled. Name another.`);
  const map =
    typeof result.map === "string"
      ? JSON.parse(result.map)
      : (result.map ?? ownMapOf(result.code, file));
  if (map?.sourcesContent?.[0] !== given) return result;
  const composed = composeMaps(map, output.map);
  const code = result.code.replace(/^\/\/# sourceMappingURL=.*\n?/gm, "");
  return { code: withInlineMap(`${code}\n`, composed), map: composed };
}

export default { createTransformer };

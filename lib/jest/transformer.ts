// The transformer: it compiles a file, and hands it to the next transformer.
import { createHash } from "node:crypto";
import type { HostCode } from "../live/code.js";
import { isOwnTypeScript } from "../project/kinds.js";
import { composeMaps, ownMapOf, withInlineMap } from "../project/source-maps.js";
import type { Config, TransformOptions, Transformed, Transformer } from "./api.js";
import { checkTransformers } from "./bypass.js";
import { PREFIX, compile } from "./compile.js";
import { isLeftAlone } from "./ignore.js";
import { AS_IT_IS, loadNext, preloadNext, settingOf, type Options } from "./next.js";

/** One file, ready for the next transformer. */
interface Handover {
  next: Transformer;
  args: Parameters<Transformer["process"]>;
  compiled: HostCode | undefined;
}

/** For a file outside its tsconfig.json, ts-jest reads this, and ignores the text it is given. */
const cacheFS = new Map<string, string>();

export function createTransformer(options: Options = {}): Transformer | Promise<Transformer> {
  const transformer = inFrontOfNext(options);
  // Jest waits for a promise here, but has yet to say where the project is. Mostly it is the working
  // folder. For the other cases, runtime.ts loads the next transformer before the tests start.
  return preloadNext(options, { rootDir: process.cwd() })?.then(() => transformer) ?? transformer;
}

function inFrontOfNext(own: Options): Transformer {
  const [name, transformerConfig] = settingOf(own);
  let isChecked = false;
  let loaded: Transformer | undefined;

  function nextIn(config: Config): Transformer {
    const next = loaded ?? loadNext(own, config);
    if (!(next instanceof Promise)) return (loaded = next);
    throw new Error(
      `overlit/jest needs the transformer "${name}" before it has loaded. In the option "next", give its absolute path.`,
    );
  }

  function prepare(text: string, file: string, options: TransformOptions): Handover {
    const { config } = options;
    if (!isChecked) checkTransformers(config);
    isChecked = true;
    const compiled = compile(text, file, options.supportsStaticESM);
    // If the next transformer can add coverage counters, Jest leaves that to it, for every file.
    const needsCounters = options.instrument && nextIn(config).canInstrument;
    const next =
      compiled || needsCounters || !isLeftAlone(file, config) ? nextIn(config) : AS_IT_IS;
    const code = compiled ? withInlineMap(compiled.code, compiled.map) : text;
    // Transformers tell TypeScript by the name.
    const alias = isOwnTypeScript(file) ? `${file}.ts` : file;
    if (compiled) cacheFS.set(alias, code);
    return { next, args: [code, alias, { ...options, cacheFS, transformerConfig }], compiled };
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
      if (!loaded) await preloadNext(own, given[2].config);
      const { next, args } = prepare(...given);
      return keyFor(args, await (next.getCacheKeyAsync?.(...args) ?? next.getCacheKey?.(...args)));
    },
    process(...given) {
      const handover = prepare(...given);
      const { next, args } = handover;
      if (!next.process)
        throw new Error(`${given[1]}: the transformer "${name}" has no synchronous process().`);
      return mapBack(next.process(...args), handover);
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

/** Babel follows the map that it is given. ts-jest does not, and its map ends at the compiled code. */
function mapBack(result: Transformed, { args: [given, file], compiled }: Handover): Transformed {
  if (!compiled) return result;
  if (given.includes(`${PREFIX}unit`) && !result.code.includes(PREFIX))
    throw new Error(`${file}: the next transformer dropped what overlit compiled. Name another.`);
  const map =
    typeof result.map === "string"
      ? JSON.parse(result.map)
      : (result.map ?? ownMapOf(result.code, file));
  if (map?.sourcesContent?.[0] !== given) return result;
  const composed = composeMaps(map, compiled.map);
  const code = result.code.replace(/^\/\/# sourceMappingURL=.*\n?/gm, "");
  return { code: withInlineMap(`${code}\n`, composed), map: composed };
}

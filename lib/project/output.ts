// What a host gets, and the ways in which some hosts need it changed.
import type { Compiled } from "../compiler/index.js";
import { Source } from "../compiler/source.js";
import { importSync } from "./modules.js";
import { composeMaps, ownMapOf } from "./source-maps.js";
import { eraseTypes } from "./erase-types.js";

/** Compiled code, with its types and tags still in it. */
export interface Output extends Pick<Compiled, "code" | "syntax"> {
  map: NonNullable<Compiled["map"]>;
  /** A macro may go by the clock or the environment, so such output is best not kept. */
  ranMacros?: boolean;
}

/** For a host that would have followed the map that the file itself names. */
export function throughOwnMap(output: Output): Output {
  const { map } = output;
  const own = ownMapOf(map.sourcesContent[0], map.sources[0]);
  return own ? { ...output, map: composeMaps(map, own) } : output;
}

/** For a host in which nothing reads TypeScript. No offset moves, so the map stays true. */
export function withoutTypes(code: string, file: string): string {
  return eraseTypes(new Source(file, code), "ts", importSync);
}

/**
 * For ts-loader and ts-jest, which would check generated code as if the user had written it.
 * TypeScript takes the switch only as a line comment, above all but a hashbang.
 */
export function withoutTypeChecks(output: Output): Output {
  const { code, map } = output;
  return {
    ...output,
    code: `// @ts-nocheck\n${code.replace(/^#!/, "//")}`,
    map: { ...map, mappings: `;${map.mappings}` },
  };
}

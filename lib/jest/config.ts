// What the transformer reads from Jest's config.
import { isOwnFile } from "../project/entries.js";
import type { Config } from "./next.js";

/**
 * The preset's `transformIgnorePatterns`. A package may opt in, so overlit must see node_modules.
 * While this pattern stands, the user has not asked that Babel see them too.
 */
export const IGNORES_NOTHING = "(?!)overlit";

export const isLeftAlone = (file: string, config: Config): boolean =>
  isOwnFile(file) ||
  (/[\\/]node_modules[\\/]/.test(file) && config.transformIgnorePatterns.includes(IGNORES_NOTHING));

const SAMPLES = ["js", "jsx", "ts", "tsx"];

/** Jest tries the user's transformers before a preset's, and they would ignore every directive. */
export function checkTransformers({ transform, transformIgnorePatterns, rootDir }: Config): void {
  if (!transformIgnorePatterns.includes(IGNORES_NOTHING)) return;
  for (const extension of SAMPLES) {
    const [pattern, path] =
      transform.find(([each]) => new RegExp(each).test(`${rootDir}/a.${extension}`)) ?? [];
    if (!path || isOwnFile(path)) continue;
    throw new Error(`Jest gives .${extension} files to ${path}, and so overlit would not see them.

In "transform", put overlit in front: ${JSON.stringify(pattern)}: ["overlit/jest", { "next": "NAME" }], where NAME is that transformer.`);
  }
}

import { fileURLToPath } from "node:url";
import { fs, unmocked } from "./fs.js";

/** The folder of this copy's code. */
export const OWN_CODE = new URL("../", import.meta.url);

export const isOwnFile = (path: string): boolean => path.startsWith(fileURLToPath(OWN_CODE));

const manifestUrl = new URL("../../package.json", import.meta.url);
let manifest: { version: string; sideEffects: string[]; exports: NodeJS.Dict<unknown> } | undefined;

export function ownManifest(): NonNullable<typeof manifest> {
  return (manifest ??= JSON.parse(unmocked(() => fs.readFileSync(manifestUrl, "utf8"))));
}

export const ownSpecifiers = (): string[] =>
  Object.keys(ownManifest().exports).map((entry) => entry.replace(".", "overlit"));

/** The URL of `overlit` or `overlit/…` in this copy, so that a program has one Dict wherever it is. */
export function ownEntry(specifier: string): string | undefined {
  if (specifier !== "overlit" && !specifier.startsWith("overlit/")) return undefined;
  const target = ownManifest().exports[specifier.replace("overlit", ".")];
  if (!target) return undefined;
  const forRequire = process.features.require_module && Object(target)["module-sync"];
  return new URL(forRequire || Object(target).default || target, manifestUrl).href;
}

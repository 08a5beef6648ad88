// Node has no synchronous way to ask what an `import` would load, short of running every hook.
import { createRequire, isBuiltin } from "node:module";
import { isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import { isFile, modulePath } from "./fs.js";
import { locate } from "./modules.js";
import type { Package, Packages } from "./packages.js";
import { fileOf, isRelative } from "./paths.js";

/** The real path of the file that `import` would load, if there is one. */
export function resolveImport(
  specifier: string,
  importer: string,
  packages: Packages,
): string | undefined {
  if (isBuiltin(specifier)) return undefined;
  if (isRelative(specifier) || isAbsolute(specifier) || specifier.startsWith("file:")) {
    const file = fileOf(specifier, importer);
    return file && isFile(file) ? modulePath(file) : undefined;
  }
  const [name, path] = partsOf(specifier);
  if (!name) return undefined;
  const owner = name === "#" ? packages.nearest(importer) : packages.named(name, importer);
  if (name !== "#" && !owner?.exports) {
    const url = locate(specifier, importer);
    return url && fileURLToPath(url);
  }
  const target = owner && targetIn(owner, name === "#" ? specifier : `.${path}`);
  return target && target !== specifier ? resolveImport(target, owner.file, packages) : undefined;
}

/** A bare specifier's package, or "#", and the rest. */
export const partsOf = (specifier: string): string[] =>
  /^(#|(?:@[^/]+\/)?[^/]+)(.*)/.exec(specifier)?.slice(1) ?? [];

/** What a package's `exports` or `imports` give for an entry. The file need not exist. */
export function targetIn({ exports, imports }: Package, entry: string): string | undefined {
  const { resolve }: typeof import("resolve.exports") = createRequire(import.meta.url)(
    "resolve.exports",
  );
  const flags = `${process.env.NODE_OPTIONS ?? ""} ${process.execArgv.join(" ")}`;
  const own = Array.from(
    flags.matchAll(/(?:^| )(?:--conditions[= ]|-C )(\S+)/g),
    (match) => match[1],
  );
  try {
    const conditions = ["module-sync", "node-addons", ...own];
    return resolve({ name: "", exports, imports } as any, entry, { conditions })?.[0];
  } catch {
    return undefined; // Node will say what is wrong
  }
}

// Some hooks, such as tsx's for `require`, read a file from disk and take no text from anyone. For
// the length of one load, their reads of that one file get the compiled text.
import Module from "node:module";
import { fileURLToPath } from "node:url";
import { fs } from "../project/fs.js";

/** Gives the text to serve in place of a file's content, or nothing to leave it. */
type Replace = (content: string | Buffer) => string | undefined;

const served = new Map<string, Replace>();
const restorers: (() => void)[] = [];

/** Returns the function that ends it. `toImports` also reaches named imports of fs/promises. */
export function serve(file: string, replace: Replace, { toImports = false } = {}): () => void {
  if (served.size === 0) intercept(fs, "readFileSync");
  if (toImports && restorers.length === 1) {
    intercept(fs.promises, "readFile");
    Module.syncBuiltinESMExports();
    restorers.push(Module.syncBuiltinESMExports);
  }
  served.set(file, replace);
  return () => {
    if (served.get(file) !== replace) return;
    served.delete(file);
    if (served.size === 0) for (const restore of restorers.splice(0)) restore();
  };
}

function intercept(owner: Record<string, any>, name: string): void {
  const read = owner[name];
  owner[name] = function (path: unknown, ...rest: unknown[]) {
    const result = read.call(this, path, ...rest);
    const replace = served.get(path instanceof URL ? fileURLToPath(path) : (path as string));
    if (!replace) return result;
    const swap = (content: string | Buffer): string | Buffer => {
      const text = replace(content);
      return text === undefined ? content : typeof content === "string" ? text : Buffer.from(text);
    };
    return result instanceof Promise ? result.then(swap) : swap(result);
  };
  restorers.push(() => (owner[name] = read));
}

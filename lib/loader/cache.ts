// Compiled files, kept per user. Loading the parser is most of a small program's start, and a hit
// skips it. An entry holds all that its output depends on, and is used only if each is the same
// today. No hash is trusted, so a stale hit cannot happen. Any I/O error is a miss.
import { isAbsolute, join } from "node:path";
import type { Format, Host } from "../compiler/types.js";
import { fs } from "../project/fs.js";

export interface Output {
  code: string;
  format: Format;
}

interface Entry extends Output {
  key: string;
  /** What the compiler asked about dialects, and the answers. */
  lookups: [name: string | null, importer: string, answer: string][];
}

const MONTH = 30 * 24 * 60 * 60 * 1000;

export class Cache {
  readonly #folder = folderFrom(process.env);
  #build: string | undefined;

  /** The output for these inputs, from `compile` if need be. It must use the host that it is given. */
  get(
    file: string,
    inputs: unknown[],
    host: Host,
    compile: (host: Host) => Output | undefined,
  ): Output | undefined {
    if (!this.#folder) return compile(host);
    const key = JSON.stringify([(this.#build ??= buildStamp()), file, inputs]);
    const path = join(this.#folder, `${hash(file)}.json`);
    const ask = (name: string | null, importer: string): string =>
      JSON.stringify(host.dialects(name ?? undefined, importer) ?? null);

    const entry = read(path);
    if (
      entry?.key === key &&
      entry.lookups.every(([name, importer, answer]) => ask(name, importer) === answer)
    )
      return entry;

    const lookups: Entry["lookups"] = [];
    let ranMacros = false;
    const output = compile({
      ...host,
      dialects(name, importer) {
        lookups.push([name ?? null, importer, ask(name ?? null, importer)]);
        return host.dialects(name, importer);
      },
      load(specifier, importer) {
        ranMacros = true; // a macro may read anything, so its output is never kept
        return host.load(specifier, importer);
      },
    });
    if (output && !ranMacros) write(this.#folder, path, { key, lookups, ...output });
    return output;
  }
}

function folderFrom({
  OVERLIT_CACHE,
  XDG_CACHE_HOME,
  LOCALAPPDATA,
  HOME,
}: NodeJS.ProcessEnv): string | undefined {
  if (OVERLIT_CACHE) return OVERLIT_CACHE === "0" ? undefined : join(OVERLIT_CACHE, "overlit");
  const base = [XDG_CACHE_HOME, LOCALAPPDATA, HOME && join(HOME, ".cache")].find(
    (path) => path && isAbsolute(path),
  );
  return base && join(base, "overlit");
}

/** Every build and install writes the compiler anew, even when the version stays the same. */
function buildStamp(): string {
  const compiler = new URL("../compiler/index.js", import.meta.url);
  const { size, mtimeMs, ctimeMs } = fs.statSync(compiler);
  return [process.version, compiler, size, mtimeMs, ctimeMs].join();
}

/** FNV-1a. It only spreads entries over files, and loading node:crypto would cost more than a hit. */
function hash(text: string): string {
  let value = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) value = Math.imul(value ^ text.charCodeAt(i), 0x01000193);
  return (value >>> 0).toString(16).padStart(8, "0");
}

function read(path: string): Entry | undefined {
  try {
    const entry: Entry = JSON.parse(fs.readFileSync(path, "utf8"));
    return typeof entry.code === "string" && Array.isArray(entry.lookups) ? entry : undefined;
  } catch {
    return undefined;
  }
}

/** Writes by rename, so that a parallel run sees the whole entry or none. */
function write(folder: string, path: string, entry: Entry): void {
  const draft = `${path}.${Math.random().toString(16).slice(2)}`;
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.writeFileSync(draft, JSON.stringify(entry), { mode: 0o600 });
    fs.renameSync(draft, path);
    if (Math.random() < 0.005) sweep(folder);
  } catch {
    // A read-only home or a full disk only costs time.
  }
}

function sweep(folder: string): void {
  for (const name of fs.readdirSync(folder)) {
    const path = join(folder, name);
    if (/^[\da-f]{8}\.json/.test(name) && Date.now() - fs.statSync(path).mtimeMs > MONTH)
      fs.rmSync(path, { force: true });
  }
}

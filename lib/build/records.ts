// What a project's last build read and wrote. A record is used only if all of it still holds, so one
// that is lost, damaged or left by a killed build costs nothing but a build.
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { attempt, hashOf, type Disk } from "../live/disk.js";
import { OWN_CODE, ownManifest } from "../project/entries.js";
import { fs, statOf } from "../project/fs.js";
import { removeTemporaries, write } from "./outputs.js";

export interface BuildRecord {
  /** The versions of overlit and TypeScript, and what was asked for. */
  key: string;
  /** As in `Inputs`. */
  answers: [string, string][];
  /** Each path with the hash of what was written there. */
  outputs: [string, string][];
  /** As in `Earlier`: what it hands on to later projects. */
  texts: [string, string][];
  built: [string, string][];
  /** What it took from the `Survey`. */
  extensions: string[];
  manifests: string[];
  hasFiles: boolean;
  warnings: string[];
}

let ownVersion: string | undefined;

/** A copy that is built from source may change while its version stays the same. */
export function versionOfOverlit(): string {
  const chunks = fileURLToPath(new URL("chunks", OWN_CODE));
  const code = (): Buffer =>
    Buffer.concat(
      fs
        .readdirSync(chunks)
        .sort()
        .map((name) => fs.readFileSync(join(chunks, name))),
    );
  return (ownVersion ??= `${ownManifest().version} ${attempt(() => hashOf(code()))}`);
}

/** In the nearest node_modules, which version control ignores and no package publishes. */
function pathFor(config: string): string {
  let folder = dirname(config);
  while (!statOf(join(folder, "node_modules")) && folder !== dirname(folder))
    folder = dirname(folder);
  if (!statOf(join(folder, "node_modules"))) folder = dirname(config);
  return join(folder, "node_modules/.cache/overlit", `${hashOf(config)}.build`);
}

/** The first line is the hash of the second. */
export function readRecord(config: string): BuildRecord | undefined {
  const [hash, json = ""] =
    attempt(() => fs.readFileSync(pathFor(config), "utf8"))?.split("\n") ?? [];
  return hash === hashOf(json) ? JSON.parse(json) : undefined;
}

export async function writeRecord(config: string, record: BuildRecord, disk: Disk): Promise<void> {
  const [path, json] = [pathFor(config), JSON.stringify(record)];
  removeTemporaries([path]);
  // A folder that cannot be written only costs time.
  await write([{ path, source: config, content: `${hashOf(json)}\n${json}` }], disk).catch(
    () => {},
  );
}

// TypeScript 7's process, which asks this one for files. One serves all the projects of a build, so
// that it parses `lib` once.
import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { CommandError } from "../../project/errors.js";
import { isJson } from "../../project/kinds.js";
import type { Exports } from "../../project/modules.js";
import type { Names } from "./names.js";
import type { View } from "./view.js";

export class NativeServer {
  readonly #api: Exports;
  #view!: View;
  /** The project that was opened last. */
  #last: { config: string; snapshot: Exports } | undefined;

  /** `serverFS` came with 7.1. Before it, a callback returns nothing to leave a path to the disk. */
  constructor({ API }: Exports, { serverFS }: Exports) {
    const pass = serverFS?.useOS;
    this.#api = new API({
      cwd: process.cwd(),
      // For any other content mappers that the project has.
      runExternalCode: true,
      fs: {
        ...(pass && { directoryExists: pass, realpath: pass, stat: pass }),
        ...(pass && { writeFile: serverFS.noop, removeFile: serverFS.noop }),
        fileExists: (name: string) => this.#view.has(name) || pass,
        readFile: (name: string) => this.#view.read(name) ?? pass,
        getAccessibleEntries: (folder: string) => entriesOf(folder, this.#view.names) ?? pass,
      },
    });
  }

  /** The path of the native tsc. */
  get command(): string {
    return this.#api.client.channel.child.spawnfile;
  }

  /** Loads a project afresh, as the view shows it. The one before can no longer be used. */
  open(config: string, view: View): Exports {
    const api = this.#api;
    const last = this.#last;
    // TypeScript may not ask again for a config that it has read, but `view.asked` must list it.
    for (const path of last ? this.#view.asked : []) if (isJson(path)) view.read(path);
    this.#view = view;
    const changes = last && { invalidateAll: true };
    const snapshot = api.createSnapshot
      ? api.createSnapshot({ openProjects: [config], fileNotifications: changes })
      : api.updateSnapshot({
          openProjects: [config],
          closeProjects: last && [last.config],
          fileChanges: changes,
        });
    last?.snapshot.dispose();
    this.#last = { config, snapshot };
    const project = snapshot
      .getProjects()
      .find(({ configFileName }: Exports) => resolve(configFileName) === resolve(config));
    if (!project) throw new CommandError(`TypeScript cannot load ${config}`);
    return project;
  }

  /** The API ends its server with SIGTERM, on which that may print "context canceled" to our terminal. */
  close(): void {
    const server = this.#api.client?.channel?.child;
    if (server) server.kill = server.kill.bind(server, "SIGKILL");
    this.#api.close();
  }
}

/** A folder's listing, if some file in it goes by another name. */
function entriesOf(folder: string, own: Names): object | undefined {
  let names;
  try {
    names = readdirSync(folder);
  } catch {
    return undefined;
  }
  if (names.every((name) => own.of(name) === name)) return undefined;
  const statsOf = (name: string) => statSync(join(folder, name), { throwIfNoEntry: false });
  return {
    files: names
      .filter((name) => statsOf(name)?.isFile() && !own.isBuiltInPlace(join(folder, name)))
      .map((name) => own.of(name)),
    directories: names.filter((name) => statsOf(name)?.isDirectory()),
  };
}

// TypeScript 7's process, which asks this one for files. One serves all the projects of a build, so
// that it parses `lib` once.
import { resolve } from "node:path";
import { attempt } from "../../live/disk.js";
import { CommandError } from "../../project/errors.js";
import type { Exports } from "../../project/modules.js";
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
        ...(pass && { stat: pass, writeFile: serverFS.noop, removeFile: serverFS.noop }),
        fileExists: (name: string) => this.#view.has(name),
        directoryExists: (name: string) => this.#view.hasFolder(name),
        realpath: (name: string) => this.#view.realPath(name) ?? pass,
        readFile: (name: string) => this.#view.read(name) ?? pass,
        getAccessibleEntries: (folder: string) => this.#view.entries(folder),
      },
    });
  }

  /** The path of the native tsc. */
  get command(): string {
    return this.#api.client.channel.child.spawnfile;
  }

  /** 7.0 keeps each config and its list of files for good, so it cannot serve once they may have changed. */
  get keepsConfigs(): boolean {
    return !this.#api.createSnapshot;
  }

  /**
   * Loads the first of the configs afresh, as the view shows it. The others are its references. The
   * project that was open before can no longer be used.
   */
  open(configs: readonly string[], view: View): Exports {
    const [config] = configs;
    const api = this.#api;
    const last = this.#last;
    this.#view = view;
    // This has it ask the view again for what it has kept, so that the view's inputs are complete.
    if (this.keepsConfigs && last)
      for (const each of configs) attempt(() => api.parseConfigFile(each));
    const changes = last && { invalidateAll: true };
    const snapshot = api.createSnapshot
      ? api.createSnapshot({ openProjects: [config], fileNotifications: changes })
      : api.updateSnapshot({
          openProjects: [config],
          closeProjects: last && last.config !== config ? [last.config] : [],
          fileChanges: changes,
        });
    return this.#adopt(config, snapshot);
  }

  /** From 7.1: the open project once more, with the texts that `view` has for some files. */
  reopen(view: View, changed: string[]): Exports {
    const { config, snapshot } = this.#last!;
    this.#view = view;
    return this.#adopt(
      config,
      snapshot.update({ fileNotifications: { changed }, ensurePrograms: true }),
    );
  }

  #adopt(config: string, snapshot: Exports): Exports {
    this.#last?.snapshot.dispose();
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

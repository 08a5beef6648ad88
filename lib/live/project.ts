// A project for hosts that outlive an edit, as a watcher does, or keep compiled code on disk. It
// tells the host each file that a compile read. It also notices by itself when one of them has
// changed, since Turbopack and Jest never say when a build starts.
import { basename, dirname, join } from "node:path";
import * as compiler from "../compiler/index.js";
import { refuseDirectiveInComponent } from "../project/components.js";
import { isComponent } from "../project/kinds.js";
import { Project, type Candidate } from "../project/project.js";
import type { HostCode, Options } from "./code.js";
import { compileApart } from "./macro-thread.js";
import { hasChanged, stampOf, type Stamps } from "./stamps.js";

/** How a compile tells the host what it read, and warns. */
export interface Channel {
  depend(file: string): void;
  /** The compiled code would differ if this file were made. */
  dependOnAbsence?(file: string): void;
  warn(message: string): void;
}

export class LiveProject {
  #project = new Project({ compiler });
  /** The package.json files that files belong to, and the places where there was none. */
  readonly #manifests: Stamps = new Map();
  /** The package.json files that dialects came from. */
  readonly #dialects: Stamps = new Map();

  /** The project, with the settings that hold for a file now. */
  at(file: string, channel?: Channel): Project {
    if (channel && hasChanged(this.#dialects)) this.#forget();
    for (let folder = dirname(file); basename(folder) !== "node_modules";) {
      const path = join(folder, "package.json");
      const stamp = stampOf(path);
      if ((this.#manifests.get(path) ?? stamp) !== stamp) this.#forget();
      this.#manifests.set(path, stamp);
      if (stamp) channel?.depend(path);
      else channel?.dependOnAbsence?.(path);
      if (stamp || folder === dirname(folder)) break;
      folder = dirname(folder);
    }
    return this.#project;
  }

  /** Whether `compile` has anything to do with a file, going by its path. */
  concerns(file: string): boolean {
    try {
      return isComponent(file) || this.at(file).mayOptIn(file);
    } catch {
      return true; // compiling meets the same error, where the host can report it
    }
  }

  /** Returns undefined if the file has not opted in. Without `content` it is read from disk. */
  compile(
    file: string,
    content: Uint8Array | string | undefined,
    channel: Channel,
    options?: Options,
  ): HostCode | undefined {
    const project = this.at(file, channel);
    const warning = project.warningFor(file);
    if (warning) channel.warn(warning);

    const candidate = project.candidate(file, content);
    if (!candidate) {
      if (isComponent(file)) refuseDirectiveInComponent(file, content);
      return undefined;
    }
    return this.compileCandidate(candidate, channel, options);
  }

  compileCandidate(
    candidate: Candidate,
    channel: Channel,
    options: Options = {},
  ): HostCode | undefined {
    return compileApart(
      this.#project,
      { candidate, options },
      {
        manifest: (path) => {
          this.#dialects.set(path, stampOf(path));
          channel.depend(path);
        },
        file: (path) => channel.depend(path),
      },
    );
  }

  #forget(): void {
    this.#project = new Project({ compiler });
    this.#manifests.clear();
    this.#dialects.clear();
  }
}

// Waits until something that a round read has changed. The system's events only say when to look:
// the round's questions are then asked again. So a lost or needless event does no harm, and the
// same look, at intervals, serves disks that send none.
import { watch, type FSWatcher } from "node:fs";
import { dirname, join } from "node:path";
import { Disk, attempt } from "../live/disk.js";
import { partsOf, type Inputs } from "../live/inputs.js";
import { isInNodeModules } from "../project/kinds.js";

/** Milliseconds. An editor saves in several steps, and a checkout writes many files. */
const [QUIET, LONGEST_WAIT, POLL] = [20, 1000, 1000];

/** The share of the time that polling may take. */
const POLL_SHARE = 0.02;

/** One run of a command. Under --watch there are many. */
export class Round {
  readonly disk = new Disk();
  readonly isFirst: boolean;
  readonly #followed: Inputs[] = [];

  constructor(isFirst: boolean) {
    this.isFirst = isFirst;
  }

  /** A change to what these inputs note, now or later, starts the next round. */
  follow(inputs: Inputs): Inputs {
    this.#followed.push(inputs);
    return inputs;
  }

  untilChanged(): Promise<void> {
    return new Promise((resolve) => {
      let timer: NodeJS.Timeout | undefined;
      let firstEvent: number | undefined;
      let watchers: FSWatcher[] = [];
      const look = (): void => {
        firstEvent = undefined;
        const [disk, start] = [new Disk(), performance.now()];
        if (!this.#followed.some((inputs) => inputs.hasChanged(disk))) {
          timer = setTimeout(look, Math.max(POLL, (performance.now() - start) / POLL_SHARE));
          return;
        }
        for (const watcher of watchers) watcher.close();
        resolve();
      };
      watchers = this.#watch(() => {
        if (performance.now() - (firstEvent ??= performance.now()) > LONGEST_WAIT) return;
        clearTimeout(timer);
        timer = setTimeout(look, QUIET);
      });
      look(); // for what changed during the round
    });
  }

  /** Packages in node_modules are many and seldom change, so they are left to the polling. */
  #watch(onEvent: () => void): FSWatcher[] {
    const paths = new Set<string>();
    const listed = new Set<string>();
    for (const key of this.#followed.flatMap(({ answers }) => [...answers.keys()])) {
      const [question, path] = partsOf(key);
      if (question === "env" || question === "built") continue;
      for (const each of [path, this.disk.realPath(path)].filter((one) => !isInNodeModules(one))) {
        if (question === "names" || question === "sources") listed.add(each);
        for (let at = each; !paths.has(at); at = dirname(at)) paths.add(at);
      }
    }
    const folders = new Set([...listed, ...Array.from(paths, (path) => dirname(path))]);
    return [...folders].flatMap((folder) => {
      const matters = (name: string | null): boolean =>
        !name || listed.has(folder) || paths.has(join(folder, name));
      // The folder may not exist, or the system may be out of watchers.
      return (
        attempt(() =>
          watch(folder, (_, name) => matters(name) && onEvent()).on("error", onEvent),
        ) ?? []
      );
    });
  }
}

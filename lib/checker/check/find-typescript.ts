import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { attempt } from "../../live/disk.js";
import type { Inputs } from "../../live/inputs.js";
import { CommandError } from "../../project/errors.js";
import { locate } from "../../project/modules.js";
import type { Checker, Opening } from "./checker.js";
import { classicChecker, type Trees } from "./classic.js";
import { nativeChecker } from "./native.js";
import { NativeServer } from "./native-server.js";
import type { View } from "./view.js";

const INSTALL = 'Run "npm install --save-dev typescript".';

/** The TypeScript that a file in the project would import. It is loaded only once a project is opened. */
export class TypeScript {
  readonly version: string;
  readonly major: number;
  readonly #require: NodeJS.Require;
  readonly #manifest: string;
  readonly #api: string;
  readonly #trees: Trees = new Map();
  #server: NativeServer | undefined;

  /** `command` is for errors. */
  constructor(file: string, command: string, inputs: Inputs) {
    this.#require = createRequire(file);
    // The first way lets a watcher see an install, but fails if the project's own package.json is wrong.
    const manifest =
      attempt(() => inputs.project.packages.named("typescript", file)?.file) ?? located(file);
    if (!manifest)
      throw new CommandError(`${command} needs TypeScript, and this project has none. ${INSTALL}`);
    const { version, exports } = manifestAt((this.#manifest = manifest), inputs);
    const [major, minor] = version.split(".").map(Number);
    if (!(major > 5 || (major === 5 && minor >= 9))) {
      const wayOut = INSTALL.replace('".', '@latest".');
      throw new CommandError(
        `${command} needs TypeScript 5.9 or later, and this project has ${version}. ${wayOut}`,
      );
    }
    [this.version, this.major] = [version, major];
    this.#api = exports?.["./sync"] ? "typescript" : "typescript/unstable";
  }

  open(opening: Opening, view: View): Checker {
    const require = this.#require;
    if (this.major < 7) return classicChecker(require("typescript"), this.#trees, opening, view);
    this.#server ??= new NativeServer(require(`${this.#api}/sync`), require(`${this.#api}/fs`));
    return nativeChecker(this.#server, opening, view);
  }

  /** For each later round of a watcher. Node cannot unload a TypeScript that has been replaced. */
  refresh(inputs: Inputs): void {
    if (this.#server?.keepsConfigs) this.close();
    if (manifestAt(this.#manifest, inputs).version !== this.version)
      throw new CommandError(
        `TypeScript ${this.version} is no longer installed. Start the command again.`,
      );
  }

  close(): void {
    this.#server?.close();
    this.#server = undefined;
  }
}

function located(file: string): string | undefined {
  const url = locate("typescript/package.json", file);
  return url && fileURLToPath(url);
}

function manifestAt(
  path: string,
  inputs: Inputs,
): { version: string; exports?: NodeJS.Dict<unknown> } {
  return { version: "none", ...attempt(() => JSON.parse(String(inputs.read(path)))) };
}

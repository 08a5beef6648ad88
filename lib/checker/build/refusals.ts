// What would make the output wrong, and TypeScript cannot see.
import { existsSync } from "node:fs";
import { problems } from "../../compiler/errors.js";
import { Source } from "../../compiler/source.js";
import { readText } from "../../project/decode.js";
import { CommandError } from "../../project/errors.js";
import { isDeclaration, isJavaScript, javaScriptNameOf } from "../../project/kinds.js";
import { slashed } from "../../project/paths.js";
import type { View } from "../check/view.js";
import { documentFor } from "../documents.js";
import type { Job, Piece } from "./output.js";

/** TypeScript finds such clashes itself, but not for a file that it knows by another name. */
export function refuseClashes(pieces: readonly Piece[], view: View): void {
  const writers = new Map<string, string>();
  for (const { source, path } of pieces) {
    const [from, to] = [source, path].map((each) => slashed(".", each));
    const other = writers.get(path);
    if (other)
      throw new CommandError(`${other} and ${from} would both be written to ${to}. Rename one.`);
    if (view.names.isRenamed(source) && !isDeclaration(path) && view.shown(path))
      throw new CommandError(`${from} would be written to ${to}, among the input. Set "outDir".`);
    writers.set(path, from);
  }
}

/** Without `allowJs`, TypeScript passes over a module that opts in, which would then run natively. */
export function refuseUnbuilt({ config, view, project, built }: Job): void {
  const manifest = project.packages.manifestOf(config);
  const outputs = new Set(built.values());
  for (const path of view.asked) {
    const file = isDeclaration(path) ? javaScriptNameOf(path) : path;
    if (!isJavaScript(file) || built.has(file) || outputs.has(file)) continue;
    if (!existsSync(file) || project.packages.manifestOf(file) !== manifest) continue;
    const text = readText(file);
    if (documentFor(file, text, project))
      throw new Source(file, text).error(problems.outsideProject(slashed(".", file)), 0);
  }
}

// The files that `build -p` must not replace. TypeScript finds some such clashes itself, but none for
// a file that it knows by another name, or that it reaches through a link.
import { dirname } from "node:path";
import type { View } from "../checker/check/view.js";
import { COMPILED_MARK, isCompiled } from "../compiler/directives/sniff.js";
import { readText } from "../project/decode.js";
import { isFile } from "../project/fs.js";
import { isMap } from "../project/kinds.js";
import { isInside } from "../project/paths.js";
import type { Guarded, Output } from "./outputs.js";
import type { BuildRecord } from "./records.js";

/** `others` are the folders of the build's other projects, whose inputs may not be known yet. */
export function guardFor(
  { files, names, inputs }: View,
  last: BuildRecord | undefined,
  others: readonly string[],
): Guarded {
  const { disk } = inputs;
  // A macro or TypeScript may read what this project's last build wrote, and nothing is lost with that.
  const lastWritten = new Map(last?.outputs);
  const isLastOutput = (file: string): boolean =>
    lastWritten.has(file) && lastWritten.get(file) === disk.answer("content", file);

  function mayBeHandWritten({ path, content }: Output): boolean {
    if (isMap(path) || !isFile(path) || isLastOutput(path)) return false;
    const text = readText(path);
    // Earlier releases did not mark declarations.
    return (
      !isCompiled(text) && ![content, content!.replace(`${COMPILED_MARK}\n`, "")].includes(text)
    );
  }

  return {
    inputs: [...files, ...inputs.files].filter((file) => !isLastOutput(file)),
    isInput(output) {
      const { path, source } = output;
      const real = disk.realPath(path);
      const isBesideRenamed =
        names.isRenamed(source) && dirname(real) === disk.realPath(dirname(source));
      const isLinkedIntoOther = real !== path && others.some((folder) => isInside(folder, real));
      return (isBesideRenamed || isLinkedIntoOther) && mayBeHandWritten(output);
    },
    wayOut: 'Rename one, or set "outDir" to a folder that holds no source.',
  };
}

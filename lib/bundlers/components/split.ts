// Takes the compiled text apart at its markers, and puts each part back into the component.
import { dirname, join } from "node:path";
import { problems } from "../../compiler/errors.js";
import { lineBreaksOf } from "../../compiler/source.js";
import type { SourceMap } from "../../compiler/types.js";
import type { HostCode } from "../../live/code.js";
import { applyEdits, type Edit } from "./edits.js";
import { Helpers, hashOf } from "./helpers.js";
import type { Joined } from "./join.js";

export interface Rewritten {
  /** The component, for its framework to compile. */
  code: string;
  map: SourceMap;
  /** The module that it imports. It is named by its content, and as if it lay beside the component. */
  helpers: { file: string; code: string };
}

export function split(compiled: HostCode, joined: Joined): Rewritten {
  const { source, component, marker, parts, options } = joined;
  if (joined.unreadable && compiled.keywords.length > 0) throw joined.unreadable;
  const [head, ...stretches] = compiled.code.split(marker);
  if (stretches.length !== 2 * parts.length + 2) {
    const wayOut = "Have the macro keep the statements and the expressions that it is given.";
    throw source.error(problems.inComponent("this component after its macros", wayOut), 0);
  }
  const hasPrimitives = compiled.keywords.includes("primitives");
  const helpers = new Helpers(head + stretches.at(-1)!, options.prefix, hasPrimitives);

  const edits: Edit[] = joined.directives.map((span) => ({
    ...span,
    text: lineBreaksOf(source.slice(span)),
  }));
  let offset = head.length + marker.length;
  parts.forEach(({ start, end, text: before, write }, i) => {
    offset += stretches[2 * i].length + marker.length;
    const code = stretches[2 * i + 1];
    const isChanged = code !== before;
    const text = write ? write(code, isChanged, helpers) : isChanged ? code : undefined;
    if (text !== undefined) edits.push({ start, end, text, compiled: { code, offset } });
    offset += code.length + marker.length;
  });

  const provided = helpers.provideVariables();
  const openings = component.scripts.map(({ start, end, tags, ending }) => {
    const inside = edits.filter((edit) => edit.start >= start && edit.end <= end);
    const text = (ending?.(helpers) ?? "") + (tags?.[1] ?? "");
    edits.push({ start: tags ? start : end, end, text });
    return provided + helpers.temporariesIn(inside.map((edit) => edit.text).join(" "));
  });
  helpers.noteUses(provided);
  for (const { text } of edits) helpers.noteUses(text);

  const code = helpers.toModule(component.helpers?.(helpers) ?? "");
  const name = `overlit-${hashOf(code)}.js`;
  const imports = `import { ${helpers.used.join(", ")} } from "./${name}"; `;
  component.scripts.forEach(({ start, tags }, i) => {
    const text = (tags?.[0] ?? "") + (i === 0 ? imports : "") + openings[i];
    edits.unshift({ start, end: start, text });
  });
  const file = join(dirname(source.file), name);
  return { ...applyEdits(edits, source, compiled), helpers: { file, code } };
}

// A component's scripts and template, as the one text that the Vite plugin would compile.
import { readComponent, type Joined } from "../bundlers/components/index.js";
import { join } from "../bundlers/components/join.js";
import type { Analysis } from "../compiler/analyze/index.js";
import { survey } from "../compiler/index.js";
import { Source } from "../compiler/source.js";
import {
  directiveInComponent,
  refuseDirectiveInComponent,
  scriptsIn,
} from "../project/components.js";
import { decode } from "../project/decode.js";
import { frameworkOf, isHtml } from "../project/kinds.js";
import { locate } from "../project/modules.js";
import type { Project } from "../project/project.js";

/** Without its framework installed, only its scripts are read. */
export function surveyComponent(
  file: string,
  content: Buffer,
  project: Project,
): Analysis | undefined {
  const framework = frameworkOf(file);
  if (!framework) refuseDirectiveInComponent(file, content);
  if (isHtml(file)) return undefined;

  const { text } = decode(content);
  const directives = project.startingDirectives(file);
  const surveyOf = (joined: Joined): Analysis => {
    const candidate = { file, text: joined.text, undecodable: [], format: undefined, directives };
    const ownDialects = project.ownDialectsOf(file);
    const options = { ...project.optionsFor(candidate), ...joined.options, ownDialects };
    return survey(joined.text, { ...options, erase: false });
  };
  const whole = (): Joined => readComponent(project, file, text);
  const scripts = (): Joined =>
    join(
      { scripts: scriptsIn(text), prefix: "$$", readCalls: [], readTemplate() {} },
      new Source(file, text),
    );

  const readings =
    framework && locate(`${framework}/package.json`, file) ? [whole, scripts] : [scripts];
  if (project.startsInDialect(file) || directiveInComponent(text) !== undefined)
    return surveyOf(readings[0]());
  for (const read of readings) {
    try {
      return surveyOf(read());
    } catch {
      // A native one may need a preprocessor, or a version of its framework that overlit cannot use.
    }
  }
  return undefined;
}

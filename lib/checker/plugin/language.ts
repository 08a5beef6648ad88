import { resolve } from "node:path";
import type {} from "@volar/typescript";
import type { createLanguageServicePlugin } from "@volar/typescript/lib/quickstart/createLanguageServicePlugin.js";
import type { ScriptKind } from "typescript";
import { asWritten, type SpanKind, type TypedText } from "../../compiler/typed/index.js";
import {
  OWN_EXTENSIONS,
  hasOwnExtension,
  isGlobalTypes,
  isPackageTypes,
  syntaxOf,
} from "../../project/kinds.js";
import type { Project } from "../../project/project.js";
import { documentFor } from "../documents.js";

type Setup = ReturnType<Parameters<typeof createLanguageServicePlugin>[0]>;
type LanguagePlugin = Setup["languagePlugins"][number];
type Language = Parameters<NonNullable<Setup["setup"]>>[0];
type VirtualCode = NonNullable<ReturnType<NonNullable<LanguagePlugin["createVirtualCode"]>>>;

export interface Document {
  source: string;
  typed: TypedText;
}

/** Finds a file that has opted in. */
export type Documents = (file: string) => Document | undefined;

const KINDS = { js: 1, jsx: 2, ts: 3, tsx: 4 } as Record<string, ScriptKind>;
/** `ScriptKind.Deferred`: TypeScript asks for the kind once the file has been read. */
const DEFERRED = 7 as ScriptKind;

/** What an editor may ask about the text of each kind. */
const FEATURES: Record<SpanKind, VirtualCode["mappings"][number]["data"] | undefined> = {
  copy: {
    verification: true,
    completion: true,
    semantic: true,
    navigation: true,
  },
  glue: { verification: true },
  verdict: { verification: true },
  alias: { verification: true },
  link: { verification: true, semantic: true, navigation: { shouldRename: () => false } },
  completion: { completion: true },
  anchor: undefined,
  hidden: undefined,
};

export const scriptKindOf = (file: string): ScriptKind => KINDS[syntaxOf(file)];

/** `watch` is told of each package.json that a file's meaning depends on. */
export function createLanguage(
  project: Project,
  watch: (manifest: string) => void,
): {
  plugin: LanguagePlugin;
  connect(language: Language): Documents;
} {
  const documents = new WeakMap<VirtualCode, Document>();
  /** The text that each file had when it was found not to opt in. */
  const declined = new Map<string, unknown>();

  const plugin: LanguagePlugin = {
    getLanguageId: (file) => (hasOwnExtension(file) ? "overlit" : undefined),
    createVirtualCode(name, languageId, snapshot) {
      const file = resolve(name);
      if (isGlobalTypes(file)) return virtualCode(asWritten("export {};", []), "", "ts");
      if (languageId === "json" || isPackageTypes(file)) return undefined;
      const manifest = project.packages.manifestOf(file);
      if (manifest) watch(manifest);
      const source = snapshot.getText(0, snapshot.getLength());
      const typed =
        documentFor(file, source, project) ?? (hasOwnExtension(file) && asWritten(source, []));
      if (!typed) return void declined.set(name, snapshot);
      const code = virtualCode(typed, source, syntaxOf(file));
      documents.set(code, { source, typed });
      return code;
    },
    typescript: {
      extraFileExtensions: OWN_EXTENSIONS.map((extension) => ({
        extension: extension.slice(1),
        isMixedContent: false,
        scriptKind: DEFERRED,
      })),
      getServiceScript: (code) => ({
        code,
        extension: `.${code.languageId}`,
        scriptKind: KINDS[code.languageId],
      }),
    },
  };

  function connect({ scripts }: Language): Documents {
    // Volar asks about a file once, but a directive may be typed into it later.
    const set = scripts.set.bind(scripts);
    scripts.set = (name, snapshot, ...rest) => {
      if ((declined.get(name) ?? snapshot) !== snapshot && declined.delete(name))
        scripts.delete(name);
      return set(name, snapshot, ...rest);
    };
    return (file) => {
      const code = scripts.get(file)?.generated?.root;
      return code && documents.get(code);
    };
  }
  return { plugin, connect };
}

function virtualCode(
  { text, spans, sourceEnd }: TypedText,
  written: string,
  languageId: string,
): VirtualCode {
  const mappings = spans.flatMap(({ kind, start, end, source }) => {
    const data = FEATURES[kind];
    if (!data) return [];
    const lengths = { lengths: [source.end - source.start], generatedLengths: [end - start] };
    return [{ sourceOffsets: [source.start], generatedOffsets: [start], ...lengths, data }];
  });
  // Text can be inserted at both ends of the source, even where generated code stands there.
  mappings.push({
    sourceOffsets: [0, written.length],
    generatedOffsets: [0, sourceEnd],
    lengths: [0, 0],
    generatedLengths: [0, 0],
    data: { completion: true, verification: true },
  });
  const snapshot = {
    getText: (start: number, end: number) => text.slice(start, end),
    getLength: () => text.length,
    getChangeRange: () => undefined,
  };
  return { id: "typed", languageId, snapshot, mappings };
}

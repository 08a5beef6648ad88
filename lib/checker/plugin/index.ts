// The tsserver plugin, for editors on TypeScript 5.9 and 6. Volar shows TypeScript the checker's
// text, and maps every answer back.
import { createLanguageServicePlugin } from "@volar/typescript/lib/quickstart/createLanguageServicePlugin.js";
import type * as TypeScript from "typescript";
import { Project } from "../../project/project.js";
import { fixAsWritten, keepInsertions } from "./edits.js";
import { createLanguage, type Documents } from "./language.js";
import { guardMoves } from "./moves.js";
import { afterMapping, beforeMapping } from "./service.js";
import { answerFromSource } from "./syntax.js";

// tsserver creates a plugin anew each time it reloads a project, but keeps the project's service.
const documentsOf = new WeakMap<TypeScript.server.Project, Documents>();
const settingsOf = new WeakMap<TypeScript.server.Project, Project>();

const volar = createLanguageServicePlugin((_, info) => {
  const project = new Project();
  settingsOf.set(info.project, project);
  const { plugin, connect } = createLanguage(project, (manifest) => watchSettings(manifest, info));
  return {
    languagePlugins: [plugin],
    setup: (language) => void documentsOf.set(info.project, connect(language)),
  };
});

const init: TypeScript.server.PluginModuleFactory = (modules) => {
  const plugin = volar(modules);
  return {
    ...plugin,
    create(info) {
      if (documentsOf.has(info.project)) return plugin.create(info);
      const documents: Documents = (file) => documentsOf.get(info.project)?.(file);
      // These three wrap TypeScript's own service, and work at offsets of the checker's text.
      keepInsertions(info.languageService, documents);
      beforeMapping(info.languageService, documents);
      const connectFixes = fixAsWritten(info.languageService, documents);
      const service = plugin.create(info);
      // These wrap Volar's, and work at offsets of the source.
      connectFixes(service);
      afterMapping(service, documents);
      guardMoves(service, documents, () => settingsOf.get(info.project)!);
      answerFromSource(service, documents, modules);
      return service;
    },
  };
};

// tsserver calls what `require` gives it.
export { init as "module.exports" };

const watched = new Set<string>();

/** Reloads the projects when a package.json changes what it says to overlit. */
function watchSettings(
  manifest: string,
  { serverHost, project }: TypeScript.server.PluginCreateInfo,
): void {
  if (watched.has(manifest)) return;
  watched.add(manifest);
  const { projectService } = project;
  let known = settingsIn(serverHost.readFile(manifest));
  serverHost.watchFile(manifest, () => {
    const settings = settingsIn(serverHost.readFile(manifest));
    if (settings === known) return;
    known = settings;
    projectService.reloadProjects();
  });
}

function settingsIn(text = ""): string {
  try {
    const { type, overlit } = JSON.parse(text);
    return JSON.stringify([type, overlit]);
  } catch {
    return text;
  }
}

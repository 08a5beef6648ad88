import type { server } from "typescript";

const watched = new Set<string>();

/** Reloads the projects when a package.json changes what it says to overlit. */
export function watchSettings(
  manifest: string,
  { serverHost, project }: server.PluginCreateInfo,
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

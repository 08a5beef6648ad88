// `build` is two commands. Each loads only what it needs.
export default async function build(args: string[]): Promise<number> {
  const namesProject = args.some((arg) => /^(-p|--project)(=|$)/.test(arg));
  if (namesProject) return (await import("./project.js")).buildProject(args);
  return (await import("./folder.js")).buildFolder(args);
}

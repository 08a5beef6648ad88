// A tool's config that never names overlit, so that the tool would ignore every directive.
import { dirname } from "node:path";
import { findSpecifiers } from "../../compiler/analyze/specifiers.js";
import { isTypeOnly, nameOf, stringOf, traverse } from "../../compiler/ast.js";
import { obtain } from "../../compiler/maps.js";
import { Source } from "../../compiler/source.js";
import { readText } from "../../project/decode.js";
import { isScript } from "../../project/kinds.js";
import type { Package } from "../../project/packages.js";
import { isInside } from "../../project/paths.js";
import { offsetOf } from "../../project/settings.js";
import { foundAt, type Audit, type Found } from "../context.js";
import { HOSTS_WITH_FIELDS, hostOf, type Host } from "../hosts.js";
import { fieldsOf } from "../imports.js";
import { optsIn, type Module } from "../modules.js";
import { silencedLines } from "../silence.js";

/** A plugin, the loader, the command, or Jest's preset. A dialect's module sets nothing up. */
const SET_UP =
  /\boverlit(\/(vite|roll\w+|esbuild|\w+pack|bun|next|jest|loader)\b| (build|run)\b)|(^|["'])overlit($|["'])/;

export function findSetUps(audit: Audit): Found[] {
  const { files, modules, packages, project, pathOf } = audit;
  const byFile = new Map(modules.map((module) => [module.file, module]));
  const atRisk = new Map<Package | undefined, Module | undefined>();

  /** `runsOthers` is for a config with `projects`, which covers the packages below it. */
  function found(host: Host, source: Source, offset: number, runsOthers = false): Found[] {
    const { file } = source;
    const owner = project.packages.nearest(file);
    const code =
      obtain(atRisk, owner, () => optedInCodeOf(owner, audit)) ??
      modules.find((each) => runsOthers && optsIn(each) && isInside(dirname(file), each.file));
    if (!code || (owner && isSetUpByScript(host, owner))) return [];
    const message = `this config never names overlit, so ${host.name} would take ${pathOf(code.file)} without its dialect. ${host.wayOut}`;
    return [foundAt(source, offset, message)];
  }

  const configs = files.flatMap((file) => {
    const host = hostOf(file);
    return host ? { host, file, parts: partsOf(byFile.get(file), audit) } : [];
  });
  // The base of a config that is set up needs nothing itself, unless the tool would also find it alone.
  const bases = new Set(
    configs.flatMap(({ host, parts }) =>
      parts.some(namesOverlit)
        ? parts.filter(({ file }) => hostOf(file)?.name === host.name && BASE.test(file))
        : [],
    ),
  );
  const inFiles = configs.flatMap(({ host, file, parts }) => {
    if (!isScript(file)) return inData(file, (source, offset) => found(host, source, offset));
    const [config] = parts;
    if (!config?.analysis || bases.has(config) || parts.some(namesOverlit)) return [];
    const start = config.analysis.program.body[0]?.start ?? 0;
    return found(host, config.source, start, host.hasProjects && listsProjects(config));
  });

  const inFields = packages.flatMap(({ file }) => {
    const fields = fieldsOf(file);
    return HOSTS_WITH_FIELDS.flatMap((host) => {
      const config = fields[host.field!];
      if (typeof config !== "object" || SET_UP.test(JSON.stringify(config))) return [];
      const text = readText(file);
      return found(host, new Source(file, text), offsetOf(text, [host.field!]));
    });
  });
  return [...inFiles, ...inFields];
}

const BASE = /\.(base|common|shared)\.[^/\\]+$/;

/** A module that opts in, and that the package holds or imports as source. */
function optedInCodeOf(owner: Package | undefined, audit: Audit): Module | undefined {
  const modules = audit.byPackage.get(owner) ?? [];
  const own = modules.find(optsIn);
  if (own) return own;
  const reached = new Set(modules.filter(({ file }) => !hostOf(file)));
  for (const module of reached) {
    if (optsIn(module)) return module;
    for (const each of importsOf(module, audit)) reached.add(each);
  }
  return undefined;
}

function importsOf({ file, analysis }: Module, { imports }: Audit): Module[] {
  return (analysis ? findSpecifiers(analysis.program) : [])
    .filter(({ declaration }) => !declaration || !isTypeOnly(declaration))
    .flatMap(({ value }) => imports.loadedBy(value, file) ?? []);
}

/** A config, and the modules that it is put together from. */
function partsOf(config: Module | undefined, audit: Audit): Module[] {
  const parts = new Set(config ? [config] : []);
  for (const part of parts) for (const each of importsOf(part, audit)) parts.add(each);
  return [...parts];
}

function namesOverlit({ analysis }: Module): boolean {
  let isNamed = false;
  if (!analysis) return false;
  traverse(analysis.program, (node) => {
    // `import { Dict } from "overlit"` is no preset.
    if (node.type === "ImportDeclaration" && node.source.value === "overlit") return false;
    const text = node.type === "TemplateElement" ? node.value.raw : stringOf(node);
    isNamed ||= SET_UP.test(text ?? "");
    return !isNamed;
  });
  return isNamed;
}

function listsProjects({ analysis }: Module): boolean {
  let lists = false;
  traverse(analysis!.program, (node) => {
    lists ||= node.type === "Property" && /^(projects|workspace)$/.test(nameOf(node.key) ?? "");
  });
  return lists;
}

/** JSON, TOML or YAML. The finding is at the first line that is no comment. */
function inData(file: string, found: (source: Source, offset: number) => Found[]): Found[] {
  const source = new Source(file, readText(file));
  const code = source.text.replace(
    /("(?:\\.|[^"\\\n])*"|'[^'\n]*')|(?:#|\/\/).*|\/\*[^]*?\*\//g,
    (text, string) => string ?? " ".repeat(text.length),
  );
  if (SET_UP.test(code)) return [];
  const silenced = silencedLines({ source, analysis: undefined });
  return found(source, Math.max(0, code.search(/\S/))).filter(({ line }) => !silenced.has(line));
}

function isSetUpByScript({ command }: Host, owner: Package): boolean {
  return Object.values(Object(fieldsOf(owner.file).scripts))
    .map(String)
    .some((script) => command?.test(script) && /\boverlit[/ ]|[= ]overlit\b/.test(script));
}

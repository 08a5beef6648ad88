// What a dialect adds to the time that a framework takes for a component: overlit's own work, and the
// framework's on the longer code. The components are PrimeVue's and Bits UI's, put in `money`.
import { cpSync, readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import overlit from "overlit/vite";
import { LIBRARIES, modulesWith, project } from "../test/components/projects.js";
import { race, report } from "./measure.js";

const modules = modulesWith(...LIBRARIES);
const require = createRequire(join(modules, "any.js"));
const [vue, svelte] = [require("vue/compiler-sfc"), require("svelte/compiler")];
const settings = { type: "module", overlit: { files: { "**/*.{vue,svelte}": "money" } } };
const dir = project({ "package.json": settings }, modules);

function compileVue(source, filename) {
  vue.parseCache.clear();
  const { descriptor } = vue.parse(source, { filename });
  const { bindings } = vue.compileScript(descriptor, { id: "a" });
  if (!descriptor.template) return;
  const { content, ast } = descriptor.template;
  vue.compileTemplate({
    source: content,
    ast,
    filename,
    id: "a",
    compilerOptions: { bindingMetadata: bindings },
  });
}

const compileSvelte = (source, filename) => svelte.compile(source, { filename });

const { handler } = overlit().transform;
const context = { meta: {}, addWatchFile() {}, warn() {} };

for (const { name, folder, extension, compile } of [
  { name: "Vue", folder: "primevue", extension: ".vue", compile: compileVue },
  { name: "Svelte", folder: "bits-ui/dist", extension: ".svelte", compile: compileSvelte },
]) {
  const home = join(dir, name);
  cpSync(join(modules, folder), home, {
    recursive: true,
    filter: (path) => basename(path) !== "package.json",
  });
  const components = readdirSync(home, { recursive: true })
    .filter((file) => file.endsWith(extension))
    .map(String)
    .sort()
    .filter((_, i) => i % 4 === 0)
    .map((file) => [readFileSync(join(home, file), "utf8"), join(home, file)]);
  const times = race(
    {
      alone: () => components.forEach(([source, file]) => compile(source, file)),
      both: () =>
        components.forEach(([source, file]) =>
          compile(handler.call(context, source, file).code, file),
        ),
    },
    15,
  );
  report(
    `${components.length} ${name} components in money`,
    `${name} alone`,
    times.both / times.alone,
    1.5,
  );
}

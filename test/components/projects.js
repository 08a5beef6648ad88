// Projects that have Vite, Vue and Svelte.
import { readFileSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { install } from "../helpers/install.js";
import { installed, node } from "../helpers/process.js";

const FRAMEWORKS = [
  "@sveltejs/vite-plugin-svelte@7.4.0",
  "@vitejs/plugin-vue@6.1.2",
  "jsdom@26.1.0",
  "svelte@5.63.0",
  "vite@8.4.5",
  "vue@3.5.48",
];

export const LIBRARIES = ["primevue@4.5.4", "bits-ui@2.22.0", "@internationalized/date@3"];

export const modulesWith = (...more) => install(...more, ...FRAMEWORKS);

export function project(files, modules = modulesWith()) {
  const dir = installed({
    "drive.js": readFileSync(new URL("drive.js", import.meta.url)),
    ...files,
  });
  for (const name of readdirSync(modules))
    symlinkSync(join(modules, name), join(dir, "node_modules", name), "junction");
  return dir;
}

/** For each component in src/: its HTML from the server, once hydrated, and after a click on each button. */
export async function drive(dir, ...args) {
  const { status, stdout, stderr } = await node(dir, ["drive.js", ...args]);
  if (status !== 0) throw new Error(stderr);
  const { seen, warnings } = JSON.parse(stdout);
  return { seen, warnings: [...warnings, ...(stderr ? [stderr] : [])] };
}

// npm run bench [-- compile loops start]. Each group has a process of its own.
import { execFileSync } from "node:child_process";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";

const GROUPS = {
  compile: ["--expose-gc"],
  loops: ["--import", import.meta.resolve("overlit/loader")],
  start: [],
};

// Loading extra certificates would add the same long wait to every start, and flatter the ratios.
const { NODE_EXTRA_CA_CERTS: _certificates, NODE_OPTIONS: _options, ...env } = process.env;

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}\n`);
const chosen = process.argv.slice(2);
for (const [name, flags] of Object.entries(GROUPS)) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const file = fileURLToPath(new URL(`${name}.js`, import.meta.url));
  execFileSync(process.execPath, [...flags, file], { env, stdio: "inherit" });
  console.log();
}

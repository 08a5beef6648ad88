// npm run bench [-- GROUP... ARGUMENT...]. Each group has a process of its own, one for each dialect.
//   npm run bench -- money records
//   npm run bench -- idioms:dict reduce slice
//   npm run bench -- programs ../are-we-fast-yet
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const LOADER = ["--import", import.meta.resolve("overlit/loader")];

const GROUPS = {
  compile: ["--expose-gc"],
  loops: LOADER,
  "idioms:dict": LOADER,
  "idioms:collections": LOADER,
  "programs:dict": LOADER,
  "programs:decimal": LOADER,
  "programs:exact": LOADER,
  "programs:money": LOADER,
  "programs:indexing": LOADER,
  "programs:pythonic": LOADER,
  operators: LOADER,
  "money:decimal": LOADER,
  "money:exact": LOADER,
  finance: LOADER,
  "trades:decimal": LOADER,
  "trades:money": LOADER,
  records: LOADER,
  components: [],
  start: [],
  check: [],
  build: [],
  audit: [],
};

// Loading extra certificates would add the same long wait to every start, and flatter the ratios.
const { NODE_EXTRA_CA_CERTS: _certificates, NODE_OPTIONS: _options, ...env } = process.env;

const groupsNamed = (word) =>
  Object.keys(GROUPS).filter((name) => name === word || name.startsWith(`${word}:`));
const words = process.argv.slice(2);
const args = words.filter((word) => groupsNamed(word).length === 0);
const folders = args.filter((word) => existsSync(join(word, "benchmarks")));
const rows = args.filter((word) => !folders.includes(word));
const chosen = words.length > folders.length ? words.flatMap(groupsNamed) : Object.keys(GROUPS);
if (chosen.length === 0) {
  console.error(`Name a group: ${Object.keys(GROUPS).join(", ")}`);
  process.exit(1);
}

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}\n`);
for (const name of chosen) {
  const [script, ...dialect] = name.split(":");
  const file = fileURLToPath(new URL(`${script}.js`, import.meta.url));
  const own = { programs: [...folders, ...rows], idioms: rows }[script] ?? [];
  const { status } = spawnSync(process.execPath, [...GROUPS[name], file, ...dialect, ...own], {
    env,
    stdio: "inherit",
  });
  if (status !== 0) process.exitCode = 1;
  console.log();
}

// What `npm run playground` runs. Its options are in ../README.md.
import type { AddressInfo } from "node:net";
import { parseArgs } from "node:util";
import { buildPage } from "./build.js";
import { serve } from "./serve.js";

const { values } = parseArgs({
  options: {
    "build-only": { type: "boolean" },
    "out-dir": { type: "string" },
    port: { type: "string", default: "4680" },
  },
});

const folder = await buildPage(values["out-dir"]);
if (values["build-only"]) {
  console.log(`The playground is built, in ${folder}`);
} else {
  const { port } = (await serve(folder, Number(values.port))).address() as AddressInfo;
  console.log(`The playground is at http://127.0.0.1:${port}/\nPress Ctrl+C to stop.`);
}

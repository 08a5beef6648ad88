// The "overlit/jest" entry: the transformer, and a function that adds it to a config.
import { createTransformer } from "./transformer.js";

export type { Options } from "./next.js";
export { withOverlit } from "./with-overlit.js";

export default { createTransformer };

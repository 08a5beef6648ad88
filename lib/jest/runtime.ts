// Jest's `runtime`, which it constructs for each test file. This one gives back Jest's own, but
// checks each file that it loads. A transformer could not do that, since it sees only the files
// that reach it.
import { createRequire } from "node:module";
import { isOwnFile } from "../project/entries.js";
import { fs } from "../project/fs.js";
import { defaultOf, requireFromJest, type Config, type Transformed } from "./api.js";
import { checkFile, checkOuterModules } from "./bypass.js";
import { preloadNext } from "./next.js";

type Load<Result> = (file: string, options: unknown, text?: string) => Result;

/** Jest's object that picks a transformer for each file, and calls it. */
interface ScriptTransformer {
  transform: Load<Transformed>;
  transformAsync: Load<Promise<Transformed>>;
}

type Args = [Config, environment: { global: object }, resolver: unknown, ScriptTransformer];

/** Called with `new`, which gives the object that a function returns. */
export default function Runtime(...args: Args): object {
  const [config, environment, , scripts] = args;
  checkOuterModules(config);
  checkEachFile(scripts, config);

  // A constructor cannot wait, so setup.ts does.
  const loading = config.transform.flatMap(([, path, options]) =>
    isOwnFile(path) && options ? (preloadNext(options, config) ?? []) : [],
  );
  if (loading.length > 0)
    Reflect.set(environment.global, Symbol.for("overlit.loading"), Promise.all(loading));

  const { overlitNextRuntime: path, ...rest } = config;
  if (!path) return new (requireFromJest("jest-runner", "jest-runtime"))(...args);
  // The next one may be another copy of overlit's, which must not be told to call itself.
  return new (defaultOf(createRequire(path)(path)))(rest, ...args.slice(1));
}

/** Checks also when a transformer throws, since a dialect's code may be what it could not take. */
function checkEachFile(scripts: ScriptTransformer, config: Config): void {
  const { transform, transformAsync } = scripts;
  const check = (file: string, text: string | undefined, result?: Transformed): void =>
    checkFile(file, text ?? fs.readFileSync(file, "utf8"), result?.code ?? "", config);

  scripts.transform = (file, options, text) => {
    let result;
    try {
      return (result = transform.call(scripts, file, options, text));
    } finally {
      check(file, text, result);
    }
  };
  scripts.transformAsync = async (file, options, text) => {
    let result;
    try {
      return (result = await transformAsync.call(scripts, file, options, text));
    } finally {
      check(file, text, result);
    }
  };
}

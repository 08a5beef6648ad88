// Jest's `testSequencer`. A preset beside `projects` reaches none of them, but this option is global,
// and is shown every test with its project's config. It keeps Jest's own order, and gives each
// project overlit's runtime, which refuses a file that opts in and is not compiled.
import { requireFromJest, type Config } from "./api.js";
import { RUNTIME } from "./files.js";

interface Test {
  context: { config: Config };
}

const JestSequencer: new () => { sort(tests: Test[]): unknown } = requireFromJest(
  "jest-config",
  "@jest/test-sequencer",
);

export default class Sequencer extends JestSequencer {
  override sort(tests: Test[]): unknown {
    for (const { context } of tests) {
      const { config } = context;
      if (config.runtime !== RUNTIME)
        context.config = { ...config, runtime: RUNTIME, overlitNextRuntime: config.runtime };
    }
    return super.sort(tests);
  }
}

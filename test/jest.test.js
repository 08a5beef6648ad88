// One run under the real Jest. test/hosts has the rest.
import { join } from "node:path";
import t from "tap";
import { install } from "./helpers/install.js";
import { installed, node } from "./helpers/process.js";

t.test("the preset compiles a directive, and refuses a file that would bypass it", async (t) => {
  const dir = installed({
    "package.json": { jest: { preset: "overlit", transformIgnorePatterns: ["/skipped/"] } },
    "skipped/sum.js": '"use dialect money"; module.exports = 0.1 + 0.2;',
    "a.test.js": `"use dialect money";
      test("exact", () => expect(String(0.1 + 0.2)).toBe("0.3"));
      test("loud", () => expect(() => require("./skipped/sum.js")).toThrow("would not see"));`,
  });
  const jest = join(install("jest@30.5.2"), "jest/bin/jest.js");
  const result = await node(dir, [jest, "--runInBand", "--no-watchman", "--cacheDirectory=.cache"]);
  t.match(result, { status: 0, stderr: "2 passed, 2 total" });
});

import { readFileSync } from "node:fs";

/** The menu, in order. A visitor with no draft starts on the first. */
const TITLES = {
  "dict.js": "{} as a Dict",
  "money.js": "Exact money",
  "one-function.js": "One function",
  "collections.js": "Plain data",
  "pythonic.js": "Slices and masks",
  "records.js": "Records",
  "operators.js": "Your own operators",
  "indexing.js": "Your own brackets",
  "literals.js": "Your own literals",
  "extensions.js": "Your own methods",
};

export const readExamples = (): { title: string; source: string }[] =>
  Object.entries(TITLES).map(([file, title]) => {
    const text = readFileSync(new URL(`../examples/${file}`, import.meta.url), "utf8");
    // Git may check files out with CRLF, which the editor does not keep.
    return { title, source: text.replaceAll("\r\n", "\n") };
  });

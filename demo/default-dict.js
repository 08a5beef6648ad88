// A dictionary that makes a missing entry when it is first read, as Python's defaultdict does.
"use indexing { entries }";
import { indexing, on } from "overlit";

class DefaultDict extends Map {
  constructor(make) {
    super();
    this.make = make;
  }
}

const entries = indexing(DefaultDict, {
  get: on(DefaultDict, Object, (dict, key) => {
    if (!dict.has(key)) dict.set(key, dict.make());
    return dict.get(key);
  }),
  set: on(DefaultDict, Object, Object, (dict, key, value) => dict.set(key, value)),
});

const counts = new DefaultDict(() => 0);
const byLength = new DefaultDict(() => []);
for (const word of "to be or not to be".split(" ")) {
  if (++counts[word] === 1) byLength[word.length].push(word);
}
console.log(counts["to"], counts["size"], byLength[2]);

// Real libraries get what `collections` makes, and must do what they do with native values.
import assert from "node:assert";
import axios from "axios";
import { produce } from "immer";
import * as yaml from "js-yaml";
import _ from "lodash";
import { combineReducers, legacy_createStore } from "redux";
import t from "tap";
import { z } from "zod";
import { within } from "../helpers/run.js";

const native = () => ({
  type: "add",
  db: { host: "h", ports: [80, 443] },
  flags: { low: false, high: true },
});

const SOURCE = `({ type: "add", extra: 1 }.subset(["type"]) + {
  db: ({ host: "h", user: "u" } + { ports: [80] + [443] }).intersect(["host", "ports"]),
  flags: { low: 1, high: 9 } > 5,
})`;

const USES = {
  async axios({ db, flags }) {
    const adapter = async ({ params, headers, data }) => ({ data: [params, headers.host, data] });
    const client = axios.create({ params: db, headers: db, adapter });
    return (await client.post("/a", flags, { params: flags, headers: flags })).data;
  },
  lodash: (value) => [
    _.merge({}, value, { db: { user: "u" } }),
    _.isPlainObject(value),
    _.isEqual(value, native()),
  ],
  immer: (value) => [produce(value, (draft) => void draft.db.ports.push(8080)), value],
  redux(value) {
    const reducer = combineReducers({
      db: (state = null, { db }) => db ?? state,
      flags: (state = null) => state,
    });
    const store = legacy_createStore(reducer, { flags: value.flags });
    store.dispatch(value);
    return store.getState();
  },
  zod: (value) =>
    z
      .object({ db: z.record(z.string(), z.unknown()), flags: z.record(z.string(), z.boolean()) })
      .parse(value),
  "js-yaml": (value) => yaml.dump(value),
  "node:assert": (value) => assert.deepStrictEqual(value, native()),
  structuredClone,
};

for (const [name, use] of Object.entries(USES)) {
  t.test(name, async (t) => {
    const expected = await use(native());
    for (const outer of ["native", "dict"]) {
      const actual = await use(within([`use dialect ${outer}`, "use dialect collections"])(SOURCE));
      t.doesNotThrow(() => assert.deepStrictEqual(actual, expected), `over ${outer}`);
    }
  });
}

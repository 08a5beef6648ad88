// Published components, with everything rebound to no effect, render and react as they do natively.
import { cpSync, readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import t from "tap";
import { clauses, indexedBy } from "../helpers/identity.js";
import { LIBRARIES, drive, modulesWith, project } from "./projects.js";

const modules = modulesWith(...LIBRARIES);
const MEMBERS = ["length", "value", "map", "filter", "push", "includes", "toString", "current"];

const PAGES = {
  "src/Prime.vue": `<script setup>
    import { getCurrentInstance, ref } from "vue";
    import PrimeVue from "primevue/config";
    import Column from "primevue/column";
    ${["DataTable", "DatePicker", "InputNumber", "Paginator", "Rating", "SelectButton"]
      .map((name) => `import ${name} from "../vendor/prime/${name.toLowerCase()}/${name}.vue";`)
      .join("\n")}
    getCurrentInstance().appContext.app.use(PrimeVue, { unstyled: true });
    const rows = Array.from({ length: 23 }, (_, id) => ({ id, name: "row " + id }));
    const [day, size, first] = [new Date(2020, 1, 20), "S", 0].map(ref);
    </script>
    <template><div>
      <DataTable :value="rows" paginator :rows="5" sortField="name" :sortOrder="-1"><Column field="name" sortable /></DataTable>
      <DatePicker v-model="day" inline /><InputNumber :modelValue="1234.5" locale="en-US" showButtons /><Rating :modelValue="3" />
      <SelectButton v-model="size" :options="['S', 'M']" />
      <Paginator v-model:first="first" :rows="10" :totalRecords="95" />
    </div></template>`,
  "src/Bits.svelte": `<script>
    import { CalendarDate } from "@internationalized/date";
    ${["Accordion", "Calendar", "Checkbox", "Pagination", "Progress", "Switch", "Tabs"]
      .map(
        (name) => `import { ${name} } from "../vendor/bits/bits/${name.toLowerCase()}/index.js";`,
      )
      .join("\n")}
    </script>
    <Accordion.Root type="multiple">{#each ["a", "b"] as value}<Accordion.Item {value}>
      <Accordion.Trigger>{value}</Accordion.Trigger></Accordion.Item>{/each}</Accordion.Root>
    <Tabs.Root value="a">{#each ["a", "b"] as value}<Tabs.Trigger {value} /><Tabs.Content {value}>{value}</Tabs.Content>{/each}</Tabs.Root>
    <Checkbox.Root /><Switch.Root /><Progress.Root value={30} />
    <Pagination.Root count={95} perPage={10}>{#snippet children({ pages })}<Pagination.NextButton />
      {#each pages as page (page.key)}{#if page.type === "page"}<Pagination.Page {page} />{/if}{/each}{/snippet}</Pagination.Root>
    <Calendar.Root type="single" placeholder={new CalendarDate(2020, 2, 20)}>
      <Calendar.Heading /><Calendar.NextButton /></Calendar.Root>`,
};

t.test("PrimeVue and Bits UI", async (t) => {
  const same = [...clauses("primitives", "imitating", MEMBERS), indexedBy("mimicking")];
  const files = { "vendor/**/*.{vue,svelte,svelte.js}": "same", "src/*.{vue,svelte}": "same" };
  const dir = project(
    {
      ...PAGES,
      "package.json": { type: "module", overlit: { dialects: { same }, files } },
      "identity.js": readFileSync(new URL("../helpers/identity.js", import.meta.url)),
    },
    modules,
  );
  const options = { recursive: true, filter: (path) => basename(path) !== "package.json" };
  cpSync(join(modules, "primevue"), join(dir, "vendor/prime"), options);
  cpSync(join(modules, "bits-ui/dist"), join(dir, "vendor/bits"), options);

  const native = await drive(dir, "production", "--bundle", "--native");
  const rebound = await drive(dir, "production", "--bundle");
  const bundle = readdirSync(join(dir, "dist")).find((name) => name.endsWith(".js"));
  const modulesOfHelpers = readFileSync(join(dir, "dist", bundle), "utf8").match(
    /\/overlit-\w{12}\.js/g,
  );
  t.ok(modulesOfHelpers.length > 50, `${modulesOfHelpers.length} components were compiled`);
  for (const [name, states] of Object.entries(native.seen)) {
    t.ok(new Set(states).size > 8, `${name} passes through ${new Set(states).size} states`);
    t.strictSame(rebound.seen[name], states, name);
  }
  t.equal(rebound.warnings.length, native.warnings.length, "with no more warnings");
});

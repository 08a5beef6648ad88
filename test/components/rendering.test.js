// Components in a dialect: rendered on a server, hydrated, and clicked.
import { readFileSync } from "node:fs";
import t from "tap";
import { matrix } from "../helpers/long.js";
import { drive, project } from "./projects.js";

t.jobs = 2;

const MONEY = '"use dialect money";';
const THIRD = "0.3333333333333333333333333333333333";

/** Each component, with the text that it shows at first and after a click on each of its buttons. */
const COMPONENTS = {
  "Setup.vue": [
    `<template><p>{{ price * quantity }} {{ total }} {{ rate }} {{ 1 / 3 }}
      <button @click="quantity++" /><button @click="cart.total += 0.2; quantity -= 0.1" />
      <button @click="() => (loose = loose + 0.2)" /><button @click="add(tips.map((x) => x + 0.2))" />
      {{ cart.total }} {{ loose }}</p></template>
    <script setup lang="ts">
    // A comment may come first.
    ${MONEY}
    import { computed, reactive, ref } from "vue";
    import "overlit/required";
    withDefaults(defineProps<{ price?: number; rate?: number }>(), { price: 1.1, rate: 0.1 + 0.2 });
    const quantity = ref(2), cart = reactive({ total: 0.1 }), tips = [0.1];
    let loose = ref(0.7);
    const total = computed((): number => (quantity.value * 0.1) as number);
    const add = ([tip]: number[]) => (cart.total += tip);
    </script>`,
    `2.2 0.2 0.3 ${THIRD} 0.1 0.7`,
    `3.3 0.3 0.3 ${THIRD} 0.1 0.7`,
    `3.19 0.29 0.3 ${THIRD} 0.3 0.7`,
    `3.19 0.29 0.3 ${THIRD} 0.3 0.9`,
    `3.19 0.29 0.3 ${THIRD} 0.6 0.9`,
  ],
  "Cart.vue": [
    readFileSync(new URL("../../demo/cart/Cart.vue", import.meta.url), "utf8"),
    "2 × Tea: 2.2 +2 × Stamp: 0.2 +Net: 2.4Total: 2.86",
    "3 × Tea: 3.3 +2 × Stamp: 0.2 +Net: 3.5Total: 4.17",
    "3 × Tea: 3.3 +3 × Stamp: 0.3 +Net: 3.6Total: 4.28",
  ],
  "Options.vue": [
    `<script>
    ${MONEY}
    export default {
      props: { exact: { default: "a prop" } },
      data: () => ({ n: 0.1 }),
      computed: { triple() { return this.n * 3; } },
    };
    </script>
    <template><p>{{ n + 0.2 }} {{ triple }} {{ exact }}<button @click="n += 0.6" /></p></template>`,
    "0.3 0.3 a prop",
    "0.9 2.1 a prop",
  ],
  "Model.vue": [
    `<script setup>${MONEY} import { ref } from "vue"; const picked = ref(0), shown = ref(false);
    const pick = (event) => event.target.previousSibling.click();</script>
    <template><p>{{ picked + 1 }}<button @click="shown = true" /><input v-if="shown" type="radio" v-model="picked" :value="2 / 3 - 1" /><button @click="pick" /></p></template>`,
    "1",
    "1",
    "0.6666666666666666666666666666666667",
  ],
  "Named.vue": [
    `<script>${MONEY} import { defineComponent } from "vue"; const named = defineComponent({}); export { named as default };</script>
    <template><p>{{ 0.1 + 0.2 }} {{ exact("1/3") }}</p></template>`,
    `0.3 ${THIRD}`,
  ],
  "TwoScripts.vue": [
    `<script>import { ref } from "vue"; export const early = ref(0.1 + 0.2);</script>
    <script setup>'use dialect money'
    import { ref } from "vue"; const late = ref(0.7);
    switch (late.value + 0.1) { case 0.8: late.value = 1.1; }</script>
    <template><p>{{ early }} {{ late * 3 }}</p></template>`,
    "0.3 3.3",
  ],
  "Bare.glob.vue": ["<template><p>{{ 0.1 + 0.2 }}</p></template>", "0.3"],
  "Source.glob.vue": [
    '<script src="./options.js"></script><template><p>{{ n + 0.2 }}</p></template>',
    "0.3",
  ],
  "Escapes.vue": [
    `<script setup>"use dialect dict"; const amp = 1, handlers = { go() { shown.value = "gone"; } };
    import { ref } from "vue"; const shown = ref("here");</script>
    <template><p>{{ JSON.stringify({ a: { b: 1 } } + { c: [] }) }} {{ 1 &lt; 2 && amp }} {{ shown }}
      <i v-for="({ a = [1, 2].len() }, i) in [{}] + [{ a: &quot;q&quot; }]" v-text='a + "" + i' />
      <i v-text=[1].len() /><i v-for="dict in [5]">{{ dict + 1 }}</i><button @click="[handlers][0].go" /></p></template>`,
    '{"a":{"b":1},"c":[]} 1 here 20q116',
    '{"a":{"b":1},"c":[]} 1 gone 20q116',
  ],
  "Indexes.vue": [
    `<script setup>"use dialect pythonic"; import { ref } from "vue";
    const xs = ref([1, 2]), steps = [() => xs.value.push(3)];</script>
    <template><p>{{ xs[-1] }}<button @click="steps[-1]" /><button @click="xs[-1] += 4" /></p></template>`,
    "2",
    "3",
    "7",
  ],
  "OwnTable.vue": [
    `<script setup>"use operators { dates }"; import { operators } from "overlit";
    const dates = operators(Date, { "+": () => "taken" }), day = new Date(0);</script>
    <template><p>{{ day + 1 }}</p></template>`,
    "taken",
  ],
  "OneFunction.vue": [
    `<script setup>function sum() { ${MONEY} return 0.1 + 0.2; }</script>
    <template><p>{{ sum() }} {{ 0.1 + 0.2 }}</p></template>`,
    "0.3 0.30000000000000004",
  ],
  "Macro.vue": [
    `<script setup>"use macros { shout } from './shout.js'"; ${MONEY} const word = "a";</script>
    <template><p>{{ word + "b" }} {{ 0.1 + 0.2 }}</p></template>`,
    "AB 0.3",
  ],
  "Mask.vue": [
    '<script setup>"use dialect pythonic"; const xs = [1];</script><template><p v-if="xs > 5" /></template>',
    "threw OVERLIT_NOT_A_CONDITION",
  ],

  "Runes.svelte": [
    `<script module lang="ts">export const tip: number = 0.1 + 0.2; const n = 1;</script>
    <script lang="ts">
      ${MONEY}
      let { price = 0.1 * 11 }: { price?: number } = $props();
      let n = $state(2), cart = $state({ total: 0.1 }), third = $state(1 / 3);
      const one = () => 1, inner = $derived(one() * n * 0.1), outer = $derived(one() * 0.7 + inner);
    </script>
    {#snippet line(x: number, y = 0.1 + 0.2)}{x + y}{/snippet}
    <p>{price * n} {outer} {tip} {cart.total} <b>{third}</b> {@render line(0.7 + 0.1)}
      <button title="a" onclick={() => n++}></button><button title="b" onclick={() => (cart.total += 0.2)}></button>
      {#each [0.1] as exact, i (i + 0.1)}{@const sum = exact + 0.2}{sum}{/each}</p>
    <style lang="postcss">p { color: red; }</style>`,
    `2.2 0.9 0.3 0.1 ${THIRD} 1.1 0.3`,
    `3.3 1 0.3 0.1 ${THIRD} 1.1 0.3`,
    `3.3 1 0.3 0.3 ${THIRD} 1.1 0.3`,
  ],
  // A $derived runs when it is first read, which here is amid another sum.
  "Lazy.svelte": ['<script>import { sum } from "./lazy.svelte.js";</script><p>{sum()}</p>', "1"],
  "Legacy.svelte": [
    `<script>${MONEY} export let price = 1.1; let n = 2, cart = { lines: [{ total: 0.1 }] };
    $: total = price * n;</script>
    <p>{total} {cart.lines[0].total}<button title="a" on:click={() => n++}></button>
      <button title="b" on:click={() => (cart.lines[0].total += 0.2)}></button>
      {#each cart.lines as line}<button title="c" on:click={() => line.total++}></button>{/each}</p>`,
    "2.2 0.1",
    "3.3 0.1",
    "3.3 0.3",
    "3.3 1.3",
  ],
  "Store.svelte": [
    `<script>${MONEY} import { writable } from "svelte/store"; let { tip = 0.2 } = $props();
    const cart = writable({ total: 0.1 });</script>
    <p>{$cart.total}<button title="a" onclick={() => ($cart.total += tip)}></button></p>`,
    "0.1",
    "0.3",
  ],
  "State.svelte": [
    `<script>"use dialect dict"; let items = $state([]);</script>
    <p>{items.len()} {items.at(-1)?.n}<button title="a" onclick={() => (items = [...items, { n: 1 }])}></button>
      <button title="b" onclick={() => items.push({ n: 5 })}></button><button title="c" onclick={() => items[1].n++}></button></p>`,
    "0",
    "1 1",
    "2 5",
    "2 6",
  ],
  "InPlace.svelte": [
    `<script module>import { on, operators } from "overlit";
    const lists = operators(Array, { "+=": on(Array, Number, (list, n) => list.push(n)) });</script>
    <script>"use operators { lists }"; const list = $state([]);</script>
    <p>{list.length}<button title="a" onclick={() => (list += 1)}></button></p>`,
    "0",
    "1",
  ],
  "Bare.glob.svelte": ["<p>{0.1 + 0.2}</p>", "0.3"],
};

const ATTRIBUTES = {
  "Attributes.vue": `<script setup>${MONEY} const third = 1 / 3, unit = "px";</script>
    <template><div data-allow-mismatch="style"><p :title="third" :style="{ opacity: 1 / 3 }" v-bind="{ lang: third }" /></div></template>
    <style>.a { width: v-bind('0.1 + 0.2 + unit'); }</style>`,
  "Attributes.svelte": `<script>${MONEY} const third = 1 / 3;</script>
    <p title={third} style:opacity={1 / 3} lang="{third}" style:width="{0.1 + 0.2}px"></p>`,
};

const sources = { ...ATTRIBUTES };
for (const [name, [source]] of Object.entries(COMPONENTS)) sources[name] = source;
const FILES = {
  "package.json": { type: "module", overlit: { files: { "src/*.glob.{vue,svelte}": "money" } } },
  "src/lazy.svelte.js": `${MONEY} const one = () => 1;
    export function sum() { const inner = $derived(one() * 0.3), get = () => inner; return one() * 0.7 + get(); }`,
  "src/options.js": "export default { data: () => ({ n: 0.1 }) };",
  "src/shout.js": `export const shout = {
    Literal: (node) => (/^[ab]$/.test(node.value) ? { type: "Literal", value: node.value.toUpperCase() } : undefined),
  };`,
  ...Object.fromEntries(Object.entries(sources).map(([name, source]) => [`src/${name}`, source])),
};

const textOf = (html) =>
  html
    .replace(/<[^>]*>/g, "")
    .replaceAll("&quot;", '"')
    .replace(/\s+/g, " ")
    .trim();

for (const mode of matrix(["production", "development"], ["production"])) {
  t.test(mode, async (t) => {
    const { seen, warnings } = await drive(project(FILES), mode);
    for (const [name, [, first, ...later]] of Object.entries(COMPONENTS)) {
      const expected = first.startsWith("threw") ? [first] : [first, first, ...later];
      t.strictSame(seen[name].map(textOf), expected, name);
    }
    for (const name of Object.keys(ATTRIBUTES)) {
      const [server] = seen[name];
      for (const part of [`title="${THIRD}"`, `lang="${THIRD}"`, /opacity: ?0\.3{16}/, /: ?0\.3px/])
        t.match(server, part, name);
    }
    t.strictSame(
      warnings.filter((each) => !/NOT_A_CONDITION|Unhandled error|_deprecated/.test(each)),
      [],
    );
  });
}

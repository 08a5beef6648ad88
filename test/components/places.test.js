// No place in a template is missed. Each framework's own parser says which places there are.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import t from "tap";
import { overlit } from "../helpers/process.js";
import { modulesWith, project } from "./projects.js";

t.jobs = 2;

const require = createRequire(join(modulesWith(), "any.js"));
const MONEY = '"use dialect money";';

/** All the objects below one, each with the type and the key of what holds it. */
function* nodesIn(value, place, seen = new Set()) {
  if (typeof value !== "object" || value === null || seen.has(value)) return;
  seen.add(value);
  if (!Array.isArray(value)) yield [value, place];
  for (const [key, each] of Object.entries(value))
    yield* nodesIn(each, Array.isArray(value) ? place : `${value.type}.${key}`, seen);
}

/** The component as its framework gets it. */
async function rewritten(name, source) {
  const { stdout, stderr } = await overlit(project({ [name]: source }), ["show", name]);
  if (stderr) throw new Error(stderr);
  return stdout.slice(0, stdout.lastIndexOf("\n// overlit-"));
}

/** Each sum is `x + N`, with an N of its own. Gives those that are still there as they were. */
const sumsIn = (text) => text.match(/\bx \+ \w+/g) ?? [];
const numbered = (template, n = 0) => template.replaceAll("SUM", () => `x + ${++n}`);

t.test("Vue", async (t) => {
  const source = numbered(`<script setup>${MONEY} let x, xs;</script>
<template>
  <p v-if="SUM" v-show="SUM" v-html="SUM" v-cloak v-once />
  <p v-else-if="SUM" v-text="SUM" v-memo="[SUM]" />
  <p v-else :a="SUM" .b="SUM" v-bind="SUM" v-bind:c.prop="SUM" :class="SUM" :style="SUM" :key="SUM" :ref="SUM">{{ SUM }}</p>
  <p @a="SUM" v-on:b="f(); SUM" v-on="SUM" @c="() => SUM" @d="function () { return SUM }" @e="xs[SUM]" v-mine:[x].on="SUM" />
  <p v-for="({ a = SUM, [SUM]: b }, i) of SUM" />
  <input v-model="xs[x + kept]"><textarea>{{ SUM }}</textarea><svg><title>{{ SUM }}</title></svg>
  <component :is="SUM" v-slot="{ a = SUM }: any">{{ SUM }}</component>
  <Other :a="SUM"><template v-if="SUM" #[x]="[a = SUM]"><slot :name="SUM" :a="SUM">{{ SUM }}</slot></template></Other>
  <p v-pre>{{ x + text }}</p>
</template>
<style>p { a: v-bind("SUM"); b: v-bind( 'SUM' ); c: v-bind(SUM); }</style>`);
  const { parse } = require("vue/compiler-sfc");
  const builtIn = /isBuiltInDirective = .*\s*"(.*)"/.exec(
    readFileSync(require.resolve("@vue/shared/dist/shared.cjs.js"), "utf8"),
  )[1];
  const used = [...nodesIn(parse(source).descriptor.template.ast)].map(([node]) => node.name);
  t.strictSame(
    builtIn.split(",").filter((name) => !used.includes(name)),
    ["pre"],
    "it has every directive",
  );

  const result = await rewritten("A.vue", source);
  t.strictSame(sumsIn(result), ["x + kept", "x + text"]);
  const { errors, descriptor } = parse(result);
  t.strictSame([errors, descriptor.cssVars.length], [[], 3], "and Vue can read the result");
});

t.test("Svelte", async (t) => {
  const source = numbered(`<script>${MONEY} let x, xs;</script>
{SUM} {@html SUM} {@debug x} {let declared = SUM}
{#if SUM}{@const { a = SUM } = SUM}{:else if SUM}{:else}{SUM}{/if}
{#each SUM as { a = SUM, [SUM]: b }, i (SUM)}<p animate:f={SUM}></p>{:else}{SUM}{/each}
{#await SUM}{SUM}{:then [a = SUM]}{SUM}{:catch { b = SUM }}{SUM}{/await}
{#key SUM}{SUM}{/key}
{#snippet line(a = SUM)}{SUM}{/snippet} {@render line(SUM)} {@render xs[SUM]?.(SUM)}
<p a={SUM} b="c {SUM}" {x} {...SUM} class:a={SUM} class:x style:a={SUM} style:b="{SUM}px" style:x
  on:a={SUM} use:f={SUM} transition:f={SUM} {@attach SUM}></p>
<input bind:value={xs[x + kept]} bind:checked={() => SUM, () => SUM}><textarea>{SUM}</textarea>
<Other let:a={{ b }} --c={SUM}><svelte:fragment slot="a">{SUM}</svelte:fragment></Other>
<svelte:component this={SUM} /><svelte:element this={SUM} /><svelte:element this="p" />
<svelte:window onclick={SUM} /><svelte:head><title>{SUM}</title></svelte:head>
<svelte:boundary onerror={SUM}><slot a={SUM} /></svelte:boundary>`);
  const { parse } = require("svelte/compiler");
  const types = readFileSync(join(modulesWith(), "svelte/types/index.d.ts"), "utf8");
  const nodeTypes = /export namespace AST \{[^]*?\n\t\}/.exec(types)[0].split("export interface ");
  const places = nodeTypes.flatMap((text) => {
    const type = /^\t+type: '(\w+)';/m.exec(text)?.[1];
    const fields = text.matchAll(
      /^\t{3}(\w+)\??: [^'\n]*(Expression|Pattern|Identifier|VariableDeclaration)/gm,
    );
    return type ? [...fields].map(([, key]) => `${type}.${key}`) : [];
  });
  const used = [...nodesIn(parse(source, { modern: true }))].map(([, place]) => place);
  t.ok(places.length > 25, `Svelte's types list ${places.length} places`);
  t.strictSame(
    places.filter((place) => !used.includes(place)),
    [],
    "it has each",
  );

  const result = await rewritten("A.svelte", source);
  t.strictSame(sumsIn(result), ["x + kept"]);
  t.ok(parse(result, { modern: true }), "and Svelte can read the result");
});

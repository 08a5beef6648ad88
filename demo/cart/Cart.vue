<script setup lang="ts">
"use dialect money";
import "overlit/required";
import { computed, reactive } from "vue";

const VAT = 0.19;
const lines = reactive([
  { name: "Tea", price: 1.1, quantity: 2 },
  { name: "Stamp", price: 0.1, quantity: 2 },
]);
const net = computed(() => lines.reduce((sum, line) => sum + line.price * line.quantity, 0));
</script>

<template>
  <p v-for="line in lines" :key="line.name">
    {{ line.quantity }} × {{ line.name }}: {{ line.price * line.quantity }}
    <button :aria-label="`One more ${line.name}`" @click="line.quantity++">+</button>
  </p>
  <p>Net: {{ net }}</p>
  <p>Total: {{ (net * (1 + VAT)).round(2) }}</p>
</template>

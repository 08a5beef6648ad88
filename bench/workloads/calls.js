"use extensions { span, atMost } from './members.js'";
import { clamp, spanOf } from "./members.js";

const lists = Array.from({ length: 1024 }, (_, i) => [i, i + 1, 2 * i]);

export function arrayFunction() {
  let sum = 0;
  for (let i = 0; i < 5000; i++) sum = (sum + spanOf(lists[i & 1023], 3)) | 0;
  return sum;
}

export function arrayMethod() {
  let sum = 0;
  for (let i = 0; i < 5000; i++) sum = (sum + lists[i & 1023].span(3)) | 0;
  return sum;
}

export function numberFunction() {
  let sum = 0;
  for (let i = 0; i < 5000; i++) sum = (sum + clamp(i & 1023, 500)) | 0;
  return sum;
}

export function numberMethod() {
  let sum = 0;
  for (let i = 0; i < 5000; i++) sum = (sum + (i & 1023).atMost(500)) | 0;
  return sum;
}

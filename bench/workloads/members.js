import { method } from "overlit";

export const spanOf = (list, scale) => (list[list.length - 1] - list[0]) * scale;
export const span = method(Array, spanOf);

export const clamp = (n, most) => (n > most ? most : n);
export const atMost = method(Number, clamp);

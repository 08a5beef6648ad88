// Dates that add up and compare. On Node 26, Temporal needs no import.
"use dialect temporal";
import { Temporal } from "temporal-polyfill";

const invoiced = Temporal.PlainDate.from("2025-01-31");
const due = invoiced + { months: 1 };
const paid = Temporal.PlainDate.from("2025-03-04");

console.log("due on " + due);
if (paid > due) console.log(`${(paid - due).days} days late`);
